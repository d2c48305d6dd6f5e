import type { Term } from "../../src/kernel/index.ts";
import type { Counterexample, Value } from "../../src/language/evaluate/index.ts";
import { quoteText, readStatement } from "../../src/language/notation/index.ts";

export const statement = (text: string): Term => readStatement(quoteText(text)).term;

export const byName = (values: Counterexample | undefined): Record<string, Value> | undefined =>
  values && Object.fromEntries([...values].map(([{ name }, value]) => [name, value]));
