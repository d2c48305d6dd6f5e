// The speed table.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { UsageError } from "../src/runtime/system/errors.ts";
import { messageOf } from "../src/support/thrown.ts";
import { coldLibrary, coldPaper, recheck } from "./checking.ts";
import { manyDecisions } from "./deciding.ts";
import { editing, watching } from "./editor.ts";
import { manyAssertions, manyRules } from "./large.ts";
import { mutantsAgainstLli } from "./llvm/mutants.ts";
import { largerModule, passesAgainstZ3 } from "./llvm/passes.ts";
import { atNumeralWidths, hopelessSearch, swappedOperands } from "./numerals.ts";
import { againstZ3, secondCore } from "./peer.ts";
import { playgroundStart } from "./playground.ts";
import type { Row, Workplace } from "./row.ts";
import { anywidth } from "./run.ts";
import { besideCadical } from "./sat.ts";
import { easyFile, largerTerm, longerBatch, moreTheorems } from "./scaling.ts";
import { table } from "./table.ts";

const MEASUREMENTS = new Map<string, (place: Workplace) => Promise<Row[]>>([
  ["z3", againstZ3],
  ["cores", secondCore],
  ["fixed", atNumeralWidths],
  ["sat", besideCadical],
  ["operands", swappedOperands],
  ["hopeless", hopelessSearch],
  ["paper", coldPaper],
  ["library", coldLibrary],
  ["recheck", recheck],
  ["easy", easyFile],
  ["theorems", moreTheorems],
  ["term", largerTerm],
  ["batch", longerBatch],
  ["decide", manyDecisions],
  ["assertions", manyAssertions],
  ["rules", manyRules],
  ["passes", passesAgainstZ3],
  ["module", largerModule],
  ["mutants", mutantsAgainstLli],
  ["playground", playgroundStart],
  ["editor", editing],
  ["watch", watching],
]);

export const ROW_NAMES: readonly string[] = [...MEASUREMENTS.keys()];

/** Prints the table. A missed target is shown as one; only a measurement that broke gives false. */
export async function measureSpeed(
  corpus: string,
  names: readonly string[] = ROW_NAMES,
): Promise<boolean> {
  const stranger = names.find((name) => !MEASUREMENTS.has(name));
  if (stranger)
    throw new UsageError(`there is no row ${stranger}: choose from ${ROW_NAMES.join(", ")}`);
  await anywidth(["prove", "--help"], { showsProgress: true }); // Any rebuild happens here, untimed.
  const rows: Row[] = [];
  let isWhole = true;
  for (const [name, measurement] of MEASUREMENTS) {
    if (!names.includes(name)) continue;
    console.error(`measuring ${name}`);
    const folder = mkdtempSync(join(tmpdir(), "anywidth-bench-"));
    try {
      rows.push(...(await measurement({ corpus, folder })));
    } catch (error) {
      rows.push({ work: name, target: "", measured: `failed: ${messageOf(error)}`, isMet: false });
      isWhole = false;
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
  const verdict = (isMet?: boolean): string =>
    isMet === undefined ? "not measured" : isMet ? "yes" : "no";
  const lines = rows.map(({ work, target, measured, isMet }) => [
    work,
    target,
    measured,
    verdict(isMet),
  ]);
  console.log(table([["work", "target", "measured", "met"], ...lines]));
  console.log(
    `\n${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}.`,
  );
  console.log("But for edits and saves, every time is of a whole process, its start included.");
  return isWhole;
}
