// What `check` and `lock` share: their options, the run with its progress, and its exit code.
import type { Command } from "commander";
import { pathsOrDefault, showProblem } from "../../runtime/project/scripts.ts";
import { Checker, type CheckOptions, DEFAULT_TIMEOUT, type Warmth } from "../check/checker.ts";
import type { Listed } from "../check/protocol.ts";
import { passes, type Verdict } from "../check/verdicts.ts";
import { EXIT, UsageError } from "./errors.ts";
import { jobsOption, timeoutOption } from "./options.ts";
import { Progress } from "./progress.ts";
import { type Report, warningCount } from "./reports/report.ts";

export const LOCK_FILE = "anywidth.lock";

export interface CheckingOptions extends CheckOptions {
  readonly lockFile: string;
}

export function withCheckingOptions(command: Command): Command {
  return command
    .argument("[paths...]", "scripts, or folders of them (default: lemmas/ and proofs/)")
    .addOption(jobsOption())
    .addOption(timeoutOption("fail a theorem that takes longer", DEFAULT_TIMEOUT))
    .option("--no-cache", "neither read nor write .anywidth/cache")
    .option("--lock-file <file>", "where the lock file is", LOCK_FILE);
}

/** One check of `--watch`. */
export interface Round {
  readonly warmth: Warmth;
  /** The process's uptime when it began. */
  readonly start: number;
}

export interface Plan {
  readonly withDefinitions: boolean;
  readonly select?: (theorems: readonly Listed[]) => readonly Listed[];
  /** A line to print as soon as a verdict is known. Verdicts come in the order of declaration. */
  readonly lineFor?: (verdict: Verdict) => string;
  readonly round?: Round;
}

export interface Run extends Pick<Report, "verdicts" | "cited" | "problems" | "seconds"> {
  /** Of every theorem under the paths, selected or not. */
  readonly names: ReadonlySet<string>;
}

export async function runChecks(
  paths: readonly string[],
  options: CheckOptions,
  plan: Plan,
): Promise<Run> {
  const checker = await Checker.open(paths, options, plan.withDefinitions, plan.round?.warmth);
  const { theorems, problems } = checker;
  const progress = new Progress(0);
  try {
    const ids = (plan.select?.(theorems) ?? theorems).map(({ id }) => id);
    checker.onProgress = (name, total) => {
      progress.total = total;
      progress.advance(name);
    };
    checker.start(ids);
    const verdicts = new Set<Verdict>();
    for (const id of ids) {
      const verdict = await checker.verdict(id);
      verdicts.add(verdict);
      if (plan.lineFor) progress.print(plan.lineFor(verdict));
    }
    const cited = [...checker.verdicts.values()].filter((verdict) => !verdicts.has(verdict));
    const names = new Set(theorems.map(({ name }) => name));
    const seconds = process.uptime() - (plan.round?.start ?? 0);
    return { verdicts: [...verdicts], cited, problems, names, seconds };
  } catch (error) {
    // A theorem that was asked for may be missing only because its script did not load.
    if (!(error instanceof UsageError) || problems.length === 0) throw error;
    throw new UsageError(problems.map(showProblem).join("\n"));
  } finally {
    progress.stop();
    checker.close();
  }
}

export function requireTheorems({ names, problems }: Run, paths: readonly string[]): void {
  if (names.size > 0 || problems.length > 0) return;
  throw new UsageError(`found no theorem in ${pathsOrDefault(paths).join(", ")}`);
}

export function exitCodeOf(report: Report): number {
  const { verdicts, problems, breaches, allowAssumed, denyWarnings } = report;
  if (problems.length > 0) return EXIT.usage;
  if (denyWarnings && warningCount(report) > 0) return EXIT.negative;
  const isGood =
    breaches.length === 0 && verdicts.every((verdict) => passes(verdict, allowAssumed));
  return isGood ? EXIT.success : EXIT.negative;
}
