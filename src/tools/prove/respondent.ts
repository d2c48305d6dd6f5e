// The worker's side of a dialogue: it carries out one command at a time.

import type { Clock } from "../../api/driver/clock.ts";
import { locate } from "../../formats/smtlib/errors.ts";
import { reply, type ScriptModel } from "../../formats/smtlib/model.ts";
import { ScriptReader } from "../../formats/smtlib/script.ts";
import { expressions } from "../../formats/smtlib/syntax.ts";
import { errorAnswer, type Solver } from "./solver.ts";
import type { Response, Turn } from "./tasks.ts";

export class Respondent {
  #reader: ScriptReader | undefined;
  #model: ScriptModel | undefined;

  constructor(readonly solver: Solver) {}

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
    const { answer, model } = await this.solver.judge(checks[checked], "check", clock);
    this.#model = model;
    const { seconds, lemmaSeconds } = clock;
    return { kind: "checked", answer: { ...answer, seconds, lemmaSeconds } };
  }
}
