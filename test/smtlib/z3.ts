import { init } from "z3-solver";

/** Runs a script on an empty assertion stack, and gives what it prints. */
export type RunZ3 = (script: string) => string;

export async function startZ3(): Promise<{ run: RunZ3; stop: () => void }> {
  const { Z3, em } = await init();
  const context = Z3.mk_context(Z3.mk_config());
  // Not `Z3.eval_smtlib2_string`, which frees the text while another thread may still be reading it.
  const run: RunZ3 = (script) =>
    em
      .ccall(
        "Z3_eval_smtlib2_string",
        "string",
        ["number", "string"],
        [context, `(push 1)\n${script}\n(pop 1)`],
      )
      .trim();
  return { run, stop: () => em.PThread.terminateAllThreads() };
}
