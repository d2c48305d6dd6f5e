// Builds the pack: see src/runtime/system/pack.ts.
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import type { Plugin } from "esbuild";
import { isBinder, subterms, type Term } from "../src/kernel/index.ts";
import { loadLibrary } from "../src/runtime/project/library.ts";
import { packageRoot } from "../src/runtime/system/layout.ts";
import { PACK_CODE, PACK_LEMMAS, PACK_SCRIPT } from "../src/runtime/system/pack.ts";
import { writeFileAtomically } from "../src/runtime/system/write.ts";
import { compile } from "./compile.ts";
import type { Entry, Tree } from "./packed-library.ts";

const withLibraryInside: Plugin = {
  name: "with the library inside",
  setup(builder) {
    builder.onResolve({ filter: /project\/library\.ts$/ }, () => ({
      path: join(packageRoot, "scripts", "packed-library.ts"),
    }));
  },
};

function treeOf({ kind, op, args, name, sort, value }: Term): Tree {
  if (op) return [op.name, ...args.map(treeOf)];
  return kind === "integer" ? `${value}` : { name, sort };
}

/** Writes each lemma's statement and derivation, end to end, and gives their index. */
async function writeLemmas(): Promise<Record<string, Entry>> {
  const { lemmas, derivations } = await loadLibrary();
  const texts: string[] = [];
  let size = 0;
  const add = (text: string): number => {
    texts.push(text);
    size += Buffer.byteLength(text);
    return size;
  };
  const entries = lemmas.map(({ name, statement: { term } }): [string, Entry] => {
    const statement = subterms(term).some(isBinder) ? "" : JSON.stringify(treeOf(term));
    return [name, [size, add(statement), add(derivations?.excerpts[name] ?? "")]];
  });
  writeFileAtomically(PACK_LEMMAS, texts.join(""));
  return Object.fromEntries(entries);
}

export async function buildPack(external: readonly string[]): Promise<void> {
  const entries = JSON.stringify(await writeLemmas());
  const [{ text }] = await compile({
    entryPoints: [join(packageRoot, "src", "tools", "prove", "prove.worker.ts")],
    format: "cjs",
    external: [...external],
    plugins: [withLibraryInside],
    define: { "import.meta.url": "ownUrl", LEMMA_INDEX: JSON.stringify(entries) },
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    lineLimit: 120,
    banner: { js: '(function (require, ownUrl) { "use strict";' },
    footer: { js: "})" },
  });
  // V8 compiles a function when it is first called, unless it is told otherwise.
  setFlagsFromString("--no-lazy");
  const script = new Script(text, { filename: PACK_SCRIPT });
  setFlagsFromString("--lazy");
  writeFileAtomically(PACK_SCRIPT, text);
  writeFileAtomically(PACK_CODE, script.createCachedData());
}
