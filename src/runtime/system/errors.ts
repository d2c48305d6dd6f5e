import { messageOf } from "../../support/thrown.ts";

/** Bad usage or unreadable input. Its message names the place and the cause, and is all that is shown. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or directory",
  ENOTDIR: "a part of the path is not a directory",
  EEXIST: "a part of the path is not a directory",
  EISDIR: "it is a directory",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it is larger than the system allows",
  ELOOP: "its symbolic links form a loop",
};

/** Why a call to the file system failed, in plain words. */
export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}
