import type { Claim } from "../../kernel/index.ts";
import { UsageError } from "../../project/errors.ts";

export const MARK = "Written by anywidth, Coq export version 1.";

export function coqProjectOf(_claims: readonly Claim[]): Map<string, string> {
  throw new UsageError("the Coq export is not there yet");
}
