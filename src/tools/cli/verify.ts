// `anywidth verify`: replays a certificate with the kernel alone.

import { Command } from "commander";
import { runInWorker } from "../../runtime/jobs/pool.ts";
import { counted, printable } from "../../runtime/system/text.ts";
import { unlessEmpty } from "../../support/lists.ts";
import { EXIT } from "./errors.ts";
import type { PrintedClaim, Verification } from "./verify.worker.ts";

interface Options {
  readonly allowAssumed?: boolean;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

const EXAMPLES = `
Examples:
  $ anywidth export --certificate proofs.cert
  $ anywidth verify proofs.cert

Exits with 0 if all is proved, 1 if a step is refused or a claim is assumed, and 2 for bad usage
or a file that is not a whole certificate.`;

const statusOf = ({ assumptions }: PrintedClaim): string =>
  assumptions.length > 0 ? "assumed" : "proved";

/** A name comes from the file, so it must not pass for a statement or for another line. */
const shown = (name: string): string => (/^[\w.'/-]+$/.test(name) ? name : JSON.stringify(name));

function textOf(claim: PrintedClaim): string {
  const { name, statement, assumptions, steps } = claim;
  const line = [
    `${statusOf(claim).padEnd(8)} ${shown(name)}: ${statement}`,
    ...claim.widths.map((condition) => `         where ${condition.replace(/\s+/g, " ")}`),
  ].join("\n");
  if (steps === 0 || assumptions.length === 0) return line;
  return `${line}\n         rests on ${assumptions.map(shown).join(", ")}`;
}

function jsonOf(claim: PrintedClaim, file: string): string {
  const { name, statement, assumptions, steps } = claim;
  const [status, seconds] = [statusOf(claim), Number(claim.seconds.toFixed(3))];
  const widths = unlessEmpty(claim.widths);
  const fields = { name, file, statement, status, seconds, steps, widths };
  return JSON.stringify(assumptions.length > 0 ? { ...fields, assumptions } : fields);
}

async function verify(file: string, { allowAssumed, json, quiet }: Options): Promise<void> {
  const outcome = await runInWorker<string, Verification>("cli/verify", file);
  if ("fault" in outcome) {
    process.stderr.write(printable(`error: ${file}:${outcome.line}: ${outcome.message}\n`));
    process.exitCode = outcome.fault === "invalid" ? EXIT.negative : EXIT.usage;
    return;
  }
  const { claims, definitions } = outcome;
  const assumed = claims.filter(({ assumptions }) => assumptions.length > 0);
  const fails = assumed.length > 0 && !allowAssumed;
  const steps = claims.reduce((sum, claim) => sum + claim.steps, 0);
  const counts = `${claims.length - assumed.length} proved${assumed.length > 0 ? `, ${assumed.length} assumed` : ""}`;
  const equations = definitions
    .flatMap((text) => text.split("\n"))
    .map((text) => `defined  ${text}`);
  const lines = json
    ? claims.map((claim) => jsonOf(claim, file))
    : [
        ...(quiet ? [] : equations),
        ...(quiet ? assumed : claims).map(textOf),
        `${counts} (${counted(steps, "step")}, ${process.uptime().toFixed(1)} s)`,
        ...(fails ? ["Assumptions fail the check, unless --allow-assumed is given."] : []),
      ];
  // The statements mean nothing without these, and standard output holds one object a claim.
  if (json) for (const line of equations) process.stderr.write(`${printable(line)}\n`);
  process.stdout.write(`${printable(lines.join("\n"))}\n`);
  process.exitCode = fails ? EXIT.negative : EXIT.success;
}

export const command: Command = new Command("verify")
  .description("replay a certificate with the kernel alone, and print what it proves")
  .argument("<file>", "a certificate from anywidth export or anywidth prove")
  .option("--allow-assumed", "let assumed rules and unfinished goals pass")
  .option("--json", "print one JSON object for each claim")
  .option("-q, --quiet", "list only what is assumed")
  .addHelpText("after", EXAMPLES)
  .action(verify);
