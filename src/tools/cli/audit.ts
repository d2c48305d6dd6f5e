// `anywidth audit`: the lemmas, definitions and assumptions under a theorem.
import { existsSync, statSync } from "node:fs";
import { Command, Option } from "commander";
import { showProblem } from "../../runtime/project/scripts.ts";
import { reserveOutput, writeOutput } from "../../runtime/system/outputs.ts";
import { oneLine } from "../../runtime/system/terminal.ts";
import { counted, printable } from "../../runtime/system/text.ts";
import { dotText } from "../audit/dot.ts";
import { Graph } from "../audit/graph.ts";
import { auditJson, jsonText } from "../audit/json.ts";
import type { Contents, Detail } from "../audit/protocol.ts";
import { type Reply, unused, uses, why } from "../audit/questions.ts";
import { isPath } from "../audit/sources.ts";
import { findSubject, theoremsIn } from "../audit/subject.ts";
import { auditText, type TreeOptions } from "../audit/text.ts";
import { type CheckOptions, DEFAULT_TIMEOUT } from "../check/checker.ts";
import { EXIT, UsageError } from "./errors.ts";
import { denyWarningsOption, jobsOption, positiveInteger, timeoutOption } from "./options.ts";
import { Progress } from "./progress.ts";

interface Options extends CheckOptions, TreeOptions {
  readonly why?: string;
  readonly uses?: string;
  readonly unused?: boolean;
  readonly json?: boolean;
  readonly dot?: boolean;
  readonly html?: string;
  readonly allowAssumed?: boolean;
  readonly denyWarnings?: boolean;
}

const EXAMPLES = `
Examples:
  $ anywidth audit ic_shl_xs_ugt
  $ anywidth audit ic_shl_xs_ugt --why firstn
  $ anywidth audit --uses bv_shl_eq
  $ anywidth audit --html audit.html

Exits with 0 if the theorems are proved, 1 if they are not or --why finds no path, and 2 for bad
usage or a script that cannot be loaded.`;

const print = (text: string): void => void process.stdout.write(`${text}\n`);
const warn = (text: string): void => void process.stderr.write(`${printable(text)}\n`);
const isAboutAll = (options: Options): boolean => options.uses !== undefined || !!options.unused;

function readArguments(words: readonly string[], options: Options): [string | undefined, string[]] {
  const [first, ...rest] = words;
  const isForPage = options.html !== undefined;
  if (isAboutAll(options)) return [options.uses, [...words]];
  if (first !== undefined && !isPath(first) && !(isForPage && existsSync(first))) {
    return [first, rest];
  }
  if (options.why === undefined && (isForPage || options.json || options.dot)) {
    return [undefined, [...words]];
  }
  throw new UsageError("name a theorem, as in `anywidth audit ic_shl_xs_ugt`, or see --help");
}

/** Before any work, since `--html proofs` is an easy slip. */
function requirePageFile(file: string): void {
  const isFolder = existsSync(file) && statSync(file).isDirectory();
  if (file === "" || isFolder || /\.(?:m?[tj]s|smt2|json|lock)$/.test(file))
    throw new UsageError(`--html takes the page to write, such as audit.html, and not "${file}"`);
  reserveOutput(file, "page");
}

function detailFor(options: Options): Detail {
  if (options.html !== undefined) return "scripts";
  return isAboutAll(options) ? "citations" : "proofs";
}

async function collect(words: readonly string[], options: Options): Promise<[Graph, Contents]> {
  const [name, paths] = readArguments(words, options);
  const detail = detailFor(options);
  const { auditor, lemmas } = await findSubject(name, paths, { ...options, detail });
  const progress = new Progress(0);
  try {
    if (lemmas.length > 1 && (options.why ?? options.uses) !== undefined) {
      throw new UsageError(`${name} picks ${lemmas.length} theorems, and this question needs one`);
    }
    const others = options.uses === undefined ? [] : theoremsIn(auditor.contents);
    const audit = await auditor.audit([...new Set([...lemmas, ...others])], (latest, total) => {
      progress.total = total;
      progress.advance(latest);
    });
    return [new Graph(audit), auditor.contents];
  } finally {
    progress.stop();
    auditor.close();
  }
}

function replyTo(options: Options, graph: Graph, contents: Contents): Reply | undefined {
  if (options.unused) return unused(graph);
  if (options.uses !== undefined) return uses(graph, graph.audit.roots[0]);
  if (options.why === undefined) return undefined;
  return why(graph, options.why, [
    ...contents.lemmas.map(({ name }) => name),
    ...contents.operators,
  ]);
}

