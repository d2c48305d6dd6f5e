// What to say of a name that the reader does not know.
import { closest, distance } from "fastest-levenshtein";
import { excerpt, fail } from "./errors.ts";
import { type Atom, showSymbol } from "./syntax.ts";

const OTHER_THEORIES: readonly (readonly [string, RegExp])[] = [
  ["arrays", /^(Array|select|store|const)$/],
  [
    "floating-point numbers",
    /^(FloatingPoint|Float(16|32|64|128)|RoundingMode|fp(\..+)?|to_fp(_unsigned)?|[+-](oo|zero)|NaN|RN[EA]|RT[PNZ]|round[NT]\w+)$/,
  ],
  ["real numbers", /^(Real|\/|to_real|to_int|is_int)$/],
  ["strings", /^(String|RegLan|(str|re)\..+|char)$/],
  ["sequences", /^(Seq|seq\..+)$/],
  ["sets", /^(Set|set\..+)$/],
  ["datatypes", /^(declare-(co)?datatypes?|match|is)$/],
  ["uninterpreted sorts", /^declare-sort(-parameter)?$/],
  ["recursive functions", /^define-funs?-rec$/],
  ["higher-order functions", /^(lambda|->)$/],
];

export function failOutsideLogic(
  at: { readonly offset: number },
  what: string,
  name: string,
): never {
  return fail(at, `${what} (${excerpt(name)}) are outside the logic of bit-vectors and integers`);
}

/** Names the theory that the symbol belongs to, or else suggests the nearest known name. */
export function failUnknown(atom: Atom, what: string, known: Iterable<string>): never {
  const { text } = atom;
  const theory = OTHER_THEORIES.find(([, pattern]) => pattern.test(text));
  if (theory) failOutsideLogic(atom, theory[0], text);
  const message = `unknown ${what} ${excerpt(showSymbol(text))}`;
  if (/^-\d+$/.test(text)) fail(atom, `${message}: write (- ${excerpt(text.slice(1))})`);
  const names = text.length > 100 ? [] : [...known].filter((name) => name.length <= 100);
  const nearest = names.length > 0 ? closest(text, names) : undefined;
  const isNear = nearest !== undefined && distance(text, nearest) <= Math.min(2, text.length / 3);
  return fail(atom, isNear ? `${message}: did you mean ${excerpt(showSymbol(nearest))}?` : message);
}
