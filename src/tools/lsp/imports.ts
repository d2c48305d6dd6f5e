// The edits that bring names from this package into a script.
import type { TextEdit } from "vscode-languageserver";
import type { Outline } from "../warm/outline.ts";
import { childrenOf, textOf } from "../warm/syntax.ts";
import { isOurs } from "./runnable.ts";

export class Importer {
  readonly #outline: Outline;
  readonly #file: string;
  /** By specifier, each as it stands between the braces. */
  readonly #added = new Map<string, Set<string>>();

  constructor(outline: Outline, file: string) {
    this.#outline = outline;
    this.#file = file;
  }

  /** What the script calls the export, or will once the edits are made. */
  nameFor(specifier: string, name: string): string {
    for (const [local, [source, imported]] of this.#outline.bindings) {
      if (imported === name && isOurs(source, this.#file)) return local;
      if (imported === "*" && source === specifier) return `${local}.${name}`;
    }
    let local = name;
    while (this.#isTaken(local)) local = `bundled_${local}`;
    const entry = local === name ? name : `${name} as ${local}`;
    this.#added.set(specifier, (this.#added.get(specifier) ?? new Set()).add(entry));
    return local;
  }

  edits(): TextEdit[] {
    const { imports, text } = this.#outline;
    return [...this.#added].map(([specifier, entries]) => {
      const names = [...entries].join(", ");
      const group = imports
        .find((each) => each.specifier === specifier)
        ?.node.getChild("ImportGroup");
      const last = group && childrenOf(group).findLast(({ name }) => name === "VariableDefinition");
      const at = last?.to ?? imports[imports.length - 1].node.to;
      const indent = group && /\n[ \t]*/.exec(textOf(group, text))?.[0];
      const newText = last
        ? [...entries].map((entry) => `,${indent ?? " "}${entry}`).join("")
        : `\nimport { ${names} } from "${specifier}";`;
      return { range: this.#outline.rangeOf({ from: at, to: at }), newText };
    });
  }

  #isTaken(name: string): boolean {
    const { text, bindings } = this.#outline;
    const declaration = new RegExp(`\\b(?:const|let|var|function|class)\\s+${name}\\b`);
    return bindings.has(name) || declaration.test(text);
  }
}