/** Each of these two says whether the verdict is good. */
function printReply(reply: Reply, graph: Graph, { json, dot }: Options): boolean {
  print(json ? jsonText(reply.fields) : dot ? dotText(graph, reply.lemmas) : reply.text);
  const broken = graph.audit.lemmas.filter(({ problem }) => problem !== undefined);
  for (const { id } of broken) warn(`warning: ${id} has no proof, so what it uses is not known`);
  return broken.length === 0 && !reply.isNegative;
}

async function printAudit(
  graph: Graph,
  problems: readonly string[],
  options: Options,
): Promise<boolean> {
  const { roots, lemmas } = graph.audit;
  if (options.html !== undefined) {
    const { pageOf } = await import("../audit/page/document.ts");
    writeOutput(options.html, "page", await pageOf(graph.audit, problems));
    const proved = roots.filter((id) => graph.lemma(id).status === "proved").length;
    const summary = `wrote ${oneLine(options.html)}: ${counted(roots.length, "theorem")}`;
    // The page itself may be going to standard output.
    warn(`${summary}, ${proved} proved`);
  } else if (options.json) print(auditJson(graph));
  else if (options.dot)
    print(
      dotText(
        graph,
        lemmas.map(({ id }) => id),
      ),
    );
  else print(roots.map((id) => auditText(graph, id, options)).join("\n\n\n"));
  const passing = options.allowAssumed ? ["proved", "assumed"] : ["proved"];
  return roots.every((id) => passing.includes(graph.lemma(id).status));
}

async function audit(words: readonly string[], options: Options): Promise<void> {
  if (options.html !== undefined) requirePageFile(options.html);
  const [graph, contents] = await collect(words, options);
  const problems = contents.problems.map(showProblem);
  for (const problem of problems) warn(`error: ${problem}`);
  const reply = replyTo(options, graph, contents);
  const isGood = reply
    ? printReply(reply, graph, options)
    : await printAudit(graph, problems, options);
  const warnings = graph.audit.lemmas.flatMap((lemma) => lemma.warnings);
  const showsWarnings = !reply && !options.dot && options.html === undefined;
  if (!showsWarnings) for (const warning of warnings) warn(`warning: ${warning}`);
  const isDenied = options.denyWarnings && warnings.length > 0;
  if (isDenied) warn("Warnings fail the audit, since --deny-warnings is given.");
  if (problems.length > 0) process.exitCode = EXIT.usage;
  else process.exitCode = isGood && !isDenied ? EXIT.success : EXIT.negative;
}

const QUESTIONS = ["why", "uses", "unused", "html"];
const FORMATS = ["json", "dot", "html"];

function oneOf(group: readonly string[], flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.conflicts(group.filter((other) => other !== option.name()));
}

export const command: Command = new Command("audit")
  .description("show the lemmas, definitions and assumptions under a theorem")
  .usage("[options] [name] [paths...]")
  .argument("[name]", "a theorem, yours or a bundled one; * stands for any text")
  .argument("[paths...]", "scripts, or folders of them (default: lemmas/ and proofs/)")
  .option("--depth <n>", "how deep the tree goes (default: what fits a screen)", positiveInteger)
  .option("--all", "the whole tree, with length lemmas and every definition written out")
  .addOption(
    oneOf(QUESTIONS, "--why <name>", "how the theorem comes to need this lemma or definition"),
  )
  .addOption(oneOf(QUESTIONS, "--uses <name>", "list what rests on this lemma"))
  .addOption(oneOf(QUESTIONS, "--unused", "list the theorems that no proof cites"))
  .addOption(oneOf(FORMATS, "--json", "print the whole chain and its definitions as JSON"))
  .addOption(oneOf(FORMATS, "--dot", "print the lemma graph for Graphviz"))
  .option("--html <file>", "write one page with the table, the graphs and the proofs")
  .option("--allow-assumed", "let assumed rules and unfinished goals pass")
  .addOption(denyWarningsOption())
  .addOption(jobsOption())
  .addOption(timeoutOption("fail a lemma that takes longer", DEFAULT_TIMEOUT))
  .option("--no-cache", "for --uses and --unused: neither read nor write .anywidth/cache")
  .addHelpText("after", EXAMPLES)
  .action((name: string | undefined, paths: string[], options: Options) =>
    audit(name === undefined ? paths : [name, ...paths], options),
  );
