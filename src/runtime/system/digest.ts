import { createHash } from "node:crypto";

/** A SHA-256 hash of the parts. */
export function digest(...parts: readonly unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url");
}
