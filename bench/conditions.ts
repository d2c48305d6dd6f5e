// `tsx bench/conditions.ts FILE.aw…` prints each condition that `auto` leaves, as a statement.
// It counts steps, so it says the same on any machine. `anywidth prove` gives the timed score.
import { parseArgs } from "node:util";
import { prover, toolkit } from "../lemmas/wiring/auto.ts";
import { statementsOf } from "../src/api/driver/contracts.ts";
import { programs } from "../src/formats/programs/index.ts";
import type { Term } from "../src/kernel/index.ts";
import { printStatement } from "../src/language/notation/index.ts";
import { definitionsIn } from "../src/proof/programs/calls.ts";
import { readTextFile } from "../src/runtime/system/text.ts";
import { Budget } from "../src/support/budget.ts";
import { messageOf } from "../src/support/thrown.ts";

const { values, positionals: files } = parseArgs({
  options: { steps: { type: "string", default: "4000000" } },
  allowPositionals: true,
});

function isProved(statement: Term): boolean {
  try {
    const attempt = new Budget().within(Number(values.steps), (budget) =>
      prover(statement, [], budget, undefined, definitionsIn([statement])),
    );
    return attempt !== undefined && "proof" in attempt;
  } catch (error) {
    console.log(`// the search broke down on the next one: ${messageOf(error)}`);
    return false;
  }
}

const closed: boolean[] = [];
for (const file of files) {
  for (const { name, read } of programs.problemsIn(readTextFile(file), file)) {
    const meaning = read().written?.meaning;
    if (!meaning) continue;
    const { conditions } = statementsOf(meaning, toolkit.setting.lengthRules);
    const open = conditions.filter(({ statement }) => !isProved(statement));
    for (const each of open)
      console.log(`${printStatement(each.statement)} // ${name}.${each.name}`);
    closed.push(open.length === 0);
  }
}
console.error(
  `${closed.filter(Boolean).length} of ${closed.length} functions have no open condition`,
);
