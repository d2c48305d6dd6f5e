// A trail as the text of a `calc`.
import { eq } from "../../kernel/index.ts";
import { type Context, printTerm } from "../../notation/index.ts";
import type { Trail } from "./trail.ts";

export interface Step {
  readonly term: string;
  /** Why it equals the term before it: a lemma's name, or a call such as `ring()`. */
  readonly by: string;
}

/** Operands that `=` would take apart. `<->` groups to the right, and binds looser than `->`. */
const isLoose = (text: string): boolean =>
  /^(if|let|forall|exists) |<->|\b(forall|exists|if) /.test(text);

export function calcOf(trail: Trail, context: Partial<Context>): string {
  const isFormula = trail.from.sort === "Bool";
  const links = trail.proof ? trail.links() : [{ term: trail.to, by: "using()" }];
  const lines = [{ term: trail.from, by: "" }, ...links].map(({ term, by }, at) => {
    const text = printTerm(term, context);
    const operand =
      isLoose(text) || (isFormula && term.op === eq && term.args[0].sort === "Bool")
        ? `(${text})`
        : text;
    return at === 0 ? `  ${operand}` : `  ${isFormula ? "<->" : "="} ${operand}  // ${by}`;
  });
  const chain = `\n${lines.join("\n")}\n`;
  // A quoted name may hold what would end a template, or run as code in one.
  const literal = /`|\$\{|\\[ux]/.test(chain)
    ? `(Object.assign([""], { raw: [${JSON.stringify(chain)}] }))`
    : `\`${chain}\``;
  return `calc${literal}(${links.map(({ by }) => by).join(", ")})`;
}
