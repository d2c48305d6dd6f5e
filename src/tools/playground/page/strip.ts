// The widths at which a false rule fails. Each cell is an answer of its own, and none is guessed.
import { button, fill, html } from "../../audit/page/browser/dom.ts";
import type { AtWidth, Refutation } from "../protocol.ts";

type Standing = AtWidth["standing"] | "waiting";

const WIDTHS = [...Array.from({ length: 16 }, (_, index) => index + 1), 32, 64];

/** A sign as well as a colour, for those who cannot tell the colours apart. */
const LOOKS: Readonly<Record<Standing, { sign: string; text: string; hint?: string }>> = {
  fails: { sign: "×", text: "fails", hint: "choose one to see how" },
  holds: { sign: "✓", text: "holds, proved" },
  vacuous: { sign: "–", text: "no case met its conditions" },
  undecided: { sign: "?", text: "not decided", hint: "choose one to try longer" },
  waiting: { sign: "·", text: "no answer yet" },
};

const standingOf = (found?: AtWidth): Standing => found?.standing ?? "waiting";
const isOpen = (standing: Standing): boolean => standing === "undecided" || standing === "waiting";

export interface Choices {
  /** A width at which the rule fails was chosen. */
  show(refutation: Refutation): void;
  /** A width with no answer was chosen. */
  retry(strip: Strip, width: number): void;
  /** The widths that a stop left with no answer are asked for. */
  resume(strip: Strip): void;
}

export class Strip {
  readonly element: HTMLElement;
  readonly #name: string;
  readonly #cells = new Map<number, { button: HTMLButtonElement; found?: AtWidth }>();
  readonly #legend = html("p", { class: "legend" });

  /** `variable` is a position in the refutation's `widths`. `key` tells the strips of a page apart. */
  constructor(
    first: Refutation,
    readonly variable: number,
    readonly choices: Choices,
    key: string,
  ) {
    const [name, known] = first.widths[variable];
    this.#name = name;
    const written = first.written?.[variable] ?? known;
    for (const width of new Set([...WIDTHS, known, written].sort((a, b) => a - b))) {
      const button = html("button", {
        type: "button",
        tabindex: -1,
        "data-focus": `${key} ${width}`,
      });
      button.addEventListener("focus", () => this.#enterAt(width));
      button.addEventListener("click", () => this.#activate(width));
      button.toggleAttribute("data-after-gap", width > 1 && !this.#cells.has(width - 1));
      this.#cells.set(width, { button });
      this.#draw(width);
    }
    const buttons = [...this.#cells.values()].map(({ button }) => button);
    const row = html(
      "div",
      { class: "cells", role: "toolbar", "aria-label": `Values of ${name}` },
      buttons,
    );
    row.addEventListener("keydown", (event) => this.#move(event));
    const others = first.widths.flatMap(([other], at) =>
      at === variable ? [] : `${other} = ${first.written?.[at]}`,
    );
    const aside = first.written
      ? `, with ${others.join(" and ")} as written`
      : ", with the other widths free";
    const heading = html(
      "h3",
      {},
      "Widths",
      html("small", {}, " ", html("code", {}, name), others.length > 0 && aside),
    );
    const resume = button("Resume", () => {
      row.querySelector<HTMLElement>("[tabindex='0']")?.focus();
      choices.resume(this);
    });
    resume.className = "resume";
    this.element = html("section", { class: "strip" }, heading, row, this.#legend, resume);
    this.set(known, this.#has(first) ? { standing: "fails", refutation: first } : undefined);
    this.#enterAt(known);
    this.press(first);
  }

  /** Whether one of its cells stands for the widths of this counterexample. */
  #has({ widths, written }: Refutation): boolean {
    return !written || widths.every(([, size], at) => at === this.variable || size === written[at]);
  }

  get untried(): number[] {
    return [...this.#cells].filter(([, { found }]) => !found).map(([width]) => width);
  }

  set(width: number, found: AtWidth | undefined): void {
    const cell = this.#cells.get(width);
    if (cell) cell.found = found;
    this.#draw(width);
    const present = new Set([...this.#cells.values()].map(({ found }) => standingOf(found)));
    const keys = (Object.keys(LOOKS) as Standing[]).filter((each) => present.has(each));
    const keyOf = (standing: Standing): HTMLElement => {
      const { sign, text, hint } = LOOKS[standing];
      return html("span", {}, html("b", { class: standing }, sign), text, hint && ` (${hint})`);
    };
    fill(this.#legend, keys.map(keyOf));
  }

  /** Marks the width of the counterexample that is on show. */
  press(refutation: Refutation): void {
    const shown = this.#has(refutation) && refutation.widths[this.variable][1];
    for (const [width, { button }] of this.#cells) {
      button.setAttribute("aria-current", String(width === shown));
    }
  }

  #draw(width: number): void {
    const cell = this.#cells.get(width);
    if (!cell) return;
    const standing = standingOf(cell.found);
    const { sign, text } = LOOKS[standing];
    const button = fill(cell.button, String(width), html("b", {}, sign));
    button.className = standing;
    button.title = `${this.#name} = ${width}: ${text}`;
    button.setAttribute("aria-label", button.title);
    button.setAttribute("aria-disabled", String(standing !== "fails" && !isOpen(standing)));
  }

  #choose(width: number): void {
    const found = this.#cells.get(width)?.found;
    this.#enterAt(width);
    if (found?.standing === "fails") this.choices.show(found.refutation);
  }

  #activate(width: number): void {
    this.#choose(width);
    if (!isOpen(standingOf(this.#cells.get(width)?.found))) return;
    this.set(width, undefined);
    this.choices.retry(this, width);
  }

  /** The strip is one stop for Tab, and the arrow keys move within it. */
  #enterAt(entry: number): void {
    for (const [width, { button }] of this.#cells) button.tabIndex = width === entry ? 0 : -1;
  }

  #move(event: KeyboardEvent): void {
    const cells = [...this.#cells];
    const here = cells.findIndex(([, { button }]) => button === event.target);
    const moves = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: cells.length - 1 };
    const next = cells[moves[event.key as keyof typeof moves]];
    if (!next) return;
    event.preventDefault();
    next[1].button.focus();
    this.#choose(next[0]);
  }
}
