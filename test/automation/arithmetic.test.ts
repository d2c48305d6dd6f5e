import { describe, expect, it } from "vitest";
import { auto } from "../../anywidth.ts";
import { failureOf, lemmaFor } from "../support/proving.ts";

const FAMILIES = {
  "single bits": [
    "forall (a b : bv n), (a - b)[0] <-> (a ^ b)[0]",
    "forall (a b : bv n), b[0] -> a * b = 0 -> a = 0",
    "forall (a b k : bv n), k != 0 -> a - (a << k) = b - (b << k) -> a = b",
  ],
  divisibility: [
    "forall (a b c : bv n), a % b = 0 -> b % c = 0 -> a % c = 0",
    "forall (a b c : bv n), b != 0 -> c != 0 -> a / b / c = a / c / b",
  ],
  "signed values": [
    "forall (a k : bv n), to_sint(a >>a k) * pow2(to_int(k)) <= to_sint(a)",
    "forall (a b : bv n), 0 <s b -> to_sint(a) - to_sint(a %s b) = to_sint(b) * to_sint(a /s b)",
  ],
  "amounts modulo the width": [
    `forall (a k : bv n), let m = of_int(n, n) - 1 in of_int(n, n) & m = 0 ->
      (a >> (k & m)) | (a << (-k & m)) = rotate_right(to_int(k), a)`,
  ],
  "numeral widths": [
    "forall (a : bv 32), a * 4128 = (a << 12) + (a << 5)",
    "forall (a : bv 64), a / 1024 * 1024 + a % 1024 = (a >> 10 << 10) | (a & 1023)",
    "forall (a b : bv 48), b != 0 -> to_int(a / b) * to_int(b) <= to_int(a)",
  ],
};

describe("auto on products, quotients and shifts", () => {
  for (const [family, statements] of Object.entries(FAMILIES)) {
    it.each(statements)(`${family}: %s`, (statement) => {
      expect(lemmaFor(statement, auto()).run()).toBeUndefined();
    });
  }

  it("blasts a goal that holds only at its own width", () => {
    expect(lemmaFor("forall (a : bv 7), a * a * 64 = a * 64", auto()).run()).toBeUndefined();
  });

  it("keeps the one overflow of signed division", () => {
    const statement = "forall (a : bv n), to_sint(a /s -1) = -to_sint(a)";
    expect(failureOf(statement, auto()).reason).toContain("false");
  });
});
