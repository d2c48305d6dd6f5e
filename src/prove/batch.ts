// Many inputs on many workers. Inputs are read when their turn comes, and answers go out in order.

import { countChecks } from "../formats/smtlib/count.ts";
import { Scheduler } from "../jobs/scheduler.ts";
import { UsageError } from "../system/errors.ts";
import { Lane, type Settings } from "./lane.ts";
import type { Answer, Problem } from "./tasks.ts";

export interface Input {
  readonly file: string;
  readonly language: Problem["language"];
  /** The rules in its text, if it is a rule file. */
  readonly rulesIn?: (text: string) => readonly NonNullable<Problem["rule"]>[];
  /** May throw a `UsageError`, which becomes this input's answer. */
  readonly read: () => string;
}

export interface Listener {
  /** Called in the order of the inputs. */
  readonly onAnswer: (answer: Answer, problem: Problem) => void;
  /** An input turned out to hold this many problems. */
  readonly onRead?: (count: number) => void;
  /** Called as soon as a problem is done. */
  readonly onDone?: (problem: Problem) => void;
}

interface Item {
  readonly problem: Problem;
  /** The answer, if the input could not even be read. */
  readonly refusal?: Answer;
}

function shared(text: string): SharedArrayBuffer {
  const memory = new SharedArrayBuffer(Buffer.byteLength(text));
  Buffer.from(memory).write(text);
  return memory;
}

function* itemsOf(inputs: readonly Input[], { onRead }: Listener): Generator<Item> {
  for (const [input, { file, language, read, rulesIn }] of inputs.entries()) {
    const only: Problem = { file, language, text: "", input, index: 0, count: 1 };
    let source: string;
    let rules: ReturnType<NonNullable<Input["rulesIn"]>> | undefined;
    try {
      source = read();
      rules = rulesIn?.(source).map(({ name, line }) => ({ name, line }));
      if (rules?.length === 0) throw new UsageError(`${file}: it holds no rule`);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      yield { problem: only, refusal: { result: "error", message: error.message, seconds: 0 } };
      continue;
    }
    const count = rules?.length ?? (language === "smtlib" ? Math.max(1, countChecks(source)) : 1);
    onRead?.(count);
    const text = count > 1 ? shared(source) : source;
    for (let index = 0; index < count; index++)
      yield { problem: { ...only, text, index, count, rule: rules?.[index] } };
  }
}

export async function runBatch(
  inputs: readonly Input[],
  settings: Settings & { readonly jobs: number },
  listener: Listener,
): Promise<void> {
  const lanes: Lane[] = [];
  const idle: Lane[] = [];
  const scheduler = new Scheduler<Item, readonly Answer[]>({
    async run({ problem, refusal }) {
      if (refusal) return [refusal];
      const lane = idle.pop() ?? new Lane(settings);
      if (!lanes.includes(lane)) lanes.push(lane);
      const answers = await lane.answer(problem);
      idle.push(lane);
      return answers;
    },
    onDone: ({ problem }) => listener.onDone?.(problem),
  });
  try {
    await scheduler.stream(itemsOf(inputs, listener), settings.jobs, ({ problem }, answers) => {
      for (const answer of answers) listener.onAnswer(answer, problem);
    });
  } finally {
    for (const lane of lanes) lane.close();
  }
}
