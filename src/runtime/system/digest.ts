/** A SHA-256 hash of the parts. */
export function digest(...parts: readonly unknown[]): string {
  // Most runs of `prove` need none, and loading this would take them some milliseconds.
  const { createHash } = process.getBuiltinModule("node:crypto");
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url");
}
