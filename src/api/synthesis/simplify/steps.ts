// A result and its steps, as text.
import { eq, subterms, type Term } from "../../../kernel/index.ts";
import { forTemplate } from "../../../language/notation/escapes.ts";
import { type Context, printTerm } from "../../../language/notation/index.ts";
import { WidthInference } from "../../../language/notation/widths.ts";
import { of_int } from "../../../language/theory/index.ts";
import type { Subject } from "./read.ts";
import type { Trail } from "./trail.ts";

export interface Step {
  readonly term: string;
  /** Why it equals the term before it: a lemma's name, or a call such as `ring()`. */
  readonly by: string;
}

/** A name, or a numeral that is not a width, an index, a count of bits or a plain operand of a call. */
const NUMERAL =
  /"(?:[^"\\]|\\.)*"|(?:bv|<<|>>a?) \d+|[([]\d+[,\]]|, \d+[,)]|(?<![\p{L}\w'])(\d{2,})\b/gu;

/** Only the values of vectors. Integers stay in decimal. */
function inHexadecimal(text: string, term: Term): string {
  const numerals = subterms(term).filter(({ op }) => op === of_int);
  const values = new Set(numerals.map(({ args }) => `${args[1].value}`.replace("-", "")));
  return text.replace(NUMERAL, (found, digits) =>
    values.has(digits) ? `0x${BigInt(digits).toString(16)}` : found,
  );
}

/** Text that would swallow what follows it, or that `=` or `<->` would take apart. */
const isLoose = (text: string): boolean => /\b(if|let|forall|exists) |<->/.test(text);

export class Telling {
  readonly #context: Partial<Context>;

  constructor(
    readonly subject: Subject,
    binderNames: Subject["binderNames"],
  ) {
    this.#context = { widths: subject.widths, binderNames };
  }

  /** Beside the term that it came from, a result made of numerals needs no type. */
  show(term: Term): string {
    const inference = new WidthInference(this.subject.widths);
    const width = inference.widthOf(term);
    const isImplied = width?.args.length === 0 && width === inference.widthOf(this.subject.term);
    const text = printTerm(term, this.#context);
    const bare = (isImplied && /^\(([^:"]*) : bv \w+\)$/.exec(text)?.[1]) || text;
    // In `(a) + (0 : bv n)` the first parenthesis is not the last one's.
    const shown = /^[^(]*\)/.test(bare) ? text : bare;
    return this.inBase(shown, term);
  }

  /** The text of a term, with its numerals in the base that the user wrote in. */
  inBase(text: string, term: Term): string {
    return this.subject.isHexadecimal ? inHexadecimal(text, term) : text;
  }

  steps(trail: Trail): Step[] {
    return trail.links().map(({ term, by }) => ({ term: this.show(term), by }));
  }

  calc(trail: Trail): string {
    const isFormula = trail.from.sort === "Bool";
    const operand = (term: Term): string => {
      const text = forTemplate(printTerm(term, this.#context));
      return isLoose(text) || (term.op === eq && term.args[0].sort === "Bool") ? `(${text})` : text;
    };
    const links = trail.proof ? trail.links() : [{ term: trail.to, by: "using()" }];
    const lines = links.map(
      ({ term, by }) => `  ${isFormula ? "<->" : "="} ${operand(term)}  // ${by}`,
    );
    const reasons = links.map(({ by }) => by).join(", ");
    return ["calc`", `  ${operand(trail.from)}`, ...lines, `\`(${reasons})`].join("\n");
  }
}
