// A worker whose reader and prover do what the name of a variable tells them to.

import { showExpression } from "../../src/formats/shared/smt/syntax.ts";
import { ScriptReader } from "../../src/formats/smtlib/script.ts";
import { freeVariables } from "../../src/kernel/index.ts";
import { serveProblems } from "../../src/tools/prove/worker.ts";
import { smallProver } from "./small-prover.ts";

const { execute } = ScriptReader.prototype;
ScriptReader.prototype.execute = function (whole) {
  while (showExpression(whole).includes("slow"));
  return execute.call(this, whole);
};

serveProblems(async () => (statement, using, budget) => {
  const names = freeVariables(statement).map(({ name }) => name);
  if (names.includes("die")) process.exit(3);
  while (names.includes("hang"));
  return smallProver(statement, using, budget);
});
