// What a run of `prove` found, in sum.
import { counted } from "../../runtime/system/text.ts";
import type { Answer, Problem, Result } from "./tasks.ts";

export class Tally {
  readonly counts: Record<Result, number> = { unsat: 0, sat: 0, unknown: 0, error: 0, skipped: 0 };
  /** Undefined unless a whole module was read. */
  #unchanged: number | undefined;
  readonly #excluded = new Map<string, number>();
  /** Of the rewrites that are proved as written, by what became of their general rules. */
  readonly #general = { everywhere: 0, undecided: 0, failing: [] as string[] };

  readonly addUnchanged = (count: number): void => {
    this.#unchanged = (this.#unchanged ?? 0) + count;
  };

  add({ result, general, excludes = [] }: Answer, { rule }: Problem): void {
    this.counts[result as Result]++;
    for (const inputs of excludes)
      this.#excluded.set(inputs, (this.#excluded.get(inputs) ?? 0) + 1);
    if (result !== "unsat" || !general) return;
    if (general.result === "unsat" || general.holdsFrom) this.#general.everywhere++;
    else if (general.result === "unknown") this.#general.undecided++;
    else this.#general.failing.push(rule?.name ?? "");
  }

  #onGeneralRules(): string[] {
    const { everywhere, undecided, failing } = this.#general;
    if (this.#unchanged === undefined || everywhere + undecided + failing.length === 0) return [];
    const listed = failing.length > 0 ? `: ${failing.join(", ")}` : "";
    return [
      `${everywhere} proved at all widths from some width on, ${undecided} undecided there, ${failing.length} only as written${listed}`,
    ];
  }

  summary(seconds: number): string[] {
    const { unsat, sat, unknown, error, skipped } = this.counts;
    const others =
      this.#unchanged === undefined
        ? ""
        : `, ${skipped} skipped${this.#unchanged ? `, ${this.#unchanged} unchanged` : ""}`;
    return [
      ...this.#onGeneralRules(),
      ...[...this.#excluded].map(([inputs, count]) => `${count} not proved for ${inputs}`),
      `${unsat} unsat, ${sat} sat, ${unknown} unknown, ${counted(error, "error")}${others} in ${seconds.toFixed(1)} s`,
    ];
  }
}
