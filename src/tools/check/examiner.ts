// In a worker: evaluates one lemma, runs its script, and reports what the kernel accepted.
import { isDeepStrictEqual } from "node:util";
import type { Claim, Operator } from "../../kernel/index.ts";
import { hintAboutWidths } from "../../language/evaluate/elsewhere.ts";
import {
  type Counterexample,
  placedWarnings,
  sanityCheck,
  scrutinize,
  showCounterexample,
} from "../../language/evaluate/index.ts";
import { printDefinition, printStatement, siteOf } from "../../language/notation/index.ts";
import { signatureOf } from "../../language/notation/signatures.ts";
import { type Failure, type Lemma, lemmaOf, scrutinyOf } from "../../proof/tactics/lemma.ts";
import { scriptOf } from "../../runtime/project/load.ts";
import { showPath } from "../../runtime/system/files.ts";
import { isMisnamed } from "./equivalences.ts";
import { isFalseAt } from "./explain.ts";
import { definitionsUnder, fingerprint } from "./meaning.ts";
import type { Citation, Description, Id, Outcome, PrintedDefinition, Warning } from "./protocol.ts";

type Finding = Pick<Outcome, "kind"> & Partial<Outcome>;

const shown = (values: Counterexample): string =>
  values.size > 0 ? showCounterexample(values) : "";

const printedDefinitions = new WeakMap<Operator, PrintedDefinition>();

function printed(operator: Operator): PrintedDefinition {
  const definition = printedDefinitions.get(operator) ?? {
    name: operator.name,
    text: printDefinition(operator, true),
    ...(signatureOf(operator).abbreviations?.size && { expanded: printDefinition(operator) }),
  };
  printedDefinitions.set(operator, definition);
  return definition;
}

function isReadable(lemma: Lemma): boolean {
  try {
    return lemma.claim !== undefined;
  } catch {
    return false;
  }
}

/** Their paths are relative, since the cache keeps them. */
function warningsAbout({ statement }: Lemma): Warning[] {
  return placedWarnings(statement.term, statement.placeOf).map(({ place, text }) => {
    const site = place && siteOf(place);
    return { place: site && { ...site, file: showPath(site.file) }, text };
  });
}

export class Examiner {
  readonly lemmas = new Map<Id, Lemma>();
  readonly #ids = new Map<Lemma, Id>();
  readonly #fingerprints = new Map<Lemma, string>();
  readonly #withDefinitions: boolean;
  #unreadable: readonly Lemma[] | undefined;

  constructor(lemmas: readonly Lemma[], withDefinitions: boolean) {
    this.#withDefinitions = withDefinitions;
    const paths = new Map<string, string>();
    for (const lemma of lemmas) {
      const script = scriptOf(lemma) ?? "";
      if (!paths.has(script)) paths.set(script, showPath(script));
      let id = `${paths.get(script)}:${lemma.name}`;
      while (this.lemmas.has(id)) id += "'";
      this.lemmas.set(id, lemma);
      this.#ids.set(lemma, id);
    }
  }

  describe(id: Id): Description {
    return this.#describe(this.lemma(id));
  }

  check(id: Id): Outcome {
    const start = performance.now();
    const lemma = this.lemma(id);
    const finding = this.#examine(lemma);
    const seconds = (performance.now() - start) / 1000;
    return {
      citations: [],
      gaps: [],
      warnings: [],
      ...finding,
      fingerprint: this.#fingerprint(lemma),
      seconds,
    };
  }

  lemma(id: Id): Lemma {
    const lemma = this.lemmas.get(id);
    if (lemma) return lemma;
    throw new Error(`${id} is not declared on every load of its script`);
  }

