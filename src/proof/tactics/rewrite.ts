// Rewriting with one chosen equation, and unfolding definitions.
import { isLeft, right } from "fp-ts/lib/Either.js";
import {
  definitionOf,
  isOperator,
  type Operator,
  type Proof,
  substitute,
  type Term,
} from "../../kernel/index.ts";
import { BUNDLED, resultsOf } from "../../language/notation/signatures.ts";
import { type Script, script, solve, tactic } from "./combinators.ts";
import {
  type Conversion,
  convertGoal,
  discharged,
  followedBy,
  inParts,
  resultOf,
} from "./conversion.ts";
import { isSince } from "./editions.ts";
import { type Goal, refine, show, stuck, type Tactic } from "./goal.ts";
import { match } from "./match.ts";
import { equationsOf } from "./recursion.ts";
import { applyRule, asEquations, complete, rewritten } from "./rule.ts";
import type { Scope } from "./scope.ts";
import { describeOne, isSource, rulesOf, type Source } from "./sources.ts";
import { adoptNames, tidying } from "./tidy.ts";

export interface RewriteOptions {
  /** A hypothesis to rewrite, in place of the target. */
  readonly in?: string;
  /** Only this match, counting from 1, outer before inner and left before right. */
  readonly occurrence?: number;
  /** Proves the side conditions that are not routine. */
  readonly by?: Script;
}

/** Splits the trailing options from the arguments before them. */
export function withOptions<Options extends object>(
  args: readonly (Source | Options)[],
): [Source[], Partial<Options>] {
  const last = args.at(-1);
  const hasOptions = typeof last === "object" && !Array.isArray(last) && !isSource(last);
  return hasOptions ? [args.slice(0, -1) as Source[], last as Options] : [args as Source[], {}];
}

function sideCondition(goal: Goal, scope: Scope, condition: Term, by?: Script): Proof | undefined {
  const routine = scope.holds(condition);
  if (routine || !by) return routine?.prove();
  const own = new Set(goal.hypotheses.map(({ proof }) => proof));
  const inner = scope.facts.filter((proof) => !own.has(proof)).map((proof) => ({ proof }));
  const outcome = solve(by)(refine(goal, condition, inner));
  return isLeft(outcome) ? undefined : outcome.right.justify([]);
}

function rewriting(goal: Goal, source: Source, options: RewriteOptions): Conversion {
  const rules = rulesOf([source], goal).flatMap(asEquations);
  let matches = 0;
  let obstacle: string | undefined;
  const atRoot: Conversion = (term, scope) => {
    for (const rule of rules) {
      const bindings = match(rule.conclusion.args[0], term, rule.holes, rule.given);
      if (!bindings || (++matches !== options.occurrence && options.occurrence)) continue;
      const empty = complete(rule, bindings, scope);
      const applied = applyRule(rule, bindings, scope);
      if (!applied) obstacle ??= `the match leaves ${empty[0].name} in ${rule.name} undetermined`;
      const proof =
        applied &&
        discharged(applied, (condition) => {
          const found = sideCondition(goal, scope, condition, options.by);
          if (!found)
            obstacle ??= `side condition ${show(condition, goal)} of ${rule.name} is open`;
          return found;
        });
      if (proof) return proof;
    }
    return undefined;
  };
  const done = new Map<Term, [Scope, Proof | undefined]>();
  const visit: Conversion = (term, scope) => {
    const known = options.occurrence ? undefined : done.get(term);
    if (known?.[0] === scope) return known[1];
    const proof = atRoot(term, scope) ?? inParts(term, scope, visit);
    done.set(term, [scope, proof]);
    return proof;
  };
  return (term, scope) => {
    const proof = visit(term, scope);
    if (proof) return proof;
    const sides = rules.map(({ conclusion, given }) =>
      show(substitute(conclusion.args[0], given ?? new Map()), goal),
    );
    const patterns = sides.join(" or ");
    if (obstacle) stuck(obstacle, goal);
    const place = options.in === undefined ? "" : ` of ${options.in}`;
    const reason =
      matches === 0
        ? `no subterm${place} matches ${patterns}`
        : `there is no occurrence ${options.occurrence}: ${patterns} has ${matches}`;
    return stuck(`cannot rewrite with ${describeOne(source)}: ${reason}`, goal);
  };
}

/** Rewrites once with each equation in turn, at every outermost match. */
export const rewrite: (...args: (Source | RewriteOptions)[]) => Tactic = tactic(
  "rewrite",
  (...args: (Source | RewriteOptions)[]) => {
    const [sources, options] = withOptions<RewriteOptions>(args);
    const step =
      (source: Source): Tactic =>
      (goal) =>
        right(convertGoal(goal, options.in, rewriting(goal, source, options)));
    return script(...sources.map(step));
  },
);

/** Replaces each use of the operator by its definition, once, inner uses first. */
function unfolding(operator: Operator, goal: Goal): Conversion {
  const equations = resultsOf(operator).flatMap(equationsOf);
  const done = new Map<Term, [Scope, Proof | undefined]>();
  const atRoot: Conversion = (term, scope) => {
    const proof = rewritten(equations, term, scope)?.prove();
    if (proof) adoptNames(term, goal);
    return proof;
  };
  const visit: Conversion = (term, scope) => {
    const known = done.get(term);
    if (known?.[0] === scope) return known[1];
    const parts = inParts(term, scope, visit);
    const proof = followedBy(parts, atRoot(resultOf(term, parts), scope));
    done.set(term, [scope, proof]);
    return proof;
  };
  return visit;
}

export const unfold: (...args: (Operator | { readonly in: string })[]) => Tactic = tactic(
  "unfold",
  (...args: (Operator | { readonly in: string })[]) =>
    (goal) => {
      const [sources, options] = withOptions<{ readonly in: string }>(args);
      const operators = sources.map((source) =>
        isOperator(source) && definitionOf(source)
          ? source
          : stuck("unfold takes defined operators"),
      );
      return convertGoal(goal, options.in, (term, scope) => {
        let proof: Proof | undefined;
        for (const operator of operators) {
          const step = unfolding(operator, goal)(resultOf(term, proof), scope);
          if (!step) stuck(`no use of ${operator.name} matches an equation of its definition`);
          proof = followedBy(proof, step);
        }
        // Of the bundled operators, the library's own proofs expect the equations as they stand.
        if (operators.every((each) => BUNDLED.get(each.name) === each)) return proof;
        const tidy = tidying()(resultOf(term, proof), scope);
        return tidy && isSince(goal, 3) ? followedBy(proof, tidy) : proof;
      });
    },
);
