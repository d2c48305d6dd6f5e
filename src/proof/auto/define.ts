// Users' own operators. What their types and measures promise becomes lemmas, so that scripts need not
// prove it.
import { right } from "fp-ts/lib/Either.js";
import {
  definitionOf,
  eq,
  impliesAll,
  type Operator,
  rules,
  type Term,
} from "../../kernel/index.ts";
import { lengthStatementOf } from "../../language/notation/definitions.ts";
import { type LazySite, quote, readDefinition, siteOfCall } from "../../language/notation/index.ts";
import { measuredOf } from "../../language/notation/measured.ts";
import { calledName, resultsOf, signatureOf } from "../../language/notation/signatures.ts";
import { using } from "../procedures/smt/index.ts";
import { definitionsIn } from "../programs/calls.ts";
import { attempt, first, type NamedTactic, solve } from "../tactics/combinators.ts";
import { closedBy, type Tactic } from "../tactics/goal.ts";
import { induction } from "../tactics/induction.ts";
import { type Declaration, declare, type Lemma } from "../tactics/lemma.ts";
import { lengthByTypes, withoutOwn } from "../tactics/own-lengths.ts";
import { descentOf, measureLemmas, proveEquation, typingOf } from "../tactics/recursion.ts";
import { unfold } from "../tactics/rewrite.ts";
import { type LengthRules, ownLengthLemmas } from "../tactics/scope.ts";
import type { Source } from "../tactics/sources.ts";
import { follows } from "../tactics/structure.ts";

export type Define = (strings: TemplateStringsArray, ...values: unknown[]) => Operator;

/** What it takes to make the lemmas of a definition. */
export interface Workshop {
  readonly lengthRules: LengthRules;
  readonly site: LazySite;
  readonly make: (declaration: Declaration) => Lemma;
  /** A search that is given these definitions. */
  readonly search: (definitions: readonly Operator[]) => Tactic;
}

const stated = (term: Term) => () => ({ term, binderNames: new Map() });

/** For a recursion by a measure: that it descends, which this returns, and then its equations. */
export function equipMeasured(
  operator: Operator,
  { lengthRules, site, make, search }: Workshop,
): Lemma | undefined {
  const measured = measuredOf(operator);
  if (!measured) return undefined;
  const { operators, bodies } = measured;
  const common = {
    site,
    lengthRules: withoutOwn(lengthRules, operator),
    isGenerated: true,
    tags: { private: true },
  };
  const statement = descentOf(measured);
  const helpers = definitionsIn([statement]).filter((each) => !operators.includes(each));
  const name = `${calledName(operator)}_decreases`;
  const descent = make({ ...common, name, read: stated(statement), tactics: [search(helpers)] });
  for (const [at, each] of operators.entries()) {
    const equation = impliesAll(
      typingOf(each),
      eq(each(...signatureOf(each).parameters), bodies[at]),
    );
    const prove: Tactic = (goal) => {
      const proof = proveEquation(measured, at, rules.cite(descent.claim));
      return right(
        closedBy(follows(goal.target, proof, ...goal.hypotheses.map((given) => given.proof))),
      );
    };
    const lemma = make({
      ...common,
      name: `${each.name}_eq`,
      read: stated(equation),
      tactics: [prove],
    });
    measureLemmas.set(each, { descent, equation: lemma });
  }
  return descent;
}

/** `lengths` are facts about the lengths of raw lists, for where the types do not give a width. */
export function defineWith(
  lengthRules: LengthRules,
  lengths: readonly Source[],
  auto: NamedTactic<Source[]>,
): Define {
  return function define(strings, ...values) {
    const site = siteOfCall(define);
    const { operator, isPrivate } = readDefinition(quote(strings, values, site));
    const search: Workshop["search"] = (definitions) => auto.from(site)(...definitions);
    equipMeasured(operator, { lengthRules, site, make: declare, search });
    for (const each of resultsOf(operator)) {
      const statement = lengthStatementOf(each);
      if (!statement) continue;
      const on = definitionOf(each)?.recursion?.on;
      const byCases = [lengthByTypes.from(site)(each), using.from(site)(lengths)];
      const byEquations = [
        ...(on ? [induction.from(site)(on.name)] : []),
        attempt(unfold(each)),
        using.from(site)(...(on ? [each, lengths] : [])),
      ];
      const lemma = declare({
        ...{ name: `length_${each.name}`, site, read: () => statement, isGenerated: true },
        tags: isPrivate ? { private: true } : undefined,
        tactics: [first(solve(byCases), solve(byEquations), [byCases[0], search([])])],
        lengthRules: withoutOwn(lengthRules, each),
      });
      ownLengthLemmas.set(each, lemma);
    }
    return operator;
  };
}
