// Which names a rule may use where. A rule that passes replaces its source's last instruction.
import { type Expression, fail, type Instruction, type Rule } from "./syntax.ts";

const namesIn = (expression: Expression): Expression[] =>
  expression.kind === "register" || expression.kind === "constant"
    ? [expression]
    : expression.args.flatMap(namesIn);

const namesReadBy = ({ operands }: Instruction): Expression[] =>
  operands.flatMap(({ value }) => namesIn(value));

/** How many operands of these instructions are this register. */
export const usesOf = (register: string, instructions: readonly Instruction[]): number =>
  instructions.flatMap(({ operands }) => operands).filter(({ value }) => value.head === register)
    .length;

/** The source's inputs and constants, in order. */
export function inputsOf({ precondition, source, target }: Rule): string[] {
  const inputs = new Set<string>();
  const inSource = new Set<string>();
  for (const instruction of source) {
    const { register, site } = instruction;
    for (const { head } of namesReadBy(instruction)) if (!inSource.has(head)) inputs.add(head);
    if (inputs.has(register)) fail(site, `${register} is used before it is defined`);
    if (inSource.has(register)) fail(site, `${register} is defined twice in the source`);
    inSource.add(register);
  }

  const inTarget = new Set<string>();
  const requireKnown = ({ head, site }: Expression): void => {
    if (inputs.has(head) || inSource.has(head) || inTarget.has(head)) return;
    fail(site, `${head} is not in the source, and nothing before this defines it`);
  };
  if (precondition) namesIn(precondition).forEach(requireKnown);
  for (const instruction of target) {
    const { register, site } = instruction;
    namesReadBy(instruction).forEach(requireKnown);
    if (inputs.has(register)) fail(site, `${register} is an input, so the target cannot define it`);
    if (inTarget.has(register)) fail(site, `${register} is defined twice in the target`);
    inTarget.add(register);
  }

  const root = source[source.length - 1];
  if (!inTarget.has(root.register)) {
    fail(root.site, `the target does not define ${root.register}, the result of the source`);
  }
  for (const { register, site } of [...source, ...target]) {
    if (inSource.has(register) && inTarget.has(register)) continue;
    if (usesOf(register, [...source, ...target]) > 0) continue;
    fail(site, `${register} is never used, and is not defined on both sides`);
  }
  return [...inputs];
}
