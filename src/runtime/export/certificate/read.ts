// Replays a certificate. Every term, definition and step is made by the kernel, which may refuse it.
import {
  Claim,
  type Definition,
  define,
  defineRecursive,
  definitionOf,
  exists,
  forall,
  integer,
  KernelError,
  type Operator,
  type Proof,
  rules,
  type Sort,
  type Term,
  variable,
} from "../../../kernel/index.ts";
import { BUILT_IN, MAGIC, PRIMITIVES, RESERVED, VERSION } from "./format.ts";
import { CertificateError, quoted, Words } from "./words.ts";

export interface Verified {
  readonly name: string;
  readonly statement: Term;
  /** The names of the assumed claims that it rests on, itself included. None means "proved". */
  readonly assumptions: readonly string[];
  /** How many steps its own proof has. */
  readonly steps: number;
}

export interface Listener {
  /** Hears of each operator whose name is not reserved. */
  onDefinition?(operator: Operator): void;
  /** A claim counts only if the replay goes on to the end without an error. */
  onClaim(claim: Verified): void;
}

type ClaimLookup = (name: string) => Claim | undefined;

class Reader {
  readonly #words: Words;
  readonly #listener: Listener;
  readonly #terms: Term[] = [];
  readonly #operators: Map<string, Operator>;
  readonly #claimNamed: ClaimLookup | undefined;
  readonly #claims: Claim[] = [];
  readonly #assumptions = new Map<Claim, readonly string[]>();
  #steps: Proof[] = [];

  constructor(words: Words, listener: Listener, claimNamed?: ClaimLookup) {
    this.#operators = new Map(claimNamed ? BUILT_IN : PRIMITIVES);
    this.#claimNamed = claimNamed;
    this.#words = words;
    this.#listener = listener;
  }

  readAll(): void {
    const words: Words = this.#words;
    if (words.nextLine() !== MAGIC) words.fail("malformed", "it is not an anywidth certificate");
    const version = words.number("a version");
    if (version !== VERSION) {
      words.fail(
        "malformed",
        `it has version ${version}, and this anywidth reads version ${VERSION}`,
      );
    }
    for (let word = this.#nextLine(); word !== "end"; word = this.#nextLine()) {
      if (this.#addTerm(word)) continue;
      if (word === "define" || word === "recursive") this.#addOperator(word);
      else if (word === "theorem" || word === "assumed") this.#addClaim(word);
      else this.#steps.push(this.#derive(word));
    }
    const [count, found] = [words.number("the number of claims"), this.#claims.length];
    if (count !== found || this.#steps.length > 0) {
      words.fail(
        "malformed",
        `it is cut short: it promises ${count} claims, and completes ${found}`,
      );
    }
    if (count === 0) words.fail("malformed", "it holds no theorem");
    if (words.nextLine() !== undefined) words.fail("malformed", "there is more after its end");
  }

  #nextLine(): string {
    return (
      this.#words.nextLine() ?? this.#words.fail("malformed", "it is cut short: it has no end")
    );
  }

  #earlier<T>(items: readonly T[], noun: string, note = ""): T {
    const index = this.#words.number(`the number of a ${noun}`);
    if (index < items.length) return items[index];
    return this.#words.fail("invalid", `${noun} ${index} does not come before this line${note}`);
  }

  readonly #term = (): Term => this.#earlier(this.#terms, "term");
  readonly #step = (): Proof => this.#earlier(this.#steps, "step");

