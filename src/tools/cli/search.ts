// `anywidth search`: finds theorems by name, by operator or by pattern.

import { Command } from "commander";
import { Pool } from "../../runtime/jobs/pool.ts";
import { showProblem } from "../../runtime/project/scripts.ts";
import { showPlace } from "../../runtime/system/files.ts";
import { colors, oneLine } from "../../runtime/system/terminal.ts";
import { counted, printable } from "../../runtime/system/text.ts";
import type { Criterion } from "../audit/search/query.ts";
import type { Findings, Hit, Search } from "../audit/search/search.worker.ts";
import { isPath, placesToLook } from "../audit/sources.ts";
import { EXIT, UsageError } from "./errors.ts";
import { collect } from "./options.ts";

interface Options {
  readonly name?: readonly string[];
  readonly op?: readonly string[];
  readonly pattern?: readonly string[];
  readonly json?: boolean;
}

/** It only stops a script that never finishes loading. */
const LIMIT_SECONDS = 60;

const EXAMPLES = `
Examples:
  $ anywidth search firstn
  $ anywidth search "<<" "&"
  $ anywidth search "_ << _ <=u _"
  $ anywidth search "x & ~x" lemmas/

It looks in your lemmas/ and proofs/ and in the bundled library, or only in the paths given.
Exits with 0 if it finds something, 1 if not, and 2 for bad usage or a script that cannot be loaded.`;

function hitText(hit: Hit): string {
  const { bold, dim, yellow } = colors;
  const heading = [
    bold(oneLine(hit.name)),
    ...(hit.assumed ? [yellow("assumed")] : []),
    ...(hit.definition ? [yellow("definition")] : []),
    dim(oneLine(hit.file ? showPlace(hit) : "bundled")),
  ];
  return `${heading.join("  ")}\n  ${oneLine(hit.statement) || "(its statement cannot be read)"}`;
}

function tallyOf(hits: readonly Hit[]): string {
  const definitions = hits.filter(({ definition }) => definition).length;
  const theorems = counted(hits.length - definitions, "theorem");
  return definitions > 0 ? `${theorems}, ${counted(definitions, "definition")}` : theorems;
}

async function search(words: readonly string[], options: Options): Promise<void> {
  const ofKind = (kind: Criterion["kind"], texts: readonly string[] = []): Criterion[] =>
    texts.map((text) => ({ kind, text: text.trim() }));
  const paths = words.filter(isPath);
  const criteria = [
    ...ofKind(
      "word",
      words.filter((word) => !isPath(word)),
    ),
    ...ofKind("name", options.name),
    ...ofKind("operator", options.op),
    ...ofKind("pattern", options.pattern),
  ];
  if (criteria.length === 0 && paths.length === 0) {
    throw new UsageError('say what to look for, as in `anywidth search "_ << _ <=u _"`');
  }
  const pool = new Pool<Search, Findings>({ worker: "audit/search/search", jobs: 1 });
  const { hits, problems, hint } = await pool
    .run({ places: placesToLook(paths), criteria }, LIMIT_SECONDS)
    .finally(() => pool.close());

  const lines = hits.map((hit) => (options.json ? JSON.stringify(hit) : hitText(hit)));
  process.stdout.write(lines.map((line) => `${line}\n`).join(""));
  const notes = [
    ...problems.map((problem) => `error: ${showProblem(problem)}`),
    ...(hits.length === 0 ? [hint ?? "no theorem fits"] : []),
    ...(hits.length > 0 && !options.json ? [`\n${tallyOf(hits)}`] : []),
  ];
  for (const note of notes) process.stderr.write(`${printable(note)}\n`);
  if (problems.length > 0) process.exitCode = EXIT.usage;
  else process.exitCode = hits.length > 0 ? EXIT.success : EXIT.negative;
}

export const command: Command = new Command("search")
  .description("find theorems and definitions by name, by operator or by pattern; it runs no proof")
  .argument("[words...]", "names, operators and patterns, which must all fit; or paths to look in")
  .option("--name <text>", "the name holds this; * stands for any text", collect)
  .option("--op <operator>", "the statement mentions this, by symbol or by name", collect)
  .option("--pattern <pattern>", "a part of the statement has this form; _ is any term", collect)
  .option("--json", "print one JSON object for each theorem")
  .addHelpText("after", EXAMPLES)
  .action(search);
