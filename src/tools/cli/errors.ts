// How a command ends. It sets `process.exitCode`, or throws a `UsageError`.
export { UsageError } from "../../runtime/system/errors.ts";

export const EXIT = {
  success: 0,
  negative: 1,
  usage: 2,
  interrupted: 130,
  closedPipe: 141,
  terminated: 143,
} as const;
