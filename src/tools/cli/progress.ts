// A progress bar on standard error. It draws on a terminal only.
import { clearLine, cursorTo } from "node:readline";
import { printable } from "../../runtime/system/text.ts";

const BAR_WIDTH = 20;
const REDRAW_MILLISECONDS = 80;

export class Progress {
  #done = 0;
  #label = "";
  #isDrawn = false;
  readonly #timer: NodeJS.Timeout | undefined;
  readonly #clear = (): void => {
    if (!this.#isDrawn) return;
    cursorTo(process.stderr, 0);
    clearLine(process.stderr, 0);
    this.#isDrawn = false;
  };

  /** `total` may be raised as more work is found. */
  constructor(public total: number) {
    if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
    this.#timer = setInterval(() => this.#draw(), REDRAW_MILLISECONDS).unref();
    process.on("exit", this.#clear);
  }

  /** One more item is done. */
  advance(label = ""): void {
    this.#done++;
    this.#label = label;
  }

  /** Prints a line on standard output, above the bar. */
  print(line: string): void {
    this.#clear();
    process.stdout.write(`${line}\n`);
  }

  /** The same on standard error. */
  complain(line: string): void {
    this.#clear();
    process.stderr.write(`${line}\n`);
  }

  stop(): void {
    clearInterval(this.#timer);
    process.off("exit", this.#clear);
    this.#clear();
  }

  #draw(): void {
    const filled = Math.round(BAR_WIDTH * Math.min(1, this.#done / (this.total || 1)));
    const bar = "█".repeat(filled).padEnd(BAR_WIDTH, "░");
    const line = `${bar} ${this.#done}/${this.total} ${printable(this.#label).split("\n")[0]}`;
    this.#clear();
    process.stderr.write(line.slice(0, (process.stderr.columns || 80) - 1));
    this.#isDrawn = true;
  }
}
