// Builds the playground: one HTML file, which holds the engine and the library and loads nothing.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { type BuildOptions, build } from "esbuild";
import { forMarkup } from "../src/language/notation/escapes.ts";
import { readDerivations } from "../src/runtime/export/derivations.ts";
import { ENTRIES, PLAYGROUND_FILE, packageRoot } from "../src/runtime/system/layout.ts";
import { writeFileAtomically } from "../src/runtime/system/write.ts";

const PAGE = join(packageRoot, "src", "tools", "playground", "page");

/** It is here because `src/` never imports `lemmas/`. */
const WORKER = `
import { prover, toolkit } from "../lemmas/wiring/auto.ts";
import * as library from "../lemmas/index.ts";
import { serve } from "../src/tools/playground/engine/serve.ts";
serve({ prover, toolkit }, library);
`;

interface Bundle {
  readonly text: string;
  /** The folders of the packages that it holds a part of. */
  readonly packages: readonly string[];
}

async function bundle(options: BuildOptions): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: packageRoot,
    alias: { "fp-ts/lib": "fp-ts/es6", ...Object.fromEntries(ENTRIES) },
    loader: { ".woff2": "dataurl" },
    bundle: true,
    minify: true,
    target: "es2023",
    legalComments: "none",
    logLevel: "silent",
    ...options,
    metafile: true,
    write: false,
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  return { text: outputFiles[0].text, packages };
}

function licenceOf(folder: string): string {
  const read = (name: string): string => readFileSync(join(packageRoot, folder, name), "utf8");
  const { name, version } = JSON.parse(read("package.json"));
  const file = readdirSync(join(packageRoot, folder)).find((each) => /^licen[cs]e/i.test(each));
  if (!file) throw new Error(`the playground holds ${name}, which has no licence file`);
  const title = forMarkup(`${name} ${version}`);
  return `<details><summary>${title}</summary><pre>${forMarkup(read(file))}</pre></details>`;
}

/** With no `<` in it, data cannot end its element. */
const data = (id: string, value: string): string =>
  `<script type="application/json" id="${id}">${JSON.stringify(value).replaceAll("<", "\\u003c")}</script>`;

/** The worker is a blob, and inherits the policy. The editor writes styles of its own. */
function policyFor(script: string): string {
  const hash = createHash("sha256").update(script).digest("base64");
  const directives = [
    ...["default-src 'none'", "base-uri 'none'", "form-action 'none'"],
    ...[`script-src 'sha256-${hash}'`, "worker-src blob:"],
    ...["style-src 'unsafe-inline'", "font-src data:", "img-src data:"],
  ];
  return `<meta http-equiv="Content-Security-Policy" content="${directives.join("; ")}">`;
}

export async function buildPlayground(): Promise<void> {
  const bundles = await Promise.all([
    bundle({ stdin: { contents: WORKER, resolveDir: join(packageRoot, "scripts") } }),
    bundle({ entryPoints: [join(PAGE, "main.ts")] }),
    bundle({ entryPoints: [join(PAGE, "styles", "index.css")] }),
  ]);
  const [worker, script, style] = bundles.map(({ text }) => text);
  if (/<!--|<\/script/i.test(script)) throw new Error("the page's script would end its element");
  const packages = new Set(bundles.flatMap(({ packages }) => packages).sort());
  // With no record of a lemma's derivation, the page runs its script.
  const { excerpts = {} } = readDerivations() ?? {};
  // Packing them halves the page.
  const derivations = gzipSync(JSON.stringify({ excerpts })).toString("base64");
  const parts: Record<string, string> = {
    policy: policyFor(script),
    style: `<style>${style}</style>`,
    licences: [".", ...packages].map(licenceOf).join("\n"),
    scripts: `${data("engine", worker)}\n${data("derivations", derivations)}\n<script>${script}</script>`,
  };
  const template = readFileSync(join(PAGE, "index.html"), "utf8");
  const page = template.replace(/<!--(\w+)-->/g, (_, name: string) => parts[name]);
  writeFileAtomically(PLAYGROUND_FILE, page);
}
