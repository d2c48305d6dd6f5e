// An audit as one HTML file, which loads nothing and can run no script but its own.
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { basename, isAbsolute, join, relative, resolve } from "node:path";
import { build } from "esbuild";
import { withSlashes } from "../../../runtime/system/files.ts";
import { isLibraryFile, packageRoot } from "../../../runtime/system/layout.ts";
import { readTextFile } from "../../../runtime/system/text.ts";
import { type Audit, type AuditedLemma, FORMAT_VERSION } from "../model.ts";
import { commentReader } from "./comments.ts";

export interface PageData extends Audit {
  readonly version: number;
  readonly project: string;
  /** Why some scripts could not be loaded. Their theorems are missing. */
  readonly problems: readonly string[];
}

/** The package ships its sources, so the page's code is bundled when it is needed. */
async function bundled(file: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [join(packageRoot, "src", "tools", "audit", "page", "browser", file)],
    bundle: true,
    minify: true,
    target: "es2022",
    tsconfigRaw: {},
    legalComments: "none",
    logLevel: "silent",
    write: false,
  });
  return outputFiles[0].text;
}

/** A page gets passed round, so it should not tell where the package is installed. */
function publicPath(file: string): string {
  const isInstalled = isLibraryFile(resolve(file)) && process.cwd() !== packageRoot;
  if (isInstalled) return `anywidth/${withSlashes(relative(packageRoot, resolve(file)))}`;
  return isAbsolute(file) ? withSlashes(relative(process.cwd(), file)) : file;
}

/** The page holds a copy of dagre, whose licence asks to go with it. */
function licence(): string {
  const entry = createRequire(import.meta.url).resolve("@dagrejs/dagre");
  return `/* @dagrejs/dagre\n${readTextFile(join(entry, "..", "..", "LICENSE"))}*/`;
}

const allowed = (code: string): string =>
  `'sha256-${createHash("sha256").update(code).digest("base64")}'`;

export async function pageOf(audit: Audit, problems: readonly string[]): Promise<string> {
  const [code, style] = await Promise.all([bundled("main.ts"), bundled("style.css")]);
  const script = code + licence();
  const commentOf = commentReader();
  const forPage = (lemma: AuditedLemma): AuditedLemma => ({
    ...lemma,
    file: publicPath(lemma.file),
    comment: lemma.assumption === "goal" ? undefined : commentOf(lemma),
  });
  const data: PageData = {
    version: FORMAT_VERSION,
    project: process.cwd() === packageRoot ? "anywidth" : basename(process.cwd()),
    ...audit,
    problems,
    lemmas: audit.lemmas.map(forPage),
  };
  // Users' text is in the data alone, and with no `<` there it cannot end its element.
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; script-src ${allowed(script)}; style-src ${allowed(style)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>anywidth audit</title>
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript. <code>anywidth audit NAME</code> prints the same as text.</noscript>
<script type="application/json" id="audit">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}
