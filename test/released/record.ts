// Records the last release in releases.ts: `npx tsx test/released/record.ts ITS_BUILT_CHECKOUT`.
// Never run it on unreleased code: a test that fails here means that the code must change.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { projectOf, RELEASES } from "./releases.ts";
import { answersOf, commandsOf, exportsOf } from "./surface.ts";

if (process.argv.length !== 3) throw new Error("name one folder: a built checkout of the release");
const root = resolve(process.argv[2]);
const release = RELEASES[RELEASES.length - 1];
const head = String(execFileSync("git", ["rev-parse", "HEAD"], { cwd: root }));
if (!head.startsWith(release.commit)) throw new Error(`${root} is not at ${release.commit}`);

const { bin } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
// Unlike bin.js, this entry never rebuilds the checkout.
const start = join(root, dirname(bin.anywidth), "start.js");

function run(args: readonly string[]): string {
  const cwd = projectOf(release);
  const { stdout, stderr, status } = spawnSync(process.execPath, [start, ...args], { cwd });
  // One of the statements that `prove` gets is malformed on purpose.
  if (status !== 0 && args[0] !== "prove") throw new Error(`${args.join(" ")}: ${stdout}${stderr}`);
  return String(stdout);
}

const write = (name: string, lines: readonly string[]): void =>
  writeFileSync(join(release.folder, name), `${lines.join("\n")}\n`);

run(["lock", "--no-cache"]);
run(["export", "--certificate", "proofs.cert"]);
write("exports.txt", await exportsOf(root));
write("commands.txt", commandsOf(run));
write(
  "answers.txt",
  Object.entries(release.runs).flatMap(([command, args]) => answersOf(command, args, run)),
);
