// Numbers as rows of constructors, which Coq reads six times as fast as it reads numerals.
// checker/Replay.v decodes them.
import { range } from "../../../support/numbers.ts";

const DIGITS = 1024;
const LOW_BASE = 896n;
const HIGH_BASE = BigInt(DIGITS) - LOW_BASE;
const ROW_LENGTH = 24;
/** Coq's stack limits how deep a term may be. */
const ROWS_PER_TERM = 100;

function slices<T>(items: readonly T[], size: number): T[][] {
  return range(Math.ceil(items.length / size)).map((i) => items.slice(i * size, (i + 1) * size));
}

export function pushNumber(digits: number[], number: number | bigint): void {
  if (number < LOW_BASE) return void digits.push(Number(number));
  const high: number[] = [];
  for (let rest = BigInt(number) / LOW_BASE; rest > 0n; rest /= HIGH_BASE) {
    high.push(Number(LOW_BASE + (rest % HIGH_BASE)));
  }
  while (high.length > 0) digits.push(high.pop() as number);
  digits.push(Number(BigInt(number) % LOW_BASE));
}

/** Coq terms of type `rows`. High digits with no low digit after them pad the last row. */
export function rowsOf(digits: readonly number[]): string[] {
  const row = (part: readonly number[]): string =>
    range(ROW_LENGTH).reduce((text, i) => `${text} d${part[i] ?? LOW_BASE}`, "(Row");
  return slices(slices(digits, ROW_LENGTH).map(row), ROWS_PER_TERM).map(
    (rows) => `${rows.join("\n")}\nDone${")".repeat(rows.length)}`,
  );
}

export function digitsModule(): string {
  const cases = (show: (digit: number) => string): string =>
    slices(range(DIGITS).map(show), 8)
      .map((line) => `| ${line.join(" | ")}`)
      .join("\n");
  const fields = range(ROW_LENGTH).map((index) => `a${index}`);
  return `(* The alphabet in which proofs are written. *)
From Coq Require Import NArith List.
Unset Elimination Schemes.

Inductive digit :=
${cases((digit) => `d${digit}`)}.

Definition number_of d : N := match d with
${cases((digit) => `d${digit} => ${digit}`)}
end.

Inductive rows := Done | Row (${fields.join(" ")} : digit) (rest : rows).

Fixpoint digits_of r :=
  match r with
  | Done => nil
  | Row ${fields.join(" ")} rest =>
      ${fields.join(" :: ")} :: digits_of rest
  end.
`;
}
