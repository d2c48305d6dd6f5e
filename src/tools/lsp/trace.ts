// The steps of one theorem's script, as far as a thread has told of them.
import type { SyntaxNode } from "@lezer/common";
import type { Outline, Span } from "../warm/outline.ts";
import type { StepEvent } from "../warm/protocol.ts";
import { type Cursor, innerSteps } from "./cursor.ts";

/** One step on one goal. */
export interface Run {
  readonly run: number;
  readonly goal: string;
  end?: Extract<StepEvent, { kind: "end" }>;
}

export interface Step {
  /** None for the start of the script. */
  readonly node?: SyntaxNode;
  /** One for each goal that came to it. */
  readonly runs: readonly Run[];
}

const keyOf = ({ from, to }: Span): string => `${from} ${to}`;

export class Trace {
  state: "running" | "done" | "cancelled" = "running";
  /** Why its thread was lost. */
  loss: string | undefined;
  readonly #outline: Outline;
  readonly #runs: Run[] = [];
  readonly #byStep = new Map<string | number, Run[]>();

  /** It runs the first `count` tactics. */
  constructor(
    readonly count: number,
    outline: Outline,
  ) {
    this.#outline = outline;
  }

  add(event: StepEvent): void {
    if (event.kind === "end") {
      this.#runs[event.run].end = event;
      return;
    }
    const { run, at, goal } = event;
    this.#runs[run] = { run, goal };
    const key = typeof at === "number" ? at : keyOf(this.#outline.callAt(at) ?? { from: 0, to: 0 });
    this.#byStep.set(key, [...(this.#byStep.get(key) ?? []), this.#runs[run]]);
  }

  /** The innermost step round the cursor that has started, or else the theorem's own tactic. */
  stepAt(cursor: Cursor): Step {
    for (const node of innerSteps(cursor, this.#outline)) {
      const runs = this.#byStep.get(keyOf(node));
      if (runs) return { node, runs };
    }
    const node: SyntaxNode | undefined = cursor.tactics[cursor.count - 1];
    return { node, runs: this.#byStep.get(node ? cursor.count - 1 : 0) ?? [] };
  }

  /** Why a step has no run. */
  get obstacle(): string {
    if (this.#runs.length === 0) return "the statement cannot be read";
    const hasFailed = [...this.#byStep].some(
      ([key, runs]) =>
        typeof key === "number" && runs.some(({ end }) => end?.failure !== undefined),
    );
    return hasFailed ? "an earlier step fails" : "no goal is left for this step";
  }
}
