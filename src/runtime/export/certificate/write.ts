// Writes claims as a certificate: one term, definition or step a line, each after its parts.
import { type Claim, isBinder, type Operator, subterms, type Term } from "../../../kernel/index.ts";
import {
  claimsUnder,
  type Narrowings,
  type NumberedStep,
  numberedSteps,
  openBinder,
  requireDefinition,
} from "../contents.ts";
import {
  BUILT_IN,
  MAGIC,
  PRIMITIVES,
  RESERVED,
  spell,
  spellText,
  VERSION,
  WHERE,
} from "./format.ts";

type Word = string | number | bigint;

const LINES_PER_CHUNK = 10_000;

class Writer {
  readonly #chunks: Uint8Array[] = [];
  readonly #lines: string[] = [`${MAGIC} ${VERSION}`];
  readonly #terms = new Map<Term, number>();
  readonly #claims = new Map<Claim, number>();
  readonly #names: Map<Operator, string>;
  readonly #taken: Set<string>;

  /** `known` are operators to use without defining them. */
  constructor(known: ReadonlyMap<string, Operator>) {
    this.#taken = new Set([...known.keys(), ...RESERVED.keys()]);
    this.#names = new Map([...known].map(([name, operator]) => [operator, name]));
  }

  claim(claim: Claim, withProof = true, widths: readonly string[] = []): void {
    const steps = withProof && claim.proof ? numberedSteps(claim.proof) : [];
    for (const step of steps) this.#line([step.proof.step.rule, ...this.#operands(step)]);
    const kind = steps.length > 0 ? "theorem" : "assumed";
    for (const condition of widths) this.#line([WHERE + spellText(condition)]);
    this.#line([kind, spell(claim.name), this.#term(claim.statement)]);
    this.#claims.set(claim, this.#claims.size);
  }

  finish(): Uint8Array<ArrayBuffer> {
    this.#line(["end", this.#claims.size]);
    this.#flush();
    const bytes = new Uint8Array(this.#chunks.reduce((size, { length }) => size + length, 0));
    let offset = 0;
    for (const chunk of this.#chunks) {
      bytes.set(chunk, offset);
      offset += chunk.length;
    }
    return bytes;
  }

  #line(words: readonly Word[]): void {
    if (this.#lines.length >= LINES_PER_CHUNK) this.#flush();
    this.#lines.push(words.join(" "));
  }

  #flush(): void {
    this.#chunks.push(new TextEncoder().encode(`${this.#lines.splice(0).join("\n")}\n`));
  }

  readonly #term = (term: Term): number => {
    const words = this.#terms.has(term) ? [] : this.#wordsOf(term);
    // Writing the definition of an operator in it may have written this very term.
    if (!this.#terms.has(term)) {
      this.#line(words);
      this.#terms.set(term, this.#terms.size);
    }
    return this.#terms.get(term) as number;
  };

  #wordsOf(term: Term): readonly Word[] {
    if (term.op) return ["apply", this.#operator(term.op), ...term.args.map(this.#term)];
    if (isBinder(term)) return [term.kind, ...openBinder(term).map(this.#term)];
    if (term.kind === "integer") return ["integer", term.value];
    return ["variable", spell(term.name), term.sort];
  }

  #operator(operator: Operator): string {
    const known = this.#names.get(operator);
    if (known !== undefined) return known;
    const { parameters, body, recursion } = requireDefinition(operator);
    // Definitions do not nest, so all that the body uses goes first.
    for (const { op } of subterms(body)) if (op && op !== operator) this.#operator(op);
    const variables = parameters.map(this.#term);
    const base = recursion && this.#term(recursion.base);
    const name = this.#nameFor(operator);
    if (recursion) {
      const head = recursion.head ? this.#term(recursion.head) : "-";
      const on = this.#term(recursion.on);
      this.#line(["recursive", name, base as number, on, head, ...variables]);
      this.#line(["step", this.#term(body)]);
    } else this.#line(["define", name, this.#term(body), ...variables]);
    return name;
  }

  /** The kernel tells operators apart by identity, and a certificate by name. */
  #nameFor(operator: Operator): string {
    let { name } = operator;
    if (RESERVED.get(name) !== operator) {
      for (let count = 2; this.#taken.has(name); count++) name = `${operator.name}_${count}`;
    }
    this.#taken.add(name);
    this.#names.set(operator, spell(name));
    return spell(name);
  }

  #operands({ proof: { step }, premises }: NumberedStep): readonly Word[] {
    const term = this.#term;
    switch (step.rule) {
      case "modusPonens":
      case "symmetry":
      case "transitivity":
      case "convert":
        return premises;
      case "congruence":
        return [this.#operator(step.operator), ...premises];
      case "unfold":
        return [this.#operator(step.operator), step.index];
      case "instantiate":
        return [...premises, ...step.variables.flatMap((x, i) => [term(x), term(step.values[i])])];
      case "existsIntro":
        return [term(step.formula), term(step.witness), ...premises];
      case "propositional": {
        const clauses = step.clauses.flatMap((clause) => [";", ...clause.map(term)]);
        return [term(step.conclusion), ...premises, ...clauses];
      }
      case "linear":
        return step.literals.flatMap((literal, i) => [term(literal), step.weights[i]]);
      case "polynomial":
      case "antisymmetry":
      case "productSign":
        return [term(step.left), term(step.right)];
      case "cite":
        return [this.#claims.get(step.claim) as number];
      default:
        return [term(step.term), ...premises];
    }
  }
}

/** The claims and all that they rest on. One without a proof is written as assumed. */
export function certificateOf(
  claims: readonly Claim[],
  widths?: Narrowings,
): Uint8Array<ArrayBuffer> {
  const writer = new Writer(PRIMITIVES);
  for (const claim of claimsUnder(claims)) writer.claim(claim, true, widths?.get(claim));
  return writer.finish();
}

/** One claim's own proof. It leaves out the bundled definitions, and the proofs of what it cites. */
export function excerptOf(claim: Claim): string {
  const writer = new Writer(BUILT_IN);
  for (const cited of claim.citations) writer.claim(cited, false);
  writer.claim(claim);
  return new TextDecoder().decode(writer.finish());
}
