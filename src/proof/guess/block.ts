// The claim's outermost run of like quantifiers. Its instances bound the claim from one side.
import {
  and,
  freeVariables,
  implies,
  isBinder,
  not,
  type Operator,
  open,
  or,
  type Proof,
  rules,
  substitute,
  type Term,
} from "../../kernel/index.ts";
import { splitBinderGuard } from "../../language/notation/index.ts";
import { freshFor, hasBinder } from "../tactics/equality.ts";
import type { Local } from "../tactics/goal.ts";
import { follows } from "../tactics/structure.ts";

export interface Block {
  /** If so, each instance implies the claim. If not, the claim implies each. */
  readonly isExistential: boolean;
  readonly bound: readonly Local[];
  /** The claim without those quantifiers. */
  readonly matrix: Term;
}

const MONOTONE: readonly (Operator | undefined)[] = [not, and, or, implies];

/** The position of the one operand that has quantifiers, under a connective that is monotone. */
function wayDown({ op, args }: Term): number | undefined {
  const positions = args.flatMap((arg, position) => (hasBinder(arg) ? position : []));
  return MONOTONE.includes(op) && positions.length === 1 ? positions[0] : undefined;
}

const flips = ({ op }: Term, position: number): boolean =>
  op === not || (op === implies && position === 0);

const withOperand = ({ op, args }: Term, position: number, operand: Term): Term =>
  (op as Operator)(...args.with(position, operand));

export function blockOf(claim: Term, variables: readonly Term[]): Block | undefined {
  const bound: Local[] = [];
  let isExistential: boolean | undefined;
  const strip = (formula: Term, isPositive: boolean): Term => {
    const position = wayDown(formula);
    if (position !== undefined) {
      const inner = strip(formula.args[position], isPositive !== flips(formula, position));
      return withOperand(formula, position, inner);
    }
    if (!isBinder(formula)) return formula;
    const polarity = (formula.kind === "exists") === isPositive;
    const variable = freshFor(formula, "x", [...variables, ...bound.map((each) => each.variable)]);
    const { width, body } = splitBinderGuard(formula, variable, open(formula, variable));
    const isWidthFixed = !width || freeVariables(width).every((free) => variables.includes(free));
    if (!isWidthFixed || polarity !== (isExistential ?? polarity)) return formula;
    isExistential = polarity;
    bound.push({ variable, width });
    return strip(body, isPositive);
  };
  const matrix = strip(claim, true);
  return isExistential === undefined ? undefined : { isExistential, bound, matrix };
}

export const instanceOf = ({ bound, matrix }: Block, values: readonly Term[]): Term =>
  substitute(matrix, new Map(bound.map(({ variable }, index) => [variable, values[index]])));

/** `instance -> claim` or its converse. `guarded` proves that a value has the width asked for. */
export function linkToClaim(
  claim: Term,
  block: Block,
  values: readonly Term[],
  guarded: (guard: Term) => Proof | undefined,
): Proof | undefined {
  const link = (formula: Term, isUpward: boolean, depth: number): Proof | undefined => {
    if (depth === values.length) return rules.discharge(formula, rules.assume(formula));
    const position = wayDown(formula);
    if (position !== undefined) {
      const isInnerUpward = isUpward !== flips(formula, position);
      const inner = link(formula.args[position], isInnerUpward, depth);
      if (!inner) return undefined;
      const instance = withOperand(formula, position, inner.conclusion.args[isInnerUpward ? 0 : 1]);
      return follows(isUpward ? implies(instance, formula) : implies(formula, instance), inner);
    }
    const opened = open(formula, values[depth]);
    const { width } = block.bound[depth];
    const guard = width && guarded(opened.args[0]);
    const inner = link(width ? opened.args[1] : opened, isUpward, depth + 1);
    if (!inner || (width && !guard)) return undefined;
    const facts = guard ? [guard, inner] : [inner];
    const [from, to] = inner.conclusion.args;
    if (isUpward) {
      const body = follows(opened, ...facts, rules.assume(from));
      return rules.discharge(from, rules.existsIntro(formula, values[depth], body));
    }
    const body = rules.specialize(rules.assume(formula), values[depth]);
    return rules.discharge(formula, follows(to, ...facts, body));
  };
  return link(claim, block.isExistential, 0);
}