  #operator(): Operator {
    const name = this.#words.name();
    return (
      this.#operators.get(name) ?? this.#words.fail("invalid", `${quoted(name)} is not defined`)
    );
  }

  #addTerm(word: string): boolean {
    const [words, terms, term] = [this.#words, this.#terms, this.#term];
    if (word === "apply") terms.push(this.#operator()(...words.many(term)));
    else if (word === "integer") terms.push(integer(words.integer()));
    else if (word === "forall") terms.push(forall(term(), term()));
    else if (word === "exists") terms.push(exists(term(), term()));
    else if (word === "variable") {
      terms.push(variable(words.name(), words.take("a sort", /^(?:Bool|Int|Bits)$/) as Sort));
    } else return false;
    return true;
  }

  #addOperator(word: "define" | "recursive"): void {
    const [words, term] = [this.#words, this.#term];
    const name = words.name();
    if (this.#operators.has(name)) words.fail("invalid", `${quoted(name)} is already defined`);
    const first = term();
    const recursion =
      word === "recursive"
        ? { base: first, on: term(), head: words.skip("-") ? undefined : term() }
        : undefined;
    const parameters = words.many(term);
    const readStep = (self: Operator): Term => {
      this.#operators.set(name, self);
      let next = this.#nextLine();
      while (this.#addTerm(next)) next = this.#nextLine();
      return next === "step"
        ? term()
        : words.fail("malformed", `expected step, not ${quoted(next)}`);
    };

    const bundled = RESERVED.get(name);
    if (bundled) {
      const given = { parameters, recursion, body: recursion ? readStep(bundled) : first };
      const [ours, theirs] = [definitionOf(bundled) as Definition, given].map((each) => [
        ...[each.body, each.recursion?.base, each.recursion?.on, each.recursion?.head],
        ...each.parameters,
      ]);
      if (ours.length !== theirs.length || ours.some((part, index) => part !== theirs[index])) {
        words.fail("invalid", `it gives the bundled operator ${name} another definition`);
      }
      this.#operators.set(name, bundled);
      return;
    }
    const operator = recursion
      ? defineRecursive(name, parameters, recursion, readStep)
      : define(name, parameters, first);
    this.#operators.set(name, operator);
    this.#listener.onDefinition?.(operator);
  }

  /** Later steps cite a twin that holds no proof, so memory holds one proof at a time. */
  #addClaim(word: "theorem" | "assumed"): void {
    const [name, statement, steps] = [this.#words.name(), this.#term(), this.#steps];
    const [claim, twin] = [0, 1].map(() => this.#claimNamed?.(name) ?? new Claim(name, statement));
    if ((word === "theorem") !== steps.length > 0) {
      this.#words.fail("invalid", "steps come before each theorem, and before no assumed claim");
    }
    if (word === "theorem") claim.establish(steps[steps.length - 1]);
    const inherited = claim.citations.flatMap((cited) => this.#assumptions.get(cited) as string[]);
    const assumptions = claim.proof ? [...new Set(inherited)] : [name];
    this.#claims.push(twin);
    this.#assumptions.set(twin, assumptions);
    this.#steps = [];
    this.#listener.onClaim({ name, statement, assumptions, steps: steps.length });
  }

  #derive(rule: string): Proof {
    const [words, term, step] = [this.#words, this.#term, this.#step];
    switch (rule) {
      case "assume":
      case "reflexivity":
      case "conditional":
      case "induction":
        return rules[rule](term());
      case "discharge":
      case "generalize":
        return rules[rule](term(), step());
      case "polynomial":
      case "antisymmetry":
      case "productSign":
        return rules[rule](term(), term());
      case "transitivity":
      case "convert":
        return rules[rule](step(), step());
      case "symmetry":
        return rules.symmetry(step());
      case "modusPonens":
        return rules.modusPonens(step(), ...words.many(step));
      case "congruence":
        return rules.congruence(this.#operator(), ...words.many(step));
      case "unfold":
        return rules.unfold(this.#operator(), words.number("the number of an equation"));
      case "instantiate":
        return rules.instantiate(step(), new Map(words.many(() => [term(), term()] as const)));
      case "specialize": {
        const value = term();
        return rules.specialize(step(), value);
      }
      case "existsIntro":
        return rules.existsIntro(term(), term(), step());
      case "existsElim": {
        const witness = term();
        return rules.existsElim(step(), witness, step());
      }
      case "propositional": {
        const [conclusion, premises, clauses] = [term(), words.many(step), [] as Term[][]];
        while (words.skip(";")) clauses.push(words.many(term));
        return rules.propositional(premises, conclusion, clauses);
      }
      case "linear": {
        const parts = words.many(() => ({ literal: term(), weight: words.integer() }));
        const literals = parts.map(({ literal }) => literal);
        const weights = parts.map(({ weight }) => weight);
        return rules.linear(literals, weights);
      }
      case "cite":
        return rules.cite(this.#earlier(this.#claims, "claim", ": citations may not form a cycle"));
      default:
        return words.fail("malformed", `no line starts with ${quoted(rule)}`);
    }
  }
}

function readOrFail(words: Words, listener: Listener): void {
  try {
    new Reader(words, listener).readAll();
  } catch (error) {
    if (error instanceof KernelError)
      words.fail("invalid", `the kernel refuses it: ${error.message}`);
    if (error instanceof RangeError) words.fail("invalid", `it is too large: ${error.message}`);
    throw error;
  }
}

/** Returns only if the whole certificate is good. Otherwise it throws a `CertificateError`. */
export function replay(lines: Iterable<string>, listener: Listener): void {
  const words = new Words(lines);
  try {
    readOrFail(words, listener);
  } catch (error) {
    // What is left of a line that was cut may read as a wrong step.
    if (
      error instanceof CertificateError &&
      error.fault === "invalid" &&
      words.lastLine() !== "end"
    )
      words.fail("malformed", "it is cut short: it has no end");
    throw error;
  }
}

/**
 * Replays an excerpt onto claims that exist already. The kernel holds the proof to their own
 * statements, and `unprovedClaims` gives the verdict as ever.
 */
export function replayExcerpt(excerpt: string, claimNamed: ClaimLookup): void {
  new Reader(new Words(excerpt.split("\n")), { onClaim: () => {} }, claimNamed).readAll();
}
