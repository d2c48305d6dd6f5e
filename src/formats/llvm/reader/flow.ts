// Puts a function's blocks in order, and checks that each register is defined before it is read.
import type { Block, Instruction, Value } from "../syntax.ts";
import { cite, fail, unsupported } from "./tokens.ts";
import { requireType } from "./types.ts";
import type { Scope } from "./values.ts";

const endOf = ({ body }: Block): Instruction => body[body.length - 1];

/** Those that can be reached, each after all that lead to it. */
function reachable(blocks: readonly Block[]): Block[] {
  const byLabel = new Map(blocks.map((block) => [block.label, block]));
  const [open, done] = [new Set<Block>(), new Set<Block>()];
  function visit(block: Block): void {
    open.add(block);
    const { labels = [], site } = endOf(block);
    for (const label of labels.toReversed()) {
      const next = byLabel.get(label) ?? fail(site, `there is no block ${cite(label)}`);
      if (open.has(next)) unsupported(site, "loops are");
      if (!done.has(next)) visit(next);
    }
    open.delete(block);
    done.add(block);
  }
  visit(blocks[0]);
  return [...done].reverse();
}

/** The `phi` with one operand for each of these blocks. */
function fromEach(phi: Instruction, predecessors: readonly string[]): Instruction {
  const { labels = [], operands, site } = phi;
  const keyOf = ({ content }: Value): string =>
    typeof content === "string"
      ? content
      : content.map((lane) => (typeof lane === "string" ? lane : lane.value)).join();
  const chosen = predecessors.map((label) => {
    const own = operands.filter((_, index) => labels[index] === label);
    if (new Set(own.map(keyOf)).size === 1) return own[0];
    return fail(site, `this phi needs one value for the block ${cite(label)}`);
  });
  return { ...phi, labels: predecessors, operands: chosen };
}

export function ordered(written: readonly Block[], { types, uses }: Scope): Block[] {
  const blocks = reachable(written);
  const homes = new Map(
    written.flatMap(({ label, body }) => body.map(({ name }) => [name, label] as const)),
  );
  const defined = new Set<string>();
  /** For each block, those that every path to its end goes through. */
  const dominators = new Map<string, ReadonlySet<string>>();

  function requireDefined(value: Value, label: string, at: Instruction): void {
    const { content: name, type } = value;
    if (typeof name !== "string") return;
    const [site, home, found] = [uses.get(value) ?? at.site, homes.get(name), types.get(name)];
    const isInReach = home === undefined || (defined.has(name) && dominators.get(label)?.has(home));
    if (!found || !isInReach) fail(site, `${cite(name)} is not defined before this`);
    requireType(site, found, type);
  }

  return blocks.map(({ label, body }): Block => {
    const predecessors = blocks
      .filter((block) => endOf(block).labels?.includes(label))
      .map((block) => block.label);
    const [first = [], ...others] = predecessors.map((each) => dominators.get(each));
    const common = [...first].filter((each) => others.every((other) => other?.has(each)));
    dominators.set(label, new Set([...common, label]));
    const checked = body.map((instruction, index) => {
      const isPhi = instruction.opcode === "phi";
      if (isPhi && (predecessors.length === 0 || (index > 0 && body[index - 1].opcode !== "phi"))) {
        fail(instruction.site, "a phi must open a block that a branch leads to");
      }
      const own = isPhi ? fromEach(instruction, predecessors) : instruction;
      for (const [at, value] of own.operands.entries()) {
        requireDefined(value, isPhi ? predecessors[at] : label, own);
      }
      defined.add(own.name);
      return own;
    });
    return { label, body: checked };
  });
}
