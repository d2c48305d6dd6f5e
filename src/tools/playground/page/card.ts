// One problem's answer. Its details are drawn, and its strips filled, once it is open.
import { button, type Child, fill, html } from "../../audit/page/browser/dom.ts";
import { count } from "../../audit/wording.ts";
import type { Answer, Heading, Refutation, Subject, Verdict } from "../protocol.ts";
import { refutationLines, refutationView, widthsText } from "./bits.ts";
import { type Certificate, chainView } from "./chain.ts";
import type { Position } from "./editor.ts";
import { plainText, prose } from "./places.ts";
import { type Choices, Strip } from "./strip.ts";
import { code } from "./tokens.ts";

export const TITLES: Readonly<Record<Verdict, string>> = {
  proved: "Proved",
  false: "False",
  unknown: "Not decided",
  error: "Error",
  skipped: "Skipped",
  simplified: "Simplified",
  unchanged: "Unchanged",
  exact: "Exact condition",
  sufficient: "Sufficient condition",
  trivial: "Nothing better found",
};
const SMTLIB_RESULTS: Partial<Record<Verdict, string>> = { proved: "unsat", false: "sat" };
const MOST_STRIPS = 3;

/** What a card needs of the page. */
export interface Surroundings {
  readonly format: string;
  /** Whether the input has just one problem, which may then take all the room. */
  readonly isAlone: boolean;
  goTo(position: Position): void;
  fillStrip(strip: Strip, subject: Subject): void;
  retry(strip: Strip, subject: Subject, width: number): void;
  download(subject: Subject, name: string, statement?: string): Promise<void>;
}

function extentOf({ extent, refutation }: Answer): string {
  const at = refutation && widthsText(refutation);
  return at ? `at ${at}` : (extent ?? "");
}

function stepsView(steps: NonNullable<Answer["steps"]>): HTMLElement {
  const items = steps.map(({ term, by }) =>
    html("li", {}, code(`= ${term}`), html("small", {}, by)),
  );
  const title = html("summary", {}, count(steps.length, "step"));
  return html("details", { class: "steps" }, title, html("ol", {}, items));
}

/** The answer in a sentence, for a screen reader. */
export function spoken(answer: Answer): string {
  const { verdict, found, message, narrowings = [], warnings = [] } = answer;
  const parts = [`${TITLES[verdict]} ${extentOf(answer)}`.trim(), found, message?.split("\n")[0]];
  const all = [...parts, ...narrowings, ...warnings.map((each) => `Warning: ${each}`)];
  return plainText(all.filter(Boolean).join(". "));
}

/** The answer for the clipboard. `refutation` is the one on show. */
function copied(answer: Answer, refutation?: Refutation): string {
  const { verdict, statement, rule, message, narrowings = [], warnings = [], output = [] } = answer;
  const lines = [
    `${TITLES[verdict]} ${extentOf({ ...answer, refutation })}`.trim(),
    rule ?? statement,
    message,
    ...narrowings.map((each) => `Only where ${each}`),
    ...warnings.map((each) => `Warning: ${each}`),
    ...(refutation ? refutationLines(refutation) : []),
    ...(answer.details ?? []),
    ...output,
  ];
  return plainText(lines.filter(Boolean).join("\n"));
}

function copyButton(title: string, text: () => string): HTMLElement {
  const element = button(
    "Copy",
    async () => {
      try {
        await navigator.clipboard.writeText(text());
        element.textContent = "Copied";
      } catch {
        element.textContent = "Not allowed";
      }
      setTimeout(() => fill(element, "Copy"), 1500);
    },
    title,
  );
  element.className = "copy";
  return element;
}

export class Card {
  readonly element = html("details", { class: "card waiting" });
  isAnswered = false;
  readonly #summary = html("summary", {});
  #shownRefutation: Refutation | undefined;

  constructor(
    readonly heading: Heading,
    readonly subject: Subject,
    readonly page: Surroundings,
  ) {
    this.#summary.dataset.focus = this.#key;
    this.element.append(this.#summary);
    this.showProgress("Waiting");
  }

  /** The same for this problem's card in the next run. */
  get #key(): string {
    return `${this.subject.index}${this.subject.isGeneral ? "g" : ""}`;
  }

