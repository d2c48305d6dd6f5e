// Whether a program that calls `decide` again and again keeps its size.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { builtFile, packageRoot } from "../src/runtime/system/layout.ts";
import { type Row, succeeding, type Workplace } from "./row.ts";
import { measure } from "./run.ts";

const [CALLS, CALLS_PER_SAMPLE] = [10_000, 250];
const ENTRY = pathToFileURL(builtFile(join(packageRoot, "anywidth.ts"))).href;

/** Each call has its own variable and numeral, so that no cache helps. One in four is false. */
const PROGRAM = `
import { decide } from ${JSON.stringify(ENTRY)};
const kinds = [
  ["unsat", (x, k) => \`(\${x} & y) + (\${x} | y) + \${k} = \${k} + y + \${x}\`],
  ["unsat", (x, k) => \`(\${x} + \${k}) * y = \${x} * y + y * \${k}\`],
  ["unsat", (x, k) => \`\${x} <=u y -> \${x} & \${k} <=u y\`],
  ["sat", (x, k) => \`\${x} + \${k} = y\`],
];
for (let call = 1; call <= ${CALLS}; call++) {
  const [expected, body] = kinds[call % kinds.length];
  const { result } = await decide(\`forall (x\${call} y : bv n), \${body("x" + call, call)}\`);
  if (result !== expected) throw new Error(\`call \${call} gave \${result}\`);
  if (call % ${CALLS_PER_SAMPLE} > 0) continue;
  gc();
  console.log(process.memoryUsage().heapUsed);
}`;

export async function manyDecisions({ folder }: Workplace): Promise<Row[]> {
  const path = join(folder, "decide.mjs");
  writeFileSync(path, PROGRAM);
  const { stdout } = await succeeding(measure([process.execPath, "--expose-gc", path]));
  const heaps = stdout.trim().split("\n").map(Number);
  // Terms are given back in batches, so each part is judged by its largest sample.
  const [early, late] = [heaps.slice(0, heaps.length / 4), heaps.slice(-heaps.length / 4)].map(
    (part) => Math.max(...part) / 2 ** 20,
  );
  return [
    {
      work: `most live heap, first and last quarter of ${CALLS} calls of decide`,
      target: "10% more",
      measured: `${early.toFixed(0)} MiB, ${late.toFixed(0)} MiB`,
      isMet: late <= 1.1 * early,
    },
  ];
}
