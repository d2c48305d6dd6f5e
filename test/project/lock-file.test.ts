import fc from "fast-check";
import { expect, test } from "vitest";
import { type LockedTheorem, readLock, writeLock } from "../../src/tools/lock/file.ts";

const theorem = (name: string, text = "f = 1"): LockedTheorem => ({
  name,
  file: "proofs/a b.ts",
  statement: "f = f",
  definitions: [{ name: "f", text }],
  assumptions: [{ name, statement: "1 = 1" }],
});

test("it is sorted, and keeps two definitions of one name apart", () => {
  const text = writeLock([theorem("b"), theorem("a", "f = 2")]);
  expect(text.split("\n\n")).toEqual([
    "anywidth lock 1",
    'theorem a\n  in "proofs/a b.ts"\n  states f = f\n  uses f#2\n  assumes a 1 = 1',
    'theorem b\n  in "proofs/a b.ts"\n  states f = f\n  uses f\n  assumes b 1 = 1',
    "definition f\n  is f = 1",
    "definition f#2\n  is f = 2",
    "end\n",
  ]);
  expect(readLock(text, "lock")).toEqual([theorem("a", "f = 2"), theorem("b")]);
});

test("any name is read back", () => {
  const unit = fc.constantFrom(...'a2 "#\\\n\t\u2028é𝔹');
  const property = fc.property(fc.string({ unit }), (name) => {
    expect(readLock(writeLock([theorem(name)]), "lock")).toEqual([theorem(name)]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a file that is cut off anywhere is refused", () => {
  const text = writeLock([theorem("a"), theorem("b")]).trimEnd();
  for (let length = 0; length < text.length; length++) {
    expect(() => readLock(text.slice(0, length), "lock")).toThrow(/^lock:\d+: /);
  }
});

test.each([
  ["lock 1", "lock 2", "lock:1: this lock file has version 2"],
  ["  states", "<<<<<<< HEAD\n  states", 'lock:5: expected "states", not "<<<<<<<"'],
  ["uses f", "uses g", "lock:6: g has no definition"],
])("%j changed to %j is refused", (old, changed, message) => {
  expect(() => readLock(writeLock([theorem("a")]).replace(old, changed), "lock")).toThrow(message);
});