  showProgress(state: "Waiting" | "Working" | "Stopped"): void {
    this.#setKind(state.toLowerCase());
    fill(this.#summary, html("span", { class: "verdict" }, state), this.#name());
  }

  show(answer: Answer, seconds: number, isOpen: boolean): void {
    const { verdict, warnings = [] } = answer;
    const result = this.page.format === "smtlib" && SMTLIB_RESULTS[verdict];
    this.isAnswered = true;
    this.#setKind(warnings.length > 0 && answer.chain ? `${verdict} warned` : verdict);
    fill(
      this.#summary,
      html("span", { class: "verdict" }, TITLES[verdict]),
      html("span", { class: "extent" }, extentOf(answer), result && ` (${result})`),
      warnings.length > 0 && html("span", { class: "flag" }, "warning"),
      this.#name(),
      verdict !== "error" && html("small", { class: "time" }, `${seconds.toFixed(2)} s`),
    );
    const draw = (): void => {
      if (!this.element.open || this.element.children.length > 1) return;
      this.element.append(html("div", { class: "body" }, this.#details(answer)));
    };
    this.element.addEventListener("toggle", draw);
    this.element.open ||= isOpen;
    draw();
  }

  #setKind(kind: string): void {
    this.element.className = `card ${kind}${this.subject.isGeneral ? " general" : ""}`;
  }

  #name(): HTMLElement {
    if (this.subject.isGeneral) return html("span", { class: "name" }, "lifted to any width");
    const { name, line } = this.heading;
    return html("span", { class: "name" }, name, html("small", {}, ` line ${line}`));
  }

  #details(answer: Answer): Child {
    const {
      found,
      message,
      narrowings = [],
      warnings = [],
      details,
      hint,
      output,
      refutation,
      chain,
      rule,
      steps,
    } = answer;
    const note = (kind: string, label: string, text: string): HTMLElement =>
      html("p", { class: `note ${kind}` }, html("b", {}, label), " ", this.#prose(text));
    return [
      found === undefined
        ? copyButton("Copy the answer", () => copied(answer, this.#shownRefutation))
        : html(
            "div",
            { class: "result" },
            html("p", { class: "found" }, code(found)),
            copyButton("Copy the result", () => found),
          ),
      rule !== undefined &&
        html(
          "pre",
          { class: "rule" },
          rule.split("\n").map((line) => [code(line, this.page.format), "\n"]),
        ),
      this.#statement(answer),
      steps && steps.length > 1 && stepsView(steps),
      message && html("p", { class: "message" }, this.#prose(message)),
      narrowings.map((each) => note("narrowing", "Only where", each)),
      warnings.map((each) => note("warning", "Warning", each)),
      refutation && this.#refutation(refutation),
      details && html("pre", { class: "printed" }, details.join("\n")),
      hint && html("p", { class: "hint" }, this.#prose(hint)),
      output && html("pre", { class: "printed" }, output.join("\n")),
      chain &&
        chainView(
          chain,
          this.#certificate(answer),
          this.page.isAlone && !answer.hasGeneral && !rule,
        ),
    ];
  }

  #prose(text: string): Child {
    return prose(text, this.page.goTo);
  }

  /** A translated statement is long, and few need it. */
  #statement({ statement }: Answer): Child {
    if (statement === undefined) return undefined;
    const text = html("p", { class: "statement" }, code(statement));
    if (this.page.format === "notation") return text;
    const title = `The ${this.subject.input.mode === "prove" ? "rule" : "theorem"} in the notation`;
    return html("details", { class: "translation" }, html("summary", {}, title), text);
  }

  #refutation(first: Refutation): Child {
    const shown = html("section", { class: "counterexample" }, refutationView(first));
    this.#shownRefutation = first;
    const choices: Choices = {
      show: (refutation) => {
        this.#shownRefutation = refutation;
        fill(shown, refutationView(refutation));
        for (const strip of strips) strip.press(refutation);
      },
      retry: (strip, width) => this.page.retry(strip, this.subject, width),
      resume: (strip) => this.page.fillStrip(strip, this.subject),
    };
    const strips = first.widths
      .slice(0, first.isRun ? 0 : MOST_STRIPS)
      .map((_, variable) => new Strip(first, variable, choices, `${this.#key} ${variable}`));
    for (const strip of strips) this.page.fillStrip(strip, this.subject);
    return [strips.map(({ element }) => element), shown];
  }

  #certificate({ statement }: Answer): Certificate {
    const stem =
      (this.heading.name ?? "")
        .replace(/[^\w-]+/g, "_")
        .replace(/^-/, "_")
        .slice(0, 60) || "statement";
    const file = `${stem}${this.subject.isGeneral ? "_general" : ""}.cert`;
    const action = async (): Promise<void> => {
      if (element.ariaBusy === "true") return;
      fill(element, "Writing certificate…").ariaBusy = "true";
      await this.page.download(this.subject, file, statement);
      fill(element, "Download certificate").ariaBusy = "false";
    };
    const element = button("Download certificate", action);
    return { button: element, file };
  }
}