  #fingerprint(lemma: Lemma): string {
    const print =
      this.#fingerprints.get(lemma) ??
      (isReadable(lemma) ? fingerprint(lemma.claim.statement) : "");
    this.#fingerprints.set(lemma, print);
    return print;
  }

  #describe(lemma: Lemma): Description {
    const known = {
      name: lemma.name,
      place: lemma.site ?? { file: scriptOf(lemma) ?? "" },
      fingerprint: this.#fingerprint(lemma),
      ...(lemma.tags?.private && { isPrivate: true }),
      ...(lemma.isGenerated && { isGenerated: true }),
    };
    if (!isReadable(lemma)) return { ...known, statement: "", definitions: [] };
    const { statement } = lemma.claim;
    const { binderNames, abbreviations } = lemma.statement;
    const operators = this.#withDefinitions ? definitionsUnder(statement) : [];
    return {
      ...known,
      statement: printStatement(statement, binderNames, abbreviations),
      ...(abbreviations?.size && { expanded: printStatement(statement, binderNames) }),
      definitions: operators.map(printed),
      ...(isMisnamed(lemma.name, statement) && { isMisnamed: true }),
    };
  }

  #examine(lemma: Lemma): Finding {
    if (!isReadable(lemma)) return { kind: "failed", failure: lemma.run() };
    const { statement } = lemma.claim;
    const quick = sanityCheck(statement).counterexample;
    const failure = quick ? undefined : lemma.run();
    const { counterexample = quick, warning } = quick ? {} : scrutinyOf(lemma);
    const warnings = [...warningsAbout(lemma), ...(warning ? [{ text: warning }] : [])];
    if (counterexample) {
      const hint = hintAboutWidths(statement);
      return { kind: "refuted", warnings, counterexample: shown(counterexample), hint };
    }
    if (lemma.isAssumed) return { kind: "assumed", warnings };
    // The kernel's claim decides. What the script reported only explains.
    if (lemma.claim.proof) return { warnings, ...this.#support(lemma) };
    return { kind: "failed", warnings, failure, citations: this.#unreadableBehind(lemma, failure) };
  }

  #citation(lemma: Lemma | undefined): Citation | undefined {
    const id = lemma && this.#ids.get(lemma);
    return lemma && id !== undefined ? { id, fingerprint: this.#fingerprint(lemma) } : undefined;
  }

  /** A script that uses a lemma whose statement cannot be read fails with that lemma's error. */
  #unreadableBehind(lemma: Lemma, failure: Failure | undefined): Citation[] {
    this.#unreadable ??= [...this.#ids.keys()].filter((other) => !isReadable(other));
    const isCulprit = (other: Lemma): boolean =>
      other !== lemma && isDeepStrictEqual(other.run()?.site, failure?.site);
    const citation = this.#citation(this.#unreadable.find(isCulprit));
    return citation ? [citation] : [];
  }

  /** The declared lemmas under a proof. Claims made while a script ran are settled here. */
  #support(root: Lemma): Finding {
    const citations: Citation[] = [];
    const gaps: Description[] = [];
    const isSettled = new Map<Claim, boolean>();

    const leaveGap = (lemma: Lemma): Failure | undefined => {
      const gap = this.#describe(lemma);
      gaps.push(gap);
      const { counterexample } = scrutinize(lemma.claim.statement);
      if (!counterexample) return undefined;
      const reason = isFalseAt("an unfinished goal", shown(counterexample));
      return { site: lemma.site, reason, goal: gap.statement };
    };
    const settle = (claim: Claim): Failure | undefined => {
      const lemma = lemmaOf(claim);
      const citation = this.#citation(lemma);
      if (citation) return void citations.push(citation);
      if (lemma?.isAssumed) return leaveGap(lemma);
      const failure = lemma?.run();
      return claim.proof
        ? settleUnder(claim)
        : (failure ?? { reason: `${claim.name} has no proof` });
    };
    const settleUnder = ({ citations: cited }: Claim): Failure | undefined => {
      for (const claim of cited) {
        if (isSettled.get(claim)) continue;
        if (isSettled.has(claim)) return { reason: `the proof of ${claim.name} rests on itself` };
        isSettled.set(claim, false);
        const failure = settle(claim);
        if (failure) return failure;
        isSettled.set(claim, true);
      }
      return undefined;
    };

    const failure = settleUnder(root.claim);
    return failure
      ? { kind: "failed", failure }
      : { kind: "derived", citations, gaps, unfinishedGoals: root.unfinishedGoals };
  }
}
