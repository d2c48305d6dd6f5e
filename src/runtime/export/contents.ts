// What an export holds, each thing after all that it needs.
import {
  boundSort,
  type Claim,
  type Definition,
  definitionOf,
  freeVariables,
  type Operator,
  open,
  type Proof,
  type Term,
  unprovedClaims,
  variable,
} from "../../kernel/index.ts";
import { UsageError } from "../system/errors.ts";

/** The claims and all that they cite, cited claims first. The kernel refuses a cycle. */
export function claimsUnder(roots: readonly Claim[]): Claim[] {
  const done = new Set<Claim>();
  const visit = (claim: Claim): void => {
    if (done.has(claim)) return;
    claim.citations.forEach(visit);
    done.add(claim);
  };
  for (const root of roots) {
    if (!done.has(root)) unprovedClaims(root);
    visit(root);
  }
  return [...done];
}

/** A step, with the positions of its premises in the same list. */
export interface NumberedStep {
  readonly proof: Proof;
  readonly premises: readonly number[];
}

/** Premises first, and the root last. A formula that needs no hypothesis is derived only once. */
export function numberedSteps(root: Proof): NumberedStep[] {
  const steps: NumberedStep[] = [];
  const positions = new Map<Proof | Term, number>();
  const assumptions = new Map<Term, Proof>();
  const keyOf = (proof: Proof): Proof | Term => {
    if (proof.hypotheses.length === 0) return proof.conclusion;
    if (proof.step.rule !== "assume") return proof;
    if (!assumptions.has(proof.conclusion)) assumptions.set(proof.conclusion, proof);
    return assumptions.get(proof.conclusion) as Proof;
  };
  const positionOf = (proof: Proof): number | undefined => positions.get(keyOf(proof));
  const stack = [root];
  while (stack.length > 0) {
    const proof = stack[stack.length - 1];
    const height = stack.length;
    const isNew = positionOf(proof) === undefined;
    if (isNew) {
      for (const each of proof.premises) if (positionOf(each) === undefined) stack.push(each);
    }
    if (stack.length > height) continue;
    stack.pop();
    if (!isNew) continue;
    const premises = proof.premises.map((premise) => positionOf(premise) as number);
    positions.set(keyOf(proof), steps.push({ proof, premises }) - 1);
  }
  return steps.slice(0, (positionOf(root) as number) + 1);
}

/** The operator must not be a primitive. */
export function requireDefinition(operator: Operator): Definition {
  const definition = definitionOf(operator);
  if (definition) return definition;
  throw new UsageError(`cannot export ${operator.name}: the kernel refused its definition`);
}

const opened = new WeakMap<Term, readonly [Term, Term]>();

/** Both formats name bound variables. This gives a binder its variable, and its body with that. */
export function openBinder(binder: Term): readonly [Term, Term] {
  let parts = opened.get(binder);
  if (!parts) {
    const taken = new Set(freeVariables(binder).map(({ name }) => name));
    let count = 0;
    while (taken.has(`_${count}`)) count++;
    const bound = variable(`_${count}`, boundSort(binder));
    parts = [bound, open(binder, bound)];
    opened.set(binder, parts);
  }
  return parts;
}

/** For a claim that was read from a problem, the conditions on widths that narrowed the problem. */
export type Narrowings = ReadonlyMap<Claim, readonly string[]>;
