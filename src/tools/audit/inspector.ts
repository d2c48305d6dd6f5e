// In a worker: checks one lemma as `check` does, then reads the proof that the kernel accepted.

import { type Claim, definitionOf, type Operator, stepsOf, type Term } from "../../kernel/index.ts";
import { sanityCheck } from "../../language/evaluate/index.ts";
import { printDefinition } from "../../language/notation/index.ts";
import { BUNDLED } from "../../language/notation/signatures.ts";
import { type Lemma, lemmaOf } from "../../proof/tactics/lemma.ts";
import { Examiner } from "../check/examiner.ts";
import { fingerprint } from "../check/meaning.ts";
import type { Id, Outcome } from "../check/protocol.ts";
import type { Definition, Facts, Step } from "./model.ts";
import { type Detail, type Inspection, NO_FACTS, type Request } from "./protocol.ts";
import { definedOperatorsIn, shapeOf, statementOf } from "./statements.ts";

const equationsOf = (operator: Operator): readonly Term[] =>
  definitionOf(operator)?.equations ?? [];

function stepsIn(lemma: Lemma): Step[] {
  const file = lemma.site?.file;
  return lemma
    .trace()
    .map(({ site, ...step }) => ({ ...step, line: site?.file === file ? site?.line : undefined }));
}

export class Inspector {
  readonly lemmas: ReadonlyMap<Id, Lemma>;
  readonly #examiner: Examiner;
  readonly #declared: ReadonlySet<Lemma | undefined>;
  readonly #definitions = new Map<Operator, Definition>();
  readonly #byId = new Map<string, Definition>();
  readonly #fingerprints = new Map<Id, string>();

  constructor(lemmas: readonly Lemma[]) {
    this.#examiner = new Examiner(lemmas, false);
    this.lemmas = this.#examiner.lemmas;
    this.#declared = new Set(lemmas);
  }

  inspect({ id, detail, remembered }: Request): Inspection {
    const description = this.#examiner.describe(id);
    const isCached = remembered !== undefined && this.#holds(id, remembered);
    const outcome = isCached ? remembered : this.#examiner.check(id);
    const examined = { description, outcome, isCached };
    const lemma = this.lemmas.get(id) as Lemma;
    if (detail === "citations" || !statementOf(lemma)) {
      const gaps = outcome.gaps.map(() => NO_FACTS);
      return { ...examined, facts: NO_FACTS, gaps, definitions: [] };
    }
    const own = this.#ownClaims(lemma);
    const facts = this.#factsOf(lemma, own, detail);
    const unfinished = own.flatMap((claim) => lemmaOf(claim) ?? []);
    const gaps = outcome.gaps.map((gap) => {
      const isIt = ({ name, claim }: Lemma): boolean =>
        name === gap.name && fingerprint(claim.statement) === gap.fingerprint;
      return this.#factsOf(unfinished.find(isIt) as Lemma, [], detail);
    });
    return { ...examined, facts, gaps, definitions: this.#definitionsUnder([facts, ...gaps]) };
  }

  #holds(id: Id, outcome: Outcome): boolean {
    return [{ ...outcome, id }, ...outcome.citations].every((each) => {
      const print = this.#fingerprints.get(each.id) ?? this.#examiner.describe(each.id).fingerprint;
      this.#fingerprints.set(each.id, print);
      return print === each.fingerprint;
    });
  }

  /** Its claim, and those that were made while its script ran: they are part of its proof. */
  #ownClaims(lemma: Lemma): Claim[] {
    const claims = new Set([lemma.claim]);
    for (const { citations } of claims) {
      for (const cited of citations) if (!this.#declared.has(lemmaOf(cited))) claims.add(cited);
    }
    return [...claims];
  }

  #factsOf(lemma: Lemma, claims: readonly Claim[], detail: Detail): Facts {
    const { statement } = lemma.claim;
    const steps = claims.flatMap(({ proof }) => (proof ? stepsOf(proof) : []));
    const unfolded = steps.flatMap(({ step }) => (step.rule === "unfold" ? [step.operator] : []));
    return {
      ...shapeOf({ ...lemma.statement, term: statement }),
      mentions: this.#idsOf(definedOperatorsIn(statement)),
      unfolds: this.#idsOf([...new Set(unfolded)]),
      kernelSteps: steps.length,
      witnesses: lemma.witnesses,
      search: lemma.search.length > 0 ? lemma.search : undefined,
      tried: sanityCheck(statement).tried,
      steps: detail === "scripts" ? stepsIn(lemma) : undefined,
    };
  }

  #idsOf(operators: readonly Operator[]): string[] {
    return operators.map((operator) => this.#definition(operator).id);
  }

  #definition(operator: Operator): Definition {
    let definition = this.#definitions.get(operator);
    if (!definition) {
      const equations = equationsOf(operator);
      const others = definedOperatorsIn(...equations).filter((other) => other !== operator);
      definition = {
        id: fingerprint(equations[0]),
        name: operator.name,
        equations: printDefinition(operator, true).split("\n"),
        bundled: BUNDLED.get(operator.name) === operator,
        mentions: this.#idsOf(others),
      };
      this.#definitions.set(operator, definition);
      this.#byId.set(definition.id, definition);
    }
    return definition;
  }

  #definitionsUnder(facts: readonly Facts[]): Definition[] {
    const ids = new Set(facts.flatMap(({ mentions, unfolds }) => [...mentions, ...unfolds]));
    const definitionAt = (id: string): Definition => this.#byId.get(id) as Definition;
    for (const id of ids) for (const inner of definitionAt(id).mentions) ids.add(inner);
    return [...ids].map(definitionAt);
  }
}
