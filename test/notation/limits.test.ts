import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { expect, test } from "vitest";
import { bundledWorker } from "../support/workers.ts";
import { errorOf, term } from "./support.ts";

const script = bundledWorker(new URL("large-inputs.ts", import.meta.url));

test("large inputs are read and printed, and those past a limit are refused", async () => {
  const worker = new Worker(script, {
    resourceLimits: { stackSizeMb: 256, maxOldGenerationSizeMb: 512 },
  });
  const [outcomes] = await once(worker, "message");
  await worker.terminate();
  const unusual = Object.entries(outcomes).filter(([, outcome]) => outcome !== "read back");
  const past = "this is past the limit of";
  expect(Object.fromEntries(unusual)).toEqual({
    "too deep": `${past} 50,000 levels of nesting`,
    "too long a sum": `${past} 50,000 levels of nesting`,
    "too many quantifiers": `${past} 1,000 nested inner quantifiers`,
    "too long a text": `${past} 2,000,000 characters in one text`,
    "too long a numeral": `${past} 100,000 digits in one numeral`,
    "too many fragments": `${past} 2,000,000 subterms once the fragments are written out`,
  });
});

test("a thread with a small stack gets an error, not a crash", () => {
  const deep = `${"(".repeat(49_000)}p${")".repeat(49_000)}`;
  expect(errorOf(() => term(deep)).reason).toContain("nested too deeply");
});
