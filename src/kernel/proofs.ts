// What the rules produce. `derive` is the only way to make a proof, and only rules.ts imports it.
import { type Operator, refuse, requireTerm, type Term } from "./terms.ts";

type Terms = readonly Term[];

/** The rule that made a proof, with those arguments that are not premises. */
export type Step = Readonly<
  | { rule: "assume" | "discharge" | "reflexivity" | "conditional" | "induction"; term: Term }
  | { rule: "generalize" | "specialize" | "existsElim"; term: Term }
  | { rule: "modusPonens" | "symmetry" | "transitivity" | "convert" }
  | { rule: "congruence"; operator: Operator }
  | { rule: "unfold"; operator: Operator; index: number }
  | { rule: "instantiate"; variables: Terms; values: Terms }
  | { rule: "existsIntro"; formula: Term; witness: Term }
  | { rule: "propositional"; conclusion: Term; clauses: readonly Terms[] }
  | { rule: "linear"; literals: Terms; weights: readonly bigint[] }
  | { rule: "polynomial" | "antisymmetry" | "productSign"; left: Term; right: Term }
  | { rule: "cite"; claim: Claim }
>;

const KEY = Symbol("only this file makes proofs");

/** A derivation of `hypotheses |- conclusion`, given the claims that it cites. */
export class Proof {
  #genuine = false;

  constructor(
    key: symbol,
    readonly hypotheses: Terms,
    readonly conclusion: Term,
    readonly step: Step,
    readonly premises: readonly Proof[],
  ) {
    if (key !== KEY) refuse("not-from-kernel", "proofs are made by the kernel's rules");
    Object.freeze(hypotheses);
    Object.freeze(step);
    Object.freeze(premises);
    Object.freeze(this);
    this.#genuine = true;
  }

  static is(candidate: unknown): candidate is Proof {
    return (
      typeof candidate === "object" &&
      candidate !== null &&
      #genuine in candidate &&
      candidate.#genuine
    );
  }
}
Object.freeze(Proof);
Object.freeze(Proof.prototype);

export function requireProof(proof: Proof): Proof {
  return Proof.is(proof) ? proof : refuse("not-from-kernel", "expected a proof");
}

export function union(left: Terms, right: Terms): Terms {
  if (left === right || right.length === 0) return left;
  if (left.length < right.length) return union(right, left);
  let merged: Term[] | undefined;
  for (let i = 0; i < right.length; i++) {
    if (left.includes(right[i])) continue;
    merged ??= [...left];
    merged.push(right[i]);
  }
  return merged ?? left;
}

const NO_HYPOTHESES: Terms = [];

/** Unless told otherwise, the result has the hypotheses of all its premises. */
export function derive(
  conclusion: Term,
  step: Step,
  premises: Proof[] = [],
  hypotheses = premises.reduce((all, premise) => union(all, premise.hypotheses), NO_HYPOTHESES),
): Proof {
  return new Proof(KEY, hypotheses, conclusion, step, premises);
}

/** Each distinct step of a proof once, premises first. It does not enter cited claims. */
export function stepsOf(root: Proof): Proof[] {
  const done = new Set<Proof>();
  const stack = [requireProof(root)];
  while (stack.length > 0) {
    const proof = stack[stack.length - 1];
    const height = stack.length;
    if (!done.has(proof)) for (const each of proof.premises) if (!done.has(each)) stack.push(each);
    if (stack.length === height) done.add(stack.pop() as Proof);
  }
  return [...done];
}

function citedBy(proof: Proof): Claim[] {
  const claims = stepsOf(proof).flatMap(({ step }) => (step.rule === "cite" ? [step.claim] : []));
  return [...new Set(claims)];
}

/**
 * A named statement, true for all values of its free variables. It can be cited before it has a
 * proof, so lemmas are checked in any order. `unprovedClaims` gives the verdict.
 */
export class Claim {
  #genuine = false;
  #proof: Proof | undefined;
  #citations: readonly Claim[] = Object.freeze([]);

  constructor(
    readonly name: string,
    readonly statement: Term,
  ) {
    if (new.target !== Claim) refuse("not-from-kernel", "a claim cannot be subclassed");
    requireTerm(statement, "Bool");
    Object.freeze(this);
    this.#genuine = true;
  }

  static is(candidate: unknown): candidate is Claim {
    return (
      typeof candidate === "object" &&
      candidate !== null &&
      #genuine in candidate &&
      candidate.#genuine
    );
  }

  get proof(): Proof | undefined {
    return this.#proof;
  }

  /** The claims that its proof cites directly. */
  get citations(): readonly Claim[] {
    return this.#citations;
  }

  /** Accepts a proof of exactly the statement. The first one stays. */
  establish(proof: Proof): void {
    if (requireProof(proof).conclusion !== this.statement) {
      refuse("mismatch", "the proof is of another statement", proof.conclusion, this.statement);
    }
    if (proof.hypotheses.length > 0) {
      refuse("open-hypotheses", "the proof has hypotheses", ...proof.hypotheses);
    }
    if (this.#proof) return;
    this.#citations = Object.freeze(citedBy(proof));
    this.#proof = proof;
  }
}
Object.freeze(Claim);
Object.freeze(Claim.prototype);

export function requireClaim(claim: Claim): Claim {
  return Claim.is(claim) ? claim : refuse("not-from-kernel", "expected a claim");
}

/** The claims without a proof that a claim rests on, itself included. None means "proved". */
export function unprovedClaims(root: Claim): Claim[] {
  const done = new Set<Claim>();
  const path = new Set<Claim>();
  const visit = (claim: Claim): void => {
    if (done.has(claim)) return;
    if (path.has(claim)) {
      const cycle = [...path, claim].slice([...path].indexOf(claim)).map(({ name }) => name);
      refuse("circular-citation", `lemmas cite each other: ${cycle.join(" -> ")}`);
    }
    path.add(claim);
    for (const cited of claim.citations) visit(cited);
    path.delete(claim);
    done.add(claim);
  };
  visit(requireClaim(root));
  return [...done].filter((claim) => claim.proof === undefined);
}
