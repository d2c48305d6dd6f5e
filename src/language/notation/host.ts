// All that the notation asks of its host. Nothing is imported, so it loads where there is no Node.

/** The bytes of a regular file, if the host has files. It throws if this one cannot be read. */
export function bytesOf(file: string): Uint8Array | undefined {
  const files = globalThis.process?.getBuiltinModule?.("node:fs");
  return files?.statSync(file).isFile() ? files.readFileSync(file) : undefined;
}

/** The path that a `file:` URL names. Any other name is kept. */
export function pathOf(name: string): string {
  if (!name.startsWith("file:")) return name;
  const urls = globalThis.process?.getBuiltinModule?.("node:url");
  return urls ? urls.fileURLToPath(name) : decodeURIComponent(new URL(name).pathname);
}
