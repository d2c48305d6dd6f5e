// A call of a function is known by its contract alone.
import {
  and,
  definitionOf,
  freeVariables,
  impliesAll,
  type Operator,
  rules,
  subterms,
  type Term,
} from "../../kernel/index.ts";
import { isLengthFact } from "../../language/notation/guards.ts";
import { bitAt, isIndexed } from "../../language/notation/indexed.ts";
import { measuredOf } from "../../language/notation/measured.ts";
import { premisesBefore } from "../../language/notation/parts.ts";
import { BUNDLED, signatureOf } from "../../language/notation/signatures.ts";
import { type Meaning, meaningOf } from "../../language/programs/translate.ts";
import { abstracted } from "../tactics/abstraction.ts";
import { byLogic } from "../tactics/descent.ts";
import { formulasOf, type Goal, type Hypothesis, refine, scopeOf } from "../tactics/goal.ts";
import { argumentsOf } from "../tactics/recursion.ts";
import { type Applied, applyRule, type Citable } from "../tactics/rule.ts";
import type { Scope } from "../tactics/scope.ts";

/** Each function's theorem, which need not be proved yet. */
export const contracts = new WeakMap<Meaning, Citable>();

/** With no loop and no clause, a function says what it does by its body, as a definition does. */
export const isTransparent = ({ ends, program }: Meaning): boolean =>
  !ends && program.ensures.length + program.requires.length === 0;

const isOpaqueCall = ({ op, looseDepth }: Term): boolean => {
  const meaning = meaningOf(op);
  return meaning !== undefined && looseDepth === 0 && !isTransparent(meaning);
};

/** The user's definitions under these terms, at any depth. It enters a contract only if told to. */
export function definitionsIn(terms: readonly Term[], entersContracts = false): Operator[] {
  const isOwn = (operator: Operator): boolean => {
    const meaning = meaningOf(operator);
    return (
      BUNDLED.get(operator.name) !== operator &&
      (entersContracts || !meaning || isTransparent(meaning))
    );
  };
  const ownIn = (roots: readonly Term[]): Operator[] =>
    subterms(...roots).flatMap(({ op }) => (op && isOwn(op) ? op : []));
  const found = new Set(ownIn(terms));
  for (const operator of found) {
    if (isIndexed(operator)) {
      const whole = operator(...signatureOf(operator).parameters);
      for (const inner of ownIn([bitAt(whole, whole.args[0])])) found.add(inner);
      continue;
    }
    const bodies = measuredOf(operator)?.bodies ?? definitionOf(operator)?.equations ?? [];
    for (const inner of ownIn(bodies)) found.add(inner);
  }
  return [...found];
}

/** The callee's contract at a call. Its premises are those that are not plain there. */
export function contractAt(call: Term, scope: Scope): Applied | undefined {
  if (!isOpaqueCall(call)) return undefined;
  const meaning = meaningOf(call.op) as Meaning;
  const { name, claim } = contracts.get(meaning) as Citable;
  const rule = {
    ...{ name, holes: new Set(freeVariables(claim.statement)), proof: () => rules.cite(claim) },
    premises: premisesBefore(claim.statement, meaning.promise),
    conclusion: meaning.promise,
  };
  return applyRule(rule, new Map(argumentsOf(call)), scope);
}

const partsOf = (formula: Term): Term[] =>
  formula.op === and ? formula.args.flatMap(partsOf) : [formula];

function factsAbout(call: Term, goal: Goal): Hypothesis[] {
  const scope = scopeOf(goal);
  const contract = contractAt(call, scope) as Applied;
  const { ends } = meaningOf(call.op) as Meaning;
  const known = contract.premises.flatMap((premise) => scope.holds(premise) ?? []);
  const open = contract.premises.filter((premise) => !scope.holds(premise));
  return partsOf(contract.conclusion)
    .filter(({ op }) => !ends || op !== ends)
    .map((part) => {
      const isWidth = isLengthFact(part) && meaningOf(part.args[0].args[0].op) !== undefined;
      const plain = isWidth ? scope.holds(part)?.prove() : undefined;
      const proof =
        plain ??
        byLogic(impliesAll(open, part), contract.prove(), ...known.map((each) => each.prove()));
      return { proof, isGuard: isWidth && proof.conclusion === part };
    });
}

/** The goal with a variable for each call, and what the contracts say of those variables. */
export function withContracts(given: Goal): ReturnType<typeof abstracted> {
  let goal = given;
  const calls = new Map<Term, string>();
  const next = (): Term | undefined =>
    subterms(...formulasOf(goal)).find((term) => isOpaqueCall(term) && !calls.has(term));
  for (let call = next(); call; call = next()) {
    const { program, operators } = meaningOf(call.op) as Meaning;
    goal = refine(goal, goal.target, factsAbout(call, goal));
    for (const [at, operator] of operators.entries()) {
      calls.set(operator(...call.args), program.results[at].name);
    }
  }
  return abstracted(goal, calls);
}
