// What is known of a user's recursive function: its equations as written, and that its calls descend.
import {
  type Definition,
  definitionOf,
  eq,
  forall,
  freeVariables,
  impliesAll,
  integer,
  ite,
  le,
  lt,
  type Operator,
  type Proof,
  rules,
  sub,
  substitute,
  type Term,
} from "../../kernel/index.ts";
import { addGuards, splitGuards } from "../../language/notation/guards.ts";
import { freshInteger, type Measured, measuredOf } from "../../language/notation/measured.ts";
import { allOf, eitherOf, given, type Reached, reachedIn } from "../../language/notation/parts.ts";
import { signatureOf } from "../../language/notation/signatures.ts";
import { carrierOf } from "../../language/notation/widths.ts";
import { length } from "../../language/theory/index.ts";
import { dischargeAll } from "../solvers/facts.ts";
import { byMeasure, entailed, equationAt, hypothesisAt, type Values } from "./descent.ts";
import { type Citable, type Rule, ruleOfLemma, rulesOfDefinition } from "./rule.ts";

const [ZERO, ONE] = [0n, 1n].map(integer);

/** The lemmas of a function that recurses by a measure. */
export interface MeasureLemmas {
  readonly descent: Citable;
  /** The equation of the result that is asked about. */
  readonly equation: Citable;
}

export const measureLemmas = new WeakMap<Operator, MeasureLemmas>();

export const isRecursive = (operator: Operator): boolean =>
  definitionOf(operator)?.recursion !== undefined || measuredOf(operator) !== undefined;

/** An operator's equations as its author wrote them, which are not the kernel's if it has a measure. */
export function equationsOf(operator: Operator): Rule[] {
  const lemma = measureLemmas.get(operator)?.equation;
  if (!lemma) return rulesOfDefinition(operator);
  const rule = ruleOfLemma(lemma);
  return [{ ...rule, name: operator.name, triggers: [[rule.conclusion.args[0]]] }];
}

/** The recursive calls, each once, whichever of its results are asked for. */
export function callsIn(bodies: readonly Term[], operators: readonly Operator[]): Reached[] {
  const guards = new Map<Term, Term>();
  for (const body of bodies) {
    for (const { term, guard } of reachedIn(body, ({ op }) => operators.includes(op as Operator))) {
      const call = operators[0](...term.args);
      guards.set(call, eitherOf(guards.get(call) ?? guard, guard));
    }
  }
  return [...guards].map(([term, guard]) => ({ term, guard }));
}

/** The parameters' values in a call. */
export const argumentsOf = ({ op, args }: Term): Values =>
  new Map(signatureOf(op as Operator).parameters.map((parameter, at) => [parameter, args[at]]));

/** Each width variable of a signature, with the length that it stands for. */
function lengthsOf(operator: Operator): Map<Term, Term> {
  const signature = signatureOf(operator);
  return new Map(
    [...signature.widths.values()].flatMap((width) => {
      const carrier = signature.parameters[carrierOf(signature, width)];
      return carrier ? [[width, length(carrier)] as const] : [];
    }),
  );
}

/** That the parameters have their types, said with no width variable. */
export function typingOf(operator: Operator): Term[] {
  const { guards } = splitGuards(addGuards(signatureOf(operator).widths, eq(ZERO, ZERO)));
  return guards
    .map((guard) => substitute(guard, lengthsOf(operator)))
    .filter(({ op, args }) => op !== eq || args[0] !== args[1]);
}

/** That each call lowers the measure, which is not negative, and passes arguments of the right types. */
export function descentOf({ operators, bodies, measure }: Measured): Term {
  const typing = typingOf(operators[0]);
  const each = callsIn(bodies, operators).map(({ term, guard }) => {
    const [lower, ...typed] = [measure, ...typing].map((part) =>
      substitute(part, argumentsOf(term)),
    );
    return given(guard, allOf([le(ZERO, measure), lt(lower, measure), ...typed]));
  });
  return impliesAll(typing, allOf([...new Set(each)]));
}

/** `typing -> f(parameters) = body` for one result, from the descent: more fuel changes nothing. */
export function proveEquation(measured: Measured, result: number, descent: Proof): Proof {
  const { operators, bodies, measure, fuelled, fuelFor } = measured;
  const { parameters } = signatureOf(operators[0]);
  const fuel = freshInteger("fuel", freeVariables(...parameters, ...bodies));
  const [typing, isEnough] = [allOf(typingOf(operators[0])), le(fuelFor, fuel)];
  const equations = allOf(bodies.map((body, at) => eq(fuelled(at, fuel, parameters), body)));
  const formula = forall(fuel, impliesAll([typing, isEnough], equations));
  const descents = callsIn(bodies, operators).map(({ term }) => argumentsOf(term));
  const definitionsAt = (values: Values): Proof[] =>
    operators.map((each) => equationAt(substitute(each(...parameters), values), 0));
  const below = descents.flatMap((values) => {
    const hypothesis = hypothesisAt(formula, measure, values);
    const premises = [hypothesis.args[0], hypothesis.args[1].args[0]];
    const general = rules.modusPonens(rules.assume(hypothesis), ...premises.map(rules.assume));
    const amounts = [sub(fuel, ONE), substitute(fuelFor, values)];
    const instances = amounts.map((each) =>
      dischargeAll(premises, rules.specialize(general, each)),
    );
    return [...instances, ...definitionsAt(values)];
  });
  const steps = bodies.map((_, at) => equationAt(fuelled(at, fuel, parameters), 1));
  const step = entailed(impliesAll([typing, isEnough], equations), descent, ...below, ...steps);
  const all = byMeasure(parameters, measure, descents, rules.generalize(fuel, step));
  const equation = eq(operators[result](...parameters), bodies[result]);
  return entailed(
    impliesAll(typingOf(operators[0]), equation),
    rules.specialize(all, fuelFor),
    ...definitionsAt(new Map()),
  );
}

/** A function that recurses on an integer or by a measure, at one call. */
export interface Unfolding {
  readonly operators: readonly Operator[];
  readonly bodies: readonly Term[];
  readonly measure: Term;
  /** What they rest on: the types of the arguments. */
  readonly premises: readonly Term[];
  /** `premises -> f(arguments) = body` for each result, and what shows that the calls descend. */
  facts(): Proof[];
}

export function unfoldingAt(call: Term): Unfolding {
  const [operator, values] = [call.op as Operator, argumentsOf(call)];
  const at = (term: Term): Term => substitute(term, values);
  const measured = measuredOf(operator);
  if (!measured) {
    const { recursion, body } = definitionOf(operator) as Required<Definition>;
    const measure = at(recursion.on);
    const whole = ite(le(measure, ZERO), at(recursion.base), at(body));
    const facts = (): Proof[] => [0, 1].map((index) => equationAt(call, index));
    return { operators: [operator], bodies: [whole], measure, premises: [], facts };
  }
  const { operators, bodies, measure } = measured;
  const lemmas = operators.map((each) => measureLemmas.get(each) as MeasureLemmas);
  const facts = (): Proof[] =>
    [lemmas[0].descent, ...lemmas.map(({ equation }) => equation)].map(({ claim }) =>
      rules.instantiate(rules.cite(claim), values),
    );
  const premises = typingOf(operator).map(at);
  return { operators, bodies: bodies.map(at), measure: at(measure), premises, facts };
}
