// One run of one input: its answers in order, and then the strips of the cards that are open.

import { messageOf } from "../../../support/thrown.ts";
import { fill, html } from "../../audit/page/browser/dom.ts";
import { count } from "../../audit/wording.ts";
import type { Answer, AtWidth, Input, Subject, Verdict } from "../protocol.ts";
import { Card, type Surroundings, spoken, TITLES } from "./card.ts";
import type { Editor, Mark } from "./editor.ts";
import { marksOf } from "./places.ts";
import type { Strip } from "./strip.ts";
import { type EngineWorker, Overdue, Stopped } from "./worker.ts";

/** Among more answers than this, only so many are opened, of those that need a look. */
const MOST_OPEN = 3;
/** The time limit for each width of a strip, until one is asked for again. */
const SECONDS_PER_WIDTH = 0.5;

export interface Screen {
  readonly editor: Editor;
  readonly answers: HTMLElement;
  showFormat(format: string): void;
  /** Gives the focus back to the control that had it in the last answers, once that is drawn. */
  restoreFocus(): void;
  showBusy(isBusy: boolean): void;
  /** `aloud` is for screen readers, which do not see the cards appear. */
  showStatus(text: string, aloud?: string): void;
}

const needsLook = ({ verdict }: Answer): boolean => verdict !== "proved";

function tally(answers: readonly Answer[]): string {
  const parts = (Object.keys(TITLES) as Verdict[]).flatMap((verdict) => {
    const { length } = answers.filter((each) => each.verdict === verdict);
    if (length === 0) return [];
    const isNoun = verdict === "error" || verdict === "exact" || verdict === "sufficient";
    if (verdict === "trivial") return `${length} with nothing better found`;
    return isNoun ? count(length, TITLES[verdict]) : `${length} ${TITLES[verdict]}`;
  });
  const narrowed = answers.filter(({ chain, narrowings }) => chain && narrowings?.length).length;
  const warnings = answers.flatMap((each) => each.warnings ?? []).length;
  const remarks = [
    narrowed > 0 && `${narrowed} under conditions`,
    warnings > 0 && count(warnings, "warning"),
  ];
  return [parts.join(", ").toLowerCase(), ...remarks].filter(Boolean).join("; ");
}

function save(bytes: Uint8Array<ArrayBuffer>, name: string): void {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export class Run {
  #cards: Card[] = [];
  readonly #answers: Answer[] = [];
  readonly #marks: Mark[] = [];
  /** The work that is queued. Each piece waits for the one before. */
  #work: Promise<void> = Promise.resolve();
  #queued = 0;
  /** Counts the stops, so that work can tell whether it was queued before the last. */
  #stops = 0;

  constructor(
    readonly input: Input,
    readonly engine: EngineWorker,
    readonly screen: Screen,
  ) {
    this.#queue(() => this.#answerAll());
  }

  /** `grace` is as for the worker. */
  stop(grace?: number): void {
    this.#stops++;
    this.engine.stop(grace);
    if (this.#queued === 0) return;
    [this.#queued, this.#work] = [0, Promise.resolve()];
    for (const card of this.#cards) if (!card.isAnswered) card.showProgress("Stopped");
    this.screen.showBusy(false);
  }

  #queue(piece: () => Promise<void>): void {
    const stops = this.#stops;
    this.#queued++;
    this.screen.showBusy(true);
    this.#work = this.#work.then(async () => {
      try {
        if (stops === this.#stops) await piece();
      } catch (error) {
        if (!(error instanceof Stopped)) this.#showFault(error);
      }
      if (stops === this.#stops && --this.#queued === 0) this.screen.showBusy(false);
    });
  }

  #showFault(error: unknown): void {
    const cause = error instanceof Overdue ? "it ran out of time" : messageOf(error);
    this.screen.showStatus(`The engine failed: ${cause}`);
  }

  async #answerAll(): Promise<void> {
    const { input, screen } = this;
    const { format, problems } = await this.engine.ask("outline", input);
    const page: Surroundings = {
      format,
      goTo: (position) => screen.editor.goTo(position),
      isAlone: problems.length === 1,
      fillStrip: (strip, subject) =>
        this.#queue(() => this.#decide(strip, subject, strip.untried, SECONDS_PER_WIDTH)),
      retry: (strip, subject, width) =>
        this.#queue(() => this.#decide(strip, subject, [width], input.seconds)),
      download: (...args) => this.#download(...args),
    };
    this.#cards = problems.map((heading, index) => new Card(heading, { input, index }, page));
    screen.showFormat(format);
    screen.editor.showMarks([]);
    screen.answers.inert = false;
    fill(
      screen.answers,
      this.#cards.map(({ element }) => element),
    );
    const isFew = problems.length <= MOST_OPEN;
    const sentences: string[] = [];
    for (const card of [...this.#cards]) {
      const isOpen = (answer: Answer): boolean =>
        isFew ||
        answer.found !== undefined ||
        (needsLook(answer) && this.#answers.filter(needsLook).length < MOST_OPEN);
      const answer = await this.#fill(card, isOpen);
      this.#answers.push(answer);
      sentences.push(spoken(answer));
      if (answer.followedBy) {
        const { heading, answer: fault } = answer.followedBy;
        const last = new Card(heading, card.subject, page);
        card.element.after(last.element);
        this.#show(last, fault, 0, true);
        this.#answers.push(fault);
        sentences.push(spoken(fault));
      }
      if (!answer.hasGeneral) continue;
      const general = new Card(card.heading, { ...card.subject, isGeneral: true }, page);
      card.element.after(general.element);
      this.#cards.push(general);
      sentences.push(`Lifted to any width: ${spoken(await this.#fill(general, () => isFew))}`);
    }
    const summary = tally(this.#answers);
    screen.showStatus(summary, isFew ? sentences.join(". ") : summary);
  }

  async #fill(card: Card, isOpen: (answer: Answer) => boolean): Promise<Answer> {
    const start = performance.now();
    card.showProgress("Working");
    const answer = await this.#answer(card.subject);
    this.#show(card, answer, (performance.now() - start) / 1000, isOpen(answer));
    return answer;
  }

  #show(card: Card, answer: Answer, seconds: number, isOpen: boolean): void {
    card.show(answer, seconds, isOpen);
    this.screen.restoreFocus();
    const marks = marksOf(answer);
    this.#marks.push(...marks);
    if (marks.length > 0) this.screen.editor.showMarks(this.#marks);
  }

  async #answer(subject: Subject): Promise<Answer> {
    try {
      return await this.engine.ask("answer", subject);
    } catch (error) {
      if (error instanceof Stopped) throw error;
      const late = `the time limit of ${this.input.seconds} s ran out`;
      const message = error instanceof Overdue ? late : `the engine failed: ${messageOf(error)}`;
      return { verdict: "unknown", message };
    }
  }

  async #decide(strip: Strip, subject: Subject, widths: number[], seconds: number): Promise<void> {
    const undecided = (error: unknown): AtWidth => {
      if (error instanceof Stopped) throw error;
      return { standing: "undecided" };
    };
    for (const width of widths) {
      const reply = this.engine.ask("atWidth", subject, strip.variable, width, seconds);
      strip.set(width, await reply.catch(undecided));
    }
  }

  async #download(subject: Subject, name: string, statement?: string): Promise<void> {
    try {
      save(await this.engine.askAtOnce("certificate", subject, statement), name);
    } catch (error) {
      this.#showFault(error);
    }
  }
}
