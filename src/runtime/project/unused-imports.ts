// TypeScript drops an import whose names no code uses. A script's templates may still use them, as
// `inc(x)` does, and so may its tactics, through tags.

const OWN_IMPORT = /\bfrom\s*["'](?!anywidth["'/]|node:)/;

/** The specifiers of the imports with a name that is used neither as a value nor as a type. */
export async function unusedImportsIn(text: string): Promise<string[]> {
  if (!OWN_IMPORT.test(text)) return [];
  const { parser } = await import("@lezer/javascript");
  const used = new Set<string>();
  const imports: { specifier: string; names: string[] }[] = [];
  parser
    .configure({ dialect: "ts" })
    .parse(text)
    .iterate({
      enter({ name, from, to, node }) {
        if (name === "VariableName" || name === "TypeName") used.add(text.slice(from, to));
        if (name !== "ImportDeclaration") return true;
        const source = node.getChild("String");
        if (!source || node.getChild("type")) return false;
        const names = [node, ...node.getChildren("ImportGroup")]
          .flatMap((parent) => parent.getChildren("VariableDefinition"))
          .filter(({ prevSibling }) => prevSibling?.name !== "type")
          .map((local) => text.slice(local.from, local.to));
        imports.push({ specifier: text.slice(source.from + 1, source.to - 1), names });
        return false;
      },
    });
  return imports
    .filter(({ names }) => names.some((name) => !used.has(name)))
    .map(({ specifier }) => specifier);
}
