// A goal as gates, with no proof yet. What has no circuit is an unknown, and so is each wide
// quotient, and at first each wide product.
import type { Operator, Term } from "../../../kernel/index.ts";
import { Blaster } from "../../../language/gates/blaster.ts";
import { areInOrder, isPowerOfTwo } from "../../../language/gates/circuits.ts";
import { isCostly, keyOf } from "../../../language/gates/machine.ts";
import { NoCircuit, type Row, type Signal, wiresOf } from "../../../language/gates/signals.ts";
import { MAX_WIDTH } from "../../../language/operators/values.ts";
import { bv_mul } from "../../../language/theory/index.ts";
import type { Graph } from "../../../support/sat/graph.ts";
import { nodeOf, ON } from "../../../support/sat/wires.ts";
import type { Scope } from "../../tactics/scope.ts";

/** A product or quotient whose result is a row of inputs. */
export interface Abstraction {
  readonly operator: Operator;
  readonly operands: readonly Row[];
  readonly result: Row;
}

/** Up to here, a multiplier is small: in bits, and in the ones of a constant factor. */
const SMALL_WIDTH = 6;
const FEW_ONES = 4;

function isWorthAbstracting(operator: Operator, [x, y]: readonly Row[]): boolean {
  if (x.length !== y.length || x.length <= SMALL_WIDTH || (x.isConstant && y.isConstant)) {
    return false;
  }
  if (operator !== bv_mul) return !isPowerOfTwo(y);
  const isSparse = y.isConstant && wiresOf(y).filter((wire) => wire === ON).length <= FEW_ONES;
  return areInOrder(x, y) && !isSparse;
}

export class Words extends Blaster {
  readonly unknowns = new Set<Term>();
  readonly abstractions = new Map<string, Abstraction>();
  /** By the node of an input: what it is a bit of, and its first input's node. */
  readonly owners = new Map<number, readonly [Term | Abstraction, number]>();
  readonly #failed = new Set<Term>();

  constructor(
    graph: Graph,
    readonly scope: Scope,
    readonly abstractsProducts: boolean,
  ) {
    super(graph);
  }

  protected override build(term: Term): Signal {
    if (this.#failed.has(term)) throw new NoCircuit();
    try {
      if (term.op) return super.build(term);
    } catch (error) {
      if (!(error instanceof NoCircuit)) throw error;
    }
    const width = term.sort === "Bits" ? this.scope.widthOf(term) : undefined;
    const isFixed = width?.kind === "integer" && width.value >= 0n && width.value <= MAX_WIDTH;
    if (term.sort !== "Bool" && !isFixed) {
      this.#failed.add(term);
      throw new NoCircuit();
    }
    this.unknowns.add(term);
    const row = this.inputs(width ? Number(width.value) : 1);
    this.#own(term, row);
    return width ? row : row.wire;
  }

  protected override known(operator: Operator, args: readonly Signal[]): Signal | undefined {
    const operands = args as readonly Row[];
    const mayAbstract = operator === bv_mul ? this.abstractsProducts : isCostly(operator);
    if (!mayAbstract || !isWorthAbstracting(operator, operands)) return super.known(operator, args);
    const key = keyOf(operator, operands);
    if (!this.abstractions.has(key)) {
      const abstraction = { operator, operands, result: this.inputs(operands[0].length) };
      this.abstractions.set(key, abstraction);
      this.#own(abstraction, abstraction.result);
    }
    return this.abstractions.get(key)?.result;
  }

  #own(owner: Term | Abstraction, row: Row): void {
    const entry = [owner, nodeOf(row.wire)] as const;
    for (const wire of wiresOf(row)) this.owners.set(nodeOf(wire), entry);
  }
}
