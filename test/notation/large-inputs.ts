// Runs in a worker with a large stack and a capped heap, and reports how each input fared.
import { parentPort } from "node:worker_threads";
import { subterms } from "../../src/kernel/index.ts";
import {
  NotationError,
  printStatement,
  prop,
  type Quoted,
  quoteText,
  readStatement,
} from "../../src/language/notation/index.ts";

const DEEP = 10_000;
const over = (body: string): Quoted => quoteText(`forall (x y : bv n) (p : bool), ${body}`);
const nested = (before: string, core: string, after: string, times = DEEP): string =>
  before.repeat(times) + core + after.repeat(times);

function doubled(times: number, step: (fragment: Quoted) => Quoted): Quoted {
  let fragment = prop`p`;
  for (let count = 0; count < times; count++) fragment = step(fragment);
  return prop`forall (p : bool), ${fragment}`;
}

const inputs: Record<string, () => Quoted> = {
  parentheses: () => over(nested("(", "p", ")")),
  "sums to the right": () => over(`${nested("(y + ", "x", ")")} = 0`),
  "sums to the left": () => over(`x${" + 1".repeat(DEEP)} = 0`),
  numerals: () => over(`${nested("~", "0", "")} = x`),
  calls: () => over(`${nested("bv_smod(y, ", "x", ")")} = 0`),
  conditionals: () => over(`0 = ${nested("if p then 1 else ", "x", "")}`),
  implications: () => over(nested("p -> ", "p", "")),
  lists: () => over(`${nested("p :: ", "x", "")} = 0`),
  quantifiers: () => over(nested("exists (z : bv n), z = x /\\ ", "p", "", 100)),
  "doubling lets": () => over(`${nested("let x = x + x in ", "x", "")} = 0`),
  "doubling lets of numerals": () =>
    over(`let c = 1 in ${nested("let c = c + c in ", "c = x", "")}`),
  "doubling fragments": () => doubled(200, (half) => prop`${half} /\ ${half}`),
  "too deep": () => over(nested("(", "p", ")", 50_001)),
  "too long a sum": () => over(`x${" + x".repeat(50_001)} = 0`),
  "too many quantifiers": () => over(nested("exists (q : bool), ", "p", "", 1_001)),
  "too long a text": () => over(`p${" ".repeat(2_000_000)}`),
  "too long a numeral": () => over(`x = ${"9".repeat(100_001)}`),
  "too many fragments": () => doubled(60, (half) => prop`${half} /\ let q = p in ${half}`),
};

function outcome(quoted: Quoted): string {
  try {
    const { term } = readStatement(quoted);
    const text = printStatement(term);
    if (text.length > 100 * subterms(term).length) return "printed at too great a length";
    return readStatement(quoteText(text)).term === term ? "read back" : "changed";
  } catch (error) {
    if (error instanceof NotationError) return error.reason;
    throw error;
  }
}

const outcomes = Object.entries(inputs).map(([name, make]) => [name, outcome(make())]);
parentPort?.postMessage(Object.fromEntries(outcomes));
