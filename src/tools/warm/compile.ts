// From a script's text to the body of a function. Every token stays where esbuild's map says it is.
import { extname } from "node:path";
import type { SyntaxNode } from "@lezer/common";
import { transform } from "esbuild";
import { LOADERS } from "../../runtime/project/scan.ts";
import { type Compiled, IMPORT, type Import } from "./protocol.ts";
import { childrenOf, importOf, namesIn, parseScript, textOf } from "./syntax.ts";

/** Whether the file is an ES module or JSON. Node loads any other. */
export function isCompilable(file: string, text: string): boolean {
  if (extname(file) === ".js") return /^\s*(?:import\s*[\w{*"']|export[\s{*])/m.test(text);
  return /\.(?:m?ts|tsx|mjs|json)$/.test(file);
}

/** esbuild leaves three forms: `import …`, `export * from …`, and one `export { … }` at the end. */
export async function compile(file: string, text: string): Promise<Compiled> {
  const { code, map } = await transform(text.replace(/^#!/, "//"), {
    loader: LOADERS[extname(file)],
    format: "esm",
    target: `node${process.versions.node}`,
    // They would mean nothing to a function.
    supported: { "import-attributes": false, "import-assertions": false },
    sourcemap: true,
    sourcesContent: false,
    logLevel: "silent",
  });
  const imports: Import[] = [];
  const getters: string[] = [];
  const pieces: string[] = [];
  let end = 0;
  const replace = ({ from, to }: SyntaxNode, replacement: string): void => {
    pieces.push(code.slice(end, from), replacement);
    end = to;
  };
  for (const statement of childrenOf(parseScript(code).topNode)) {
    const written = textOf(statement, code);
    if (statement.name === "ImportDeclaration" || statement.name === "ExportDeclaration") {
      const [imported, group] = [importOf(statement, code), statement.getChild("ExportGroup")];
      if (imported) imports.push(imported);
      for (const [local, name] of group ? namesIn(group, code) : []) {
        getters.push(`get ${JSON.stringify(name)}() { return ${local}; }`);
      }
      replace(statement, written.replace(/[^\n]/g, " "));
    } else if (written.includes("import")) {
      statement.cursor().iterate(({ name, node }) => {
        if (name === "import") replace(node, IMPORT);
      });
    }
  }
  const body = `${pieces.join("")}${code.slice(end)}\nreturn { __proto__: null, ${getters.join(", ")} };`;
  return { text, body, sourceMap: map, imports };
}
