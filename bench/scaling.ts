// The cost of starting, and how time and memory grow with generated work.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../src/runtime/system/layout.ts";
import { range } from "../src/support/numbers.ts";
import { median, type Row, succeeding, type Workplace } from "./row.ts";
import { anywidth, type Measured, measure } from "./run.ts";

/** "About ten times", with room for noise. */
export const MOST_GROWTH = 12;

const identity = (left: string, right: string): string =>
  `(declare-const k Int)\n(declare-const x (_ BitVec k))\n(declare-const y (_ BitVec k))\n(assert (distinct ${left} ${right}))\n(check-sat)\n`;

/** A different problem for each number, so that no cache helps. */
const numbered = (n: number): string =>
  identity(`(bvadd (bvand x y) (bvor x y) (_ bv${n} k))`, `(bvadd (_ bv${n} k) y x)`);

async function growth(
  work: string,
  size: number,
  run: (size: number) => Promise<Measured>,
): Promise<readonly [Row, Measured, Measured]> {
  const [small, large] = [await succeeding(run(size)), await succeeding(run(10 * size))];
  const factor = large.seconds / small.seconds;
  const row = {
    work: `${work}: ${size}, then ${10 * size}`,
    target: "about 10 times the time at most",
    measured: `${factor.toFixed(1)} times (${small.seconds.toFixed(1)} s, ${large.seconds.toFixed(1)} s)`,
    isMet: factor <= MOST_GROWTH,
  };
  return [row, small, large];
}

export async function easyFile({ folder }: Workplace): Promise<Row[]> {
  const path = join(folder, "easy.smt2");
  writeFileSync(path, identity("(bvadd (bvand x y) (bvor x y))", "(bvadd x y)"));
  const command = [process.execPath, join(packageRoot, "dist", "src", "tools", "cli", "bin.js")];
  const [empty, easy] = await median(
    async () => [
      await measure([process.execPath, "-e", ""]),
      await succeeding(measure([...command, "prove", path])),
    ],
    ([node, ours]) => ours.seconds / node.seconds,
  );
  const ratio = easy.seconds / empty.seconds;
  const work = "prove on (x & y) + (x or y) = x + y, against an empty Node process";
  const measured = `${ratio.toFixed(1)} times (${easy.seconds.toFixed(2)} s, ${empty.seconds.toFixed(3)} s)`;
  return [{ work, target: "8 times", measured, isMet: ratio <= 8 }];
}

export async function moreTheorems({ folder }: Workplace): Promise<Row[]> {
  const [row] = await growth("theorems in a script", 100, (count) => {
    const theorem = (n: number): string =>
      `theorem("sum_${n}", prop\`forall (x y : bv n), (x & y) + (x | y) + ${n} = ${n} + y + x\`, auto());\n`;
    const path = join(folder, `theorems-${count}.ts`);
    writeFileSync(
      path,
      `import { auto, prop, theorem } from "anywidth";\n${range(count).map(theorem).join("")}`,
    );
    return anywidth(["check", "--no-cache", "--quiet", "--jobs", "1", path], { cwd: folder });
  });
  return [row];
}

export async function largerTerm({ folder }: Workplace): Promise<Row[]> {
  const [row] = await growth("nested operators in a term", 1000, (depth) => {
    const layers = ["(bvadd y ", "(bvnot ", "(bvadd y ", "(bvnot "];
    const nested = range(depth).map((level) => layers[level % layers.length]);
    const path = join(folder, `term-${depth}.smt2`);
    writeFileSync(path, identity(`${nested.join("")}x${")".repeat(depth)}`, "x"));
    return anywidth(["prove", "--timeout", "120", path]);
  });
  return [row];
}

export async function longerBatch({ folder }: Workplace): Promise<Row[]> {
  const [row, small, large] = await growth("files in a batch", 2000, (count) => {
    const batch = join(folder, `batch-${count}`);
    mkdirSync(batch);
    for (const n of range(count)) writeFileSync(join(batch, `${n}.smt2`), numbered(n));
    return anywidth(["prove", "--jobs", "1", batch]);
  });
  const memory = {
    work: "peak memory of those two batches",
    target: "flat: under 1.5 times",
    measured: `${small.peakMebibytes.toFixed(0)} MiB, ${large.peakMebibytes.toFixed(0)} MiB`,
    isMet: large.peakMebibytes < 1.5 * small.peakMebibytes,
  };
  return [row, memory];
}
