import fc from "fast-check";
import { expect, test } from "vitest";
import { readCommands, SmtLibError } from "../../src/formats/smtlib/index.ts";
import { checksIn } from "../../src/formats/smtlib/outline.ts";

const SEEDS = [
  `(set-logic ALL)(set-option :global-declarations true)(declare-const k Int)(declare-const m Int)
   (define-sort W () (_ BitVec k))(define-sort Id (T) T)(declare-fun x () W)(declare-const y (_ BitVec m))
   (define-fun f ((w Int) (v (_ BitVec w))) (Id Bool) (= (pextract (- w 1) 0 v) (_ bvw w)))
   (push 2)(assert (! (f (+ k m) (concat x y)) :named a))(check-sat-assuming ((not a)))(pop 1)
   (assert (let ((z (bvadd x y))) (exists ((i Int) (u W)) (bvult ((_ rotate_left i) u) (as z W)))))
   (assert (distinct (div k m) (mod 3 (- k 2)) (ubv_to_int ((_ repeat 2) #xA))))
   (check-sat)(get-value (x (bvsize y)))(get-model)(echo "done")(reset-assertions)(exit)`,
];
const TOKENS = SEEDS.map((seed) => seed.match(/[()]|[^\s()]+/g) as string[]);
const WORDS = [
  ...new Set(TOKENS.flat()),
  "()",
  "|",
  '"',
  ";",
  "#b",
  "1.5",
  "0",
  "é",
  "\0",
  "par",
  "match",
  "constructor",
];

const edit = fc.record({
  at: fc.nat(),
  removed: fc.integer({ min: 0, max: 2 }),
  added: fc.array(fc.constantFrom(...WORDS), { maxLength: 2 }),
});
const edited = fc
  .tuple(fc.constantFrom(...TOKENS), fc.array(edit, { maxLength: 2 }))
  .map(([tokens, edits]) => {
    const result = [...tokens];
    for (const { at, removed, added } of edits)
      result.splice(at % result.length, removed, ...added);
    return result.join(" ");
  });
const swapped = fc
  .tuple(fc.constantFrom(...TOKENS), fc.nat(), fc.constantFrom(...WORDS))
  .map(([tokens, at, word]) => {
    const atoms = tokens.flatMap((token, index) => (/[()]/.test(token) ? [] : [index]));
    return tokens.with(atoms[at % atoms.length], word).join(" ");
  });
const cutOff = fc
  .tuple(fc.constantFrom(...SEEDS), fc.nat())
  .map(([seed, at]) => seed.slice(0, at % seed.length));

function errorsOf(text: string): SmtLibError[] {
  const { checks, error } = readCommands(text, "a.smt2");
  expect(checksIn(text).length).toBeGreaterThanOrEqual(checks.length);
  if (!error) expect(checksIn(text).length).toBe(checks.length);
  const errors = error ? [error] : [];
  for (const check of checks) {
    try {
      expect(check.translate().statement.sort).toBe("Bool");
    } catch (thrown) {
      if (!(thrown instanceof SmtLibError)) throw thrown;
      errors.push(thrown);
    }
  }
  return errors;
}

test("the seeds are well formed", () => {
  expect(SEEDS.flatMap(errorsOf)).toEqual([]);
});

test("every input gives statements or a located error", () => {
  const input = fc.oneof(edited, swapped, swapped, cutOff, fc.string({ unit: "binary" }));
  const property = fc.property(input, (text) => {
    const lines = text.split(/\r\n?|\n/);
    for (const { site, message } of errorsOf(text)) {
      expect(site.column).toBeLessThanOrEqual(lines[site.line - 1].length + 1);
      expect(message).not.toMatch(/undefined|\[object|\p{Cc}/u);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 600 });
});
