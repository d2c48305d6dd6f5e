// The worker's side of a dialogue: it carries out one command at a time.

import type { Clock } from "../../api/driver/clock.ts";
import { answerProblem, errorAnswer } from "../../api/driver/problem.ts";
import type { Means } from "../../api/driver/search.ts";
import { locate } from "../../formats/shared/smt/errors.ts";
import type { ScriptModel } from "../../formats/shared/smt/model.ts";
import { expressions } from "../../formats/shared/smt/syntax.ts";
import { questionOfCheck } from "../../formats/smtlib/question.ts";
import { reply } from "../../formats/smtlib/replies.ts";
import { ScriptReader } from "../../formats/smtlib/script.ts";
import type { Response, Turn } from "./tasks.ts";

export class Respondent {
  #reader: ScriptReader | undefined;
  #model: ScriptModel | undefined;

  constructor(readonly means: Means) {}

  async respond({ file, known, earlier, command }: Turn, clock: Clock): Promise<Response> {
    if (known === 0) this.#reader = new ScriptReader("", file);
    const reader = this.#reader;
    if (reader?.text.length !== known) return { kind: "behind" };
    const read = (text: string): void => {
      const origin = reader.text.length;
      reader.text += text;
      for (const whole of expressions(text, origin)) reader.execute(whole);
    };
    const { preamble, checks } = reader;
    const requests = () => checks.at(-1)?.requests ?? preamble;
    let [checked, asked] = [0, 0];
    try {
      if (earlier) await clock.apart(() => read(earlier));
      [checked, asked] = [checks.length, requests().length];
      read(command);
    } catch (error) {
      const answer = errorAnswer(locate(error, reader.text, file));
      return { kind: "refused", answer: { ...answer, seconds: clock.seconds } };
    }
    if (checks.length === checked) {
      const request = requests().at(asked);
      return { kind: "done", reply: request && reply(request, this.#model) };
    }
    this.#model = undefined;
    const pose = () =>
      questionOfCheck(checks[checked], (model) => {
        this.#model = model;
      });
    const { answers } = await answerProblem("check", { read: pose }, { means: this.means, clock });
    return { kind: "checked", answer: answers[0] };
  }
}
