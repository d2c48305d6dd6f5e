import { prover } from "../../lemmas/wiring/auto.ts";
import { Clock } from "../../src/api/driver/clock.ts";
import { type Answer, answerProblem } from "../../src/api/driver/problem.ts";
import { programs } from "../../src/formats/programs/index.ts";

export async function answersTo(
  text: string,
  seconds = 60,
): Promise<(Answer & { name?: string })[]> {
  const all = [];
  for (const problem of programs.problemsIn(text, "a.aw")) {
    const asking = { means: { prover: async () => prover, using: [] }, clock: new Clock(seconds) };
    const [answer] = (await answerProblem("example", problem, asking)).answers;
    all.push({ ...answer, name: problem.name });
  }
  return all;
}

/** The invariant is on line 6, and the measure on line 7. */
export const copying = ({
  invariant = "r + v = x",
  measure = "to_int(v)",
  turn = "r, v := r + 1, v - 1;",
}) => `
function copy(x : bv n) returns (r : bv n)
  ensures r = x
{ var v : bv n := x; r := 0;
  while v != 0
    invariant ${invariant}
    decreases ${measure}
  { ${turn} } }`;
