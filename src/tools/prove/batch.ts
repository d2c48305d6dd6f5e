// Many inputs on many workers. Inputs are read when their turn comes, and answers go out in order.

import type { After, Heading, Outline, Problems } from "../../formats/format.ts";
import { Scheduler } from "../../runtime/jobs/scheduler.ts";
import { UsageError } from "../../runtime/system/errors.ts";
import { type Selection, select } from "../check/select.ts";
import { Lane, type Settings } from "./lane.ts";
import { nameOf } from "./names.ts";
import type { Answer, Problem } from "./tasks.ts";

export interface Input {
  readonly file: string;
  readonly format: Outline;
  readonly simplify?: Problem["simplify"];
  /** May throw a `UsageError`, which becomes this input's answer. */
  readonly read: () => string;
  readonly condition?: Problem["condition"];
  /** The module after a pass, if this is the one before it. */
  readonly after?: Pick<Input, "file" | "read">;
}

export interface Listener {
  /** Called in the order of the inputs. */
  readonly onAnswer: (answer: Answer, problem: Problem) => void;
  /** How many problems are known so far, with one for each input that is not yet read. */
  readonly onTotal?: (total: number) => void;
  /** Told how many functions of a module stay as they are. */
  readonly onUnchanged?: (count: number) => void;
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

function* itemsOf(
  inputs: readonly Input[],
  { onTotal, onUnchanged }: Partial<Listener>,
): Generator<Item> {
  let total = inputs.length;
  for (const [input, { file, format, read, condition, simplify, after }] of inputs.entries()) {
    const only: Problem = {
      file,
      language: format.name,
      text: "",
      input,
      index: 0,
      count: 1,
      condition,
      simplify,
    };
    let source: string;
    let later: After | undefined;
    let headings: Problems<Heading> | undefined;
    try {
      source = read();
      later = after && { file: after.file, text: after.read() };
      if (later) headings = format.changesIn?.(source, file, later);
      else headings = simplify ? [{ line: 1 }] : format.problemsIn(source, file);
      if (!headings)
        throw new UsageError(`${file}: --after takes LLVM IR, and this is ${format.name}`);
      if (headings.length === 0 && !headings.unchanged) {
        throw new UsageError(`${file}: it holds no ${later ? "function" : "rule"}`);
      }
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      yield { problem: only, refusal: { result: "error", message: error.message, seconds: 0 } };
      continue;
    }
    const count = headings.length;
    total += count - 1;
    onTotal?.(total);
    if (headings.unchanged !== undefined) onUnchanged?.(headings.unchanged);
    const sent = (text: string): Problem["text"] => (count > 1 ? shared(text) : text);
    const texts = { text: sent(source), after: later && { ...later, text: sent(later.text) } };
    for (const [index, { name, line }] of headings.entries()) {
      const rule = name === undefined ? undefined : { name, line };
      yield { problem: { ...only, ...texts, index, count, rule } };
    }
  }
}

/** An input that cannot be read may hold any name, so its error is a part of every selection. */
function selected(
  inputs: readonly Input[],
  selection: Selection,
  { onTotal, onUnchanged }: Listener,
): Item[] {
  const all = [...itemsOf(inputs, { onUnchanged })].map((item) => ({
    ...item,
    name: nameOf(item.problem),
  }));
  const readable = all.filter(({ refusal }) => !refusal);
  let chosen = new Set<Item>();
  try {
    chosen = new Set(select(readable, selection, all[0]?.problem.rule ? "rule" : "problem"));
  } catch (error) {
    if (readable.length === all.length) throw error;
  }
  const items = all.filter((item) => item.refusal || chosen.has(item));
  onTotal?.(items.length);
  return items;
}

export async function runBatch(
  inputs: readonly Input[],
  settings: Settings & Selection & { readonly jobs: number },
  listener: Listener,
): Promise<void> {
  const isWhole = !settings.only && !settings.shard;
  const items = isWhole ? itemsOf(inputs, listener) : selected(inputs, settings, listener);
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
    await scheduler.stream(items, settings.jobs, ({ problem }, answers) => {
      for (const answer of answers) listener.onAnswer(answer, problem);
    });
  } finally {
    for (const lane of lanes) lane.close();
  }
}
