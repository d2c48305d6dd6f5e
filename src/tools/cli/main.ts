// The command line. Each command is loaded only when it is used, so starting is cheap.
import { fstatSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { causeOf } from "../../runtime/system/errors.ts";
import { packageRoot } from "../../runtime/system/layout.ts";
import { EXIT, UsageError } from "./errors.ts";
import { fail } from "./fail.ts";

const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ["init", () => import("./init.ts")],
  ["check", () => import("./check.ts")],
  ["lock", () => import("./lock.ts")],
  ["prove", () => import("./prove.ts")],
  ["condition", () => import("./condition.ts")],
  ["simplify", () => import("./simplify.ts")],
  ["eval", () => import("./eval.ts")],
  ["search", () => import("./search.ts")],
  ["audit", () => import("./audit.ts")],
  ["export", () => import("./export.ts")],
  ["verify", () => import("./verify.ts")],
  ["playground", () => import("./playground.ts")],
  ["lsp", () => import("./lsp.ts")],
]);

const EXAMPLES = `
Examples:
  $ anywidth init && anywidth check
  $ anywidth prove -e "forall (x y : bv n), x & y <=u x | y"
  $ anywidth check --help`;

async function programFor(name: string): Promise<Command> {
  const { version, description } = JSON.parse(
    readFileSync(join(packageRoot, "package.json"), "utf8"),
  );
  const program = new Command("anywidth").description(description).version(version);
  program.addHelpText("after", EXAMPLES).enablePositionalOptions().exitOverride();
  const wanted = COMMANDS.get(name);
  for (const load of wanted ? [wanted] : COMMANDS.values()) {
    program.addCommand((await load()).command.exitOverride());
  }
  return program;
}

// A handler runs between tasks of the main thread, so it never cuts a file's write short.
process.on("SIGINT", () => process.exit(EXIT.interrupted));
process.on("SIGTERM", () => process.exit(EXIT.terminated));
// Node takes a short write to a file for a whole one, so `> report.json` could lose its end unseen.
if (fstatSync(process.stdout.fd).isFile()) {
  process.stdout._write = (chunk: Buffer, _, done) => {
    try {
      writeFileSync(process.stdout.fd, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit(EXIT.closedPipe);
    if (stream === process.stdout) fail(new UsageError(`standard output: ${causeOf(error)}`));
    process.exit(EXIT.usage);
  });
}

await programFor(process.argv[2])
  .then((program) => program.parseAsync())
  .catch(fail);
