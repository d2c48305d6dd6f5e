// A worker whose prover does what the name of a variable tells it to.
import { freeVariables } from "../../src/kernel/index.ts";
import { serveProblems } from "../../src/smtlib/prove/worker.ts";
import { smallProver } from "./small-prover.ts";

serveProblems(async () => (statement, using, budget) => {
  const names = freeVariables(statement).map(({ name }) => name);
  if (names.includes("die")) process.exit(3);
  while (names.includes("hang"));
  return smallProver(statement, using, budget);
});
