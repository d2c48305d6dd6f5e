// The variables of a rule's statement: its inputs, and what the compiler may know about them.
import { type Term, variable } from "../../kernel/index.ts";

export class Unknowns {
  /** What a counterexample calls each variable. */
  readonly labels = new Map<Term, string>();
  readonly widths = new Map<Term, Term>();
  /** What holds of them. Some values always satisfy it, so it hides no case. */
  readonly facts = new Set<Term>();
  readonly #byKey = new Map<string, Term>();
  readonly #names = new Set<string>();

  /** A vector, or without a width a Boolean. The same label and operands give the same one. */
  get(label: string, width?: Term, operands?: readonly [string, ...Term[]]): Term {
    const key =
      operands?.map((each) => (typeof each === "string" ? each : each.id)).join() ?? label;
    const known = this.#byKey.get(key);
    if (known) return known;
    let name = label.replace("%", "v_").replace(/\W+/g, "_").replace(/_$/, "").slice(0, 40);
    while (this.#names.has(name)) name += "_";
    const unknown = variable(name, width ? "Bits" : "Bool");
    this.#names.add(name);
    this.#byKey.set(key, unknown);
    this.labels.set(unknown, label);
    if (width) this.widths.set(unknown, width);
    return unknown;
  }

  hasOneUse(register: string): Term {
    return this.get(`hasOneUse(${register})`);
  }

  /** Whether the precondition asks. */
  asksOneUse(register: string): boolean {
    return this.#byKey.has(`hasOneUse(${register})`);
  }
}
