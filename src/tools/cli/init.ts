import { existsSync, lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { CONFIG_NAME, NEWEST_EDITION } from "../../language/notation/edition.ts";
import { SCRIPT_NAMES } from "../../runtime/project/scripts.ts";
import { findFiles } from "../../runtime/system/files.ts";
import { onDisk, writeFileAtomically } from "../../runtime/system/write.ts";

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

const CONFIG = `{ "edition": ${NEWEST_EDITION} }\n`;

/** Scripts that are there may be of any edition, and a declaration would cover them too. */
function hasScripts(folder: string): boolean {
  const files = existsSync(folder) ? findFiles([folder], SCRIPT_NAMES) : [];
  return files.some((file) =>
    /from\s*["']anywidth["'/]/.test(readFileSync(file, "latin1").replaceAll("\0", "")),
  );
}

/** False if there is already something of that name. */
function create(path: string, text: string): boolean {
  if (onDisk(path, () => lstatSync(path, { throwIfNoEntry: false }))) return false;
  writeFileAtomically(path, text);
  return true;
}

export const command: Command = new Command("init")
  .description("set up a first script, its edition and a CI workflow, overwriting nothing")
  .argument("[folder]", "the project", ".")
  .addHelpText("after", "\nExample:\n  $ anywidth init && anywidth check")
  .action((folder: string) => {
    const staysUndeclared = !existsSync(join(folder, CONFIG_NAME)) && hasScripts(folder);
    if (staysUndeclared) {
      const advice = `once they check in edition ${NEWEST_EDITION}, declare it in ${CONFIG_NAME}`;
      process.stdout.write(`declared no edition, since there are scripts already: ${advice}\n`);
    }
    for (const [name, text] of staysUndeclared ? FILES : [...FILES, [CONFIG_NAME, CONFIG]]) {
      const path = join(folder, name);
      process.stdout.write(
        create(path, text) ? `created ${path}\n` : `kept ${path}, which exists\n`,
      );
    }
    process.stdout.write("Next: `anywidth check` proves it, and `anywidth lock` records it.\n");
  });
