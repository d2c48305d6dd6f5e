// All that the notation asks of its host. Nothing is imported, so it loads where there is no Node.

/** The text of a regular file, if the host has it. It throws if the file cannot be read. */
export function textOf(file: string): string | undefined {
  const files = globalThis.process?.getBuiltinModule?.("node:fs");
  if (!files?.existsSync(file) || !files.statSync(file).isFile()) return undefined;
  const bytes = files.readFileSync(file);
  // Only UTF-16 has zero bytes: the high halves of its ASCII characters.
  const zero = bytes.indexOf(0);
  return new TextDecoder(zero < 0 ? "utf-8" : zero % 2 ? "utf-16le" : "utf-16be").decode(bytes);
}

/** The path that a `file:` URL names. Any other name is kept. */
export function pathOf(name: string): string {
  if (!name.startsWith("file:")) return name;
  const urls = globalThis.process?.getBuiltinModule?.("node:url");
  return urls ? urls.fileURLToPath(name) : decodeURIComponent(new URL(name).pathname);
}
