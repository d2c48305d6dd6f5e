// The replies to `get-info` and `set-option`.
import type { Session } from "../format.ts";

export const errorReply = (message: string): string => `(error "${message.replaceAll('"', '""')}")`;

function reasonUnknown(last: Session["last"]): string {
  if (last?.result !== "unknown") return errorReply("the last check-sat did not answer unknown");
  return `(:reason-unknown ${last.isOutOfTime ? "timeout" : "incomplete"})`;
}

export function infoReply(flag: string, { version, last }: Session, goesOn = false): string {
  switch (flag) {
    case ":name":
      return '(:name "anywidth")';
    case ":version":
      return version ? `(:version "${version()}")` : "unsupported";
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
