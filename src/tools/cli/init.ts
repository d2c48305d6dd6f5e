import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Command } from "commander";
import { causeOf } from "../../runtime/system/errors.ts";
import { UsageError } from "./errors.ts";

const FIRST_SCRIPT = `import { auto, prop, theorem } from "anywidth";

// Clearing bits never makes a number larger, at any width n.
export const masking_never_increases = theorem(
  "masking_never_increases",
  prop\`forall (x mask : bv n), x & mask <=u x\`,
  auto(),
);
`;

const WORKFLOW = `name: proofs

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      # Once anywidth.lock is committed, a theorem that is weakened or deleted fails too.
      - run: npx --no -- anywidth check --deny-warnings --reporter github $([ -f anywidth.lock ] && echo --locked)
`;

const FILES = new Map([
  [join("proofs", "first.ts"), FIRST_SCRIPT],
  [join(".github", "workflows", "anywidth.yml"), WORKFLOW],
]);

/** False if there is already something of that name. */
function create(path: string, text: string): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: "wx" });
    return true;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === "EEXIST" && syscall === "open") return false;
    throw new UsageError(`${path}: cannot write it: ${causeOf(error)}`);
  }
}

export const command: Command = new Command("init")
  .description("set up a first script and a CI workflow, overwriting nothing")
  .argument("[folder]", "the project", ".")
  .addHelpText("after", "\nExample:\n  $ anywidth init && anywidth check")
  .action((folder: string) => {
    for (const [name, text] of FILES) {
      const path = join(folder, name);
      process.stdout.write(
        create(path, text) ? `created ${path}\n` : `kept ${path}, which exists\n`,
      );
    }
    process.stdout.write("Next: `anywidth check` proves it, and `anywidth lock` records it.\n");
  });
