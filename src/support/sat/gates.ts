// A graph whose every gate is in a SAT solver at once, so that its wires are the solver's literals.
import type { Budget } from "../budget.ts";
import { AND, clausesOf, Graph, INPUT, ITE, MAJORITY } from "./graph.ts";
import { Sat } from "./solver.ts";
import { nodeOf, OFF, ON, type Wire } from "./wires.ts";

export { OFF, ON, type Wire };

const STEPS_PER_GATE = 4;

export class Gates extends Graph {
  readonly sat: Sat;

  constructor(budget: Budget) {
    super(budget);
    this.sat = new Sat(budget);
    this.sat.addClause([this.sat.newLiteral()]);
  }

  /** Input literals, true in the solver's model, that are enough to fix the given ones. */
  inputsBehind(literals: readonly Wire[]): Wire[] {
    const inputs: Wire[] = [];
    const reached = new Set(literals.map(nodeOf));
    const { sat } = this;
    for (const node of reached) {
      const kind = node < this.size ? this.kindOf(node) : INPUT;
      if (kind === INPUT) {
        inputs.push(2 * node + Number(!sat.holds(2 * node)));
        continue;
      }
      const [a, b, c] = [this.operandOf(node, 0), this.operandOf(node, 1), this.operandOf(node, 2)];
      if (kind === AND && !sat.holds(2 * node)) {
        const prefersSecond = sat.holds(a) || (!sat.holds(b) && reached.has(nodeOf(b)));
        reached.add(nodeOf(prefersSecond ? b : a));
      } else reached.add(nodeOf(a)).add(nodeOf(kind === ITE && !sat.holds(a) ? c : b));
      if (kind === MAJORITY) reached.add(nodeOf(c));
    }
    return inputs;
  }

  protected override nextNode(): number {
    this.budget.spend(STEPS_PER_GATE);
    return nodeOf(this.sat.newLiteral());
  }

  protected override onGate(node: number): void {
    const [a, b, c] = [this.operandOf(node, 0), this.operandOf(node, 1), this.operandOf(node, 2)];
    for (const clause of clausesOf(this.kindOf(node), 2 * node, a, b, c))
      this.sat.addClause(clause);
  }
}
