import fc from "fast-check";
import { expect, test } from "vitest";
import { programs } from "../../src/formats/programs/index.ts";
import { evaluate, vector } from "../../src/language/evaluate/index.ts";
import { trace } from "../../src/language/programs/interpreter.ts";
import type { Meaning } from "../../src/language/programs/translate.ts";
import { Budget } from "../../src/support/budget.ts";
import { randomFile } from "./random-programs.ts";
import { answersTo } from "./support.ts";

const inputs = fc.tuple(
  fc.integer({ min: 1, max: 5 }),
  fc.bigInt(0n, 31n),
  fc.bigInt(0n, 31n),
  fc.bigInt(-2n, 4n),
);

test("the definitions of a random program, and its real runs, agree with a plain interpreter", () => {
  const property = fc.property(
    fc.nat(),
    fc.array(inputs, { minLength: 6, maxLength: 6 }),
    (seed, cases) => {
      const { text, run } = randomFile(seed);
      const { written } = programs.problemsIn(text, "random.aw")[1].read();
      const { program, operators, ends } = (written as { meaning: Meaning }).meaning;
      for (const [n, ...given] of cases) {
        const [x, y] = [vector(n, given[0]), vector(n, given[1])];
        const { r, c, p } = run(BigInt(n), x.value, y.value, given[2]);
        const [args, expected] = [
          [x, y, given[2]],
          [{ width: n, value: r }, c, p],
        ];
        const values = new Map(program.parameters.map((each, at) => [each, args[at]]));
        expect(
          operators.map((each) => evaluate(each(...program.parameters), values)),
          text,
        ).toEqual(expected);
        if (ends) expect(evaluate(ends(...program.parameters), values), text).toBe(true);
        const { last } = trace(program, args, new Budget());
        expect(
          program.results.map((each) => last?.get(each)),
          text,
        ).toEqual(expected);
      }
    },
  );
  fc.assert(property, { seed: 24, numRuns: 60 });
});

test("the kernel accepts the proof that a random program ends", async () => {
  for (let seed = 0; seed < 6; seed++) {
    const { text } = randomFile(seed);
    expect(
      (await answersTo(text)).map(({ result, message }) => message ?? result),
      text,
    ).toEqual(["unsat", "unsat"]);
  }
});
