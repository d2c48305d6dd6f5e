// The replies to `get-info` and `set-option`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isTimeLimitReason } from "../../api/driver/clock.ts";
import { errorReply } from "../../formats/smtlib/errors.ts";
import { packageRoot } from "../../runtime/system/layout.ts";
import type { Answer } from "./tasks.ts";

type Outcome = Pick<Answer, "result" | "message">;

function reasonUnknown(last: Outcome | undefined): string {
  if (last?.result !== "unknown") return errorReply("the last check-sat did not answer unknown");
  return `(:reason-unknown ${isTimeLimitReason(last.message) ? "timeout" : "incomplete"})`;
}

/** `last` is the answer to the latest check. */
export function infoReply(flag: string, last: Outcome | undefined, goesOn = false): string {
  switch (flag) {
    case ":name":
      return '(:name "anywidth")';
    case ":version": {
      const { version } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
      return `(:version "${version}")`;
    }
    case ":error-behavior":
      return `(:error-behavior ${goesOn ? "continued-execution" : "immediate-exit"})`;
    case ":reason-unknown":
      return reasonUnknown(last);
    default:
      return "unsupported";
  }
}

/** Those that are obeyed, and those whose value makes no difference to any reply. */
const ACCEPTED = new Set([
  ...[":print-success", ":global-declarations", ":produce-models"],
  ...[":diagnostic-output-channel", ":random-seed", ":verbosity"],
]);

export function supportsOption(option: string, value: string | undefined): boolean {
  if (option === ":regular-output-channel") return value === '"stdout"';
  return ACCEPTED.has(option) || (option.startsWith(":produce-") && value === "false");
}
