// Records a release's promises: `npx tsx test/released/record.ts BUILT_CHECKOUT_OF_THE_RELEASE`.
// Never run it on unreleased code: a test that fails here means that the code must change.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { answersOf, commandsOf, exportsOf, FIXTURES, JSON_RUNS, PROJECT } from "./surface.ts";

if (process.argv.length !== 3) throw new Error("name one folder: a built checkout of the release");
const root = resolve(process.argv[2]);

function run(args: readonly string[]): string {
  // Unlike bin.js, this entry never rebuilds the checkout.
  const command = [join(root, "dist", "src", "tools", "cli", "start.js"), ...args];
  const { stdout, stderr, status } = spawnSync(process.execPath, command, { cwd: PROJECT });
  // One of the statements that `prove` gets is malformed on purpose.
  if (status !== 0 && args[0] !== "prove") throw new Error(`${args.join(" ")}: ${stdout}${stderr}`);
  return String(stdout);
}

const write = (name: string, lines: readonly string[]): void =>
  writeFileSync(join(FIXTURES, name), `${lines.join("\n")}\n`);

run(["lock", "--no-cache"]);
run(["export", "--certificate", "proofs.cert"]);
write("exports.txt", await exportsOf(root));
write("commands.txt", commandsOf(run));
write(
  "answers.txt",
  Object.keys(JSON_RUNS).flatMap((command) => answersOf(command, run)),
);
