// Proves a statement's `exists` from terms that its reader suggests, however many are nested.

import type { Witnesses } from "../../formats/format.ts";
import {
  FALSE,
  freeVariables,
  impliesAll,
  type Proof,
  rules,
  type Term,
} from "../../kernel/index.ts";
import { refute } from "../../language/evaluate/index.ts";
import { premisesOf } from "../../language/notation/parts.ts";
import { type Block, blockOf, instanceOf, linkToClaim } from "../../proof/guess/block.ts";
import { joined } from "../../proof/guess/cover.ts";
import { mentioning } from "../../proof/guess/points.ts";
import { Table } from "../../proof/guess/table.ts";
import { type Candidates, type Witness, witnessesFor } from "../../proof/guess/witnesses.ts";
import { dischargeAll, type Fact, factOf } from "../../proof/solvers/facts.ts";
import { atomsOf, tautology } from "../../proof/solvers/formulas.ts";
import { hasBinder } from "../../proof/tactics/equality.ts";
import type { Budget } from "../../support/budget.ts";
import { memoized } from "../../support/once.ts";
import type { Guide } from "./search.ts";

const MOST_TUPLES = 300;
const MOST_INSTANCES = 8;
const STEPS_TO_REFUTE = 100_000;

/** The statement with some formulas, of which one must hold, in the place of each `exists`. */
function strengthened(statement: Term, instancesOf: (binder: Term) => readonly Term[]): Term {
  const visit: (term: Term) => Term = memoized((term: Term): Term => {
    if (term.kind !== "exists") return term.op ? term.op(...term.args.map(visit)) : term;
    return instancesOf(term).length === 0 ? FALSE : joined(instancesOf(term), true);
  });
  return visit(statement);
}

interface Choice {
  /** The statement with only the chosen instances. */
  readonly stronger: Term;
  /** That each implies its `exists`, with the widths of the values as hypotheses. */
  readonly links: readonly Proof[];
}

function choose(statement: Term, suggested: Witnesses, budget: Budget): Choice | undefined {
  const variables = freeVariables(statement);
  /** For each `exists`, the whole statement as if that alone could hold. */
  const origins = new Map<Block, readonly [Term, Block]>();
  for (const binder of atomsOf([statement]).filter(({ kind }) => kind === "exists")) {
    const own = blockOf(binder, variables) as Block;
    const matrix = strengthened(statement, (each) => (each === binder ? [own.matrix] : []));
    origins.set({ ...own, matrix }, [binder, own]);
  }
  const originOf = ({ block }: Witness) => origins.get(block) as [Term, Block];
  const strongerBy = (chosen: readonly Witness[]): Term =>
    strengthened(statement, (binder) =>
      chosen
        .filter((each) => originOf(each)[0] === binder)
        .map((each) => instanceOf(originOf(each)[1], each.values())),
    );
  const table = new Table([], budget);
  // The earlier suggestions are the cheaper.
  const candidates: Candidates = ({ variable, width }, cost) =>
    [...suggested]
      .filter(([term, own]) => term.sort === variable.sort && own === width)
      .slice(cost - 1, cost)
      .map(([term]) => ({ column: table.column(term), term: () => term }));
  const [chosen] =
    origins.size === 0
      ? []
      : witnessesFor({
          blocks: [...origins.keys()],
          table,
          candidates: () => candidates,
          costs: [suggested.size + 1],
          tuples: MOST_TUPLES,
          instances: MOST_INSTANCES,
          refute: (some) =>
            budget.within(STEPS_TO_REFUTE, (share) =>
              refute(mentioning(variables, strongerBy(some)), share),
            ),
        });
  const link = (each: Witness) =>
    linkToClaim(...originOf(each), each.values(), rules.assume) as Proof;
  return chosen && { stronger: strongerBy(chosen), links: chosen.map(link) };
}

export const withWitnesses =
  (witnesses?: Witnesses): Guide =>
  (prover) =>
  (statement, using, budget) => {
    const chosen = witnesses && choose(statement, witnesses, budget);
    if (!chosen) return prover(statement, using, budget);
    const lengths = new Set(chosen.links.flatMap(({ hypotheses }) => hypotheses));
    const all = premisesOf(statement);
    const quantified = all.findIndex((premise) => hasBinder(premise));
    const premises = quantified < 0 ? all : all.slice(0, quantified);
    const needed = [chosen.stronger, ...[...lengths].map((each) => impliesAll(premises, each))];
    const facts: Fact[] = chosen.links.map((proof) =>
      factOf(dischargeAll(proof.hypotheses, proof)),
    );
    for (const formula of needed) {
      const attempt = prover(formula, using, budget);
      if ("reason" in attempt) return prover(statement, using, budget);
      facts.push(factOf(attempt.proof));
    }
    const proof = tautology(facts, statement, budget);
    return proof ? { proof } : prover(statement, using, budget);
  };
