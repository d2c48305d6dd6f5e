// The command line. Each command is loaded only when it is used, so starting is cheap.
import { fstatSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { causeOf } from "../../runtime/system/errors.ts";
import { packageRoot } from "../../runtime/system/layout.ts";
import { EXIT, UsageError } from "./errors.ts";
import { fail } from "./fail.ts";

type Load = () => Promise<{ command: Command }>;

/** By the job that they serve, as `--help` lists them. */
const GROUPS: Readonly<Record<string, Readonly<Record<string, Load>>>> = {
  "Check rules and formulas, with no script:": {
    prove: () => import("./prove.ts"),
    condition: () => import("./condition.ts"),
    simplify: () => import("./simplify.ts"),
    eval: () => import("./eval.ts"),
    playground: () => import("./playground.ts"),
  },
  "Write proofs:": {
    init: () => import("./init.ts"),
    check: () => import("./check.ts"),
    search: () => import("./search.ts"),
    lsp: () => import("./lsp.ts"),
  },
  "Audit proofs, and guard them in CI:": {
    lock: () => import("./lock.ts"),
    audit: () => import("./audit.ts"),
    export: () => import("./export.ts"),
    verify: () => import("./verify.ts"),
  },
};

const EXAMPLES = `
Examples:
  $ anywidth init && anywidth check
  $ anywidth prove -e "forall (x y : bv n), x & y <=u x | y"
  $ anywidth check --help`;

async function programFor(name: string): Promise<Command> {
  const { version, description } = JSON.parse(
    readFileSync(join(packageRoot, "package.json"), "utf8"),
  );
  const program = new Command("anywidth").description(description).version(version);
  program.addHelpText("after", EXAMPLES).enablePositionalOptions().exitOverride();
  const all = Object.entries(GROUPS).flatMap(([group, commands]) =>
    Object.entries(commands).map(([own, load]) => ({ group, own, load })),
  );
  const wanted = all.filter(({ own }) => own === name);
  for (const { group, load } of wanted.length > 0 ? wanted : all) {
    program.addCommand((await load()).command.helpGroup(group).exitOverride());
  }
  program.commandsGroup("Help:").helpCommand(true);
  return program;
}

// A handler runs between tasks of the main thread, so it never cuts a file's write short.
process.on("SIGINT", () => process.exit(EXIT.interrupted));
process.on("SIGTERM", () => process.exit(EXIT.terminated));
// Node takes a short write to a file for a whole one, so `> report.json` could lose its end unseen.
if (fstatSync(process.stdout.fd).isFile()) {
  process.stdout._write = (chunk: Buffer, _, done) => {
    try {
      writeFileSync(process.stdout.fd, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit(EXIT.closedPipe);
    if (stream === process.stdout) fail(new UsageError(`standard output: ${causeOf(error)}`));
    process.exit(EXIT.usage);
  });
}

await programFor(process.argv[2])
  .then((program) => program.parseAsync())
  .catch(fail);
