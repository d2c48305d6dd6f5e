// A script that is answered command by command, as a client at the other end of a pipe needs.

import { lastCheck } from "../../api/driver/clock.ts";
import { Fault, fail, locate } from "../../formats/shared/smt/errors.ts";
import { type Expression, expressions, showExpression } from "../../formats/shared/smt/syntax.ts";
import { errorReply, infoReply, supportsOption } from "../../formats/smtlib/info.ts";
import { packageVersion } from "../../runtime/system/layout.ts";
import { Lane, type Settings } from "./lane.ts";
import { placedMessage } from "./report.ts";
import type { Answer, Problem, Response } from "./tasks.ts";

export interface Audience {
  /** The one reply that a command gets. */
  readonly onReply: (text: string) => void;
  /** The answer to a check, or an error. Its reply, if it has one, has been given. */
  readonly onAnswer: (answer: Answer, problem: Problem) => void;
}

const CHECKS = new Set(["check-sat", "check-sat-assuming"]);

/** The command's name and arguments as SMT-LIB spells them, as far as they are atoms. */
function wordsOf(whole: Expression | undefined): (string | undefined)[] {
  const items = whole?.kind === "list" ? whole.items.slice(0, 3) : [];
  return items.map((item) => (item.kind === "list" ? undefined : showExpression(item)));
}

function hasCommand(text: string, test: (words: (string | undefined)[]) => boolean): boolean {
  try {
    for (const whole of expressions(text)) if (test(wordsOf(whole))) return true;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
  }
  return false;
}

export const asksForSuccess = (text: string): boolean =>
  text.includes(":print-success") &&
  hasCommand(text, (words) => words.join(" ") === "set-option :print-success true");

/** Whether the sender of this text may be waiting to hear something. */
export const awaitsReply = (text: string): boolean =>
  asksForSuccess(text) ||
  hasCommand(text, ([name = ""]) => /^(check-sat|get-|echo$|exit$)/.test(name));

class Dialogue {
  readonly #lane: Lane;
  /** Every command so far, with blanks for those that failed. A new worker catches up from it. */
  #transcript = "";
  /** The end of it that the worker has not seen. */
  #unseen = "";
  #printsSuccess = false;
  #checks = 0;
  #last: Answer | undefined;

  constructor(
    readonly file: string,
    settings: Settings,
    readonly audience: Audience,
  ) {
    this.#lane = new Lane(settings);
  }

  /** Carries out the command in `text`, if there is one. False if that ends the dialogue. */
  async hear(text: string): Promise<boolean> {
    let words: (string | undefined)[];
    try {
      const [whole] = expressions(text, this.#transcript.length);
      if (!whole) return this.#pass(text);
      words = wordsOf(whole);
      const [name, option, value] = words;
      const isFlag = value === "true" || value === "false";
      if (name === "set-option" && option === ":print-success" && !isFlag) {
        fail(whole, ":print-success wants true or false");
      }
    } catch (error) {
      const { site, message } = locate(error, this.#transcript + text, this.file);
      return this.#refuse(text, { result: "error", site, message, seconds: 0 });
    }
    const [name = "", flag = ""] = words;
    if (name === "exit") {
      this.#acknowledge("success");
      return false;
    }
    if (name === "get-info") {
      const session = { version: packageVersion, last: this.#last && lastCheck(this.#last) };
      this.audience.onReply(infoReply(flag, session, this.#printsSuccess));
      return this.#pass(text);
    }
    const response = await this.#ask(text, CHECKS.has(name));
    if (response.kind === "refused") return this.#refuse(text, response.answer);
    if (response.kind === "checked") {
      this.#last = response.answer;
      this.#checks++;
      this.#report(response.answer);
    } else if (response.reply !== undefined) this.audience.onReply(response.reply);
    else this.#acknowledge(name === "set-option" ? this.#setOption(words) : "success");
    return true;
  }

  close(): void {
    this.#lane.close();
  }

  async #ask(command: string, isCheck: boolean): Promise<Exclude<Response, { kind: "behind" }>> {
    // Not sooner, since the worker holds the model of the last check.
    if (isCheck && this.#last?.isWorkerSpent) this.#lane.close();
    const [file, transcript, earlier] = [this.file, this.#transcript, this.#unseen];
    const known = transcript.length - earlier.length;
    let response = await this.#lane.turn({ file, known, earlier, command }, isCheck);
    while (response.kind === "behind") {
      response = await this.#lane.turn({ file, known: 0, earlier: transcript, command }, isCheck);
    }
    if (response.kind === "refused") this.#unseen = transcript;
    else [this.#transcript, this.#unseen] = [transcript + command, ""];
    return response;
  }

  #pass(text: string): true {
    this.#transcript += text;
    this.#unseen += text;
    return true;
  }

  /** Only a client that is told how each command went can know what is asserted after an error. */
  #refuse(text: string, answer: Answer): boolean {
    this.#pass(text.replace(/[^\n]/g, " "));
    this.#report(answer);
    return this.#printsSuccess;
  }

  #setOption([, option = "", value]: readonly (string | undefined)[]): string {
    if (option === ":print-success") this.#printsSuccess = value === "true";
    return supportsOption(option, value) ? "success" : "unsupported";
  }

  #acknowledge(reply: string): void {
    if (this.#printsSuccess) this.audience.onReply(reply);
  }

  #report(answer: Answer): void {
    if (answer.result !== "error") this.audience.onReply(answer.result);
    else this.#acknowledge(errorReply(`${placedMessage(answer)}`.replaceAll("\n", " ")));
    const [file, text, count] = [this.file, this.#transcript, this.#checks];
    const index = Math.max(0, count - 1);
    // Each transcript is a script of its own, which ends with this check.
    const problem: Problem = { file, language: "smtlib", text, input: index, index, count };
    // A client that asks for acknowledgements also asks for the values that it wants.
    this.audience.onAnswer({ ...answer, showsModel: this.#printsSuccess }, problem);
  }
}

/** Replies to each command before it takes the next. */
export async function converse(
  file: string,
  commands: Iterable<string> | AsyncIterable<string>,
  settings: Settings,
  audience: Audience,
): Promise<void> {
  const dialogue = new Dialogue(file, settings, audience);
  try {
    for await (const command of commands) if (!(await dialogue.hear(command))) break;
  } finally {
    dialogue.close();
  }
}
