import { Command } from "commander";
import { DEFAULT_TIMEOUT } from "../check/checker.ts";
import { timeoutOption } from "./options.ts";

export const command: Command = new Command("lsp")
  .description("serve an editor with goals, errors and suggestions")
  .option("--stdio", "speak on standard input and output, which is the only way that it has")
  .option("--clientProcessId <id>", "end when this process does")
  .addOption(timeoutOption("fail a theorem that takes longer", DEFAULT_TIMEOUT))
  .addHelpText(
    "after",
    `
Example:
  $ anywidth lsp --stdio

An editor starts it: see docs/guides/editors.md. It runs each open script that imports anywidth.`,
  )
  .action(async ({ timeout }: { readonly timeout: number }) => {
    if (process.stdin.isTTY) process.stderr.write("Waiting for an editor. Ctrl-C stops.\n");
    (await import("../lsp/server.ts")).serveEditor(timeout);
  });
