// The syntax of scripts. The parser accepts any text, so it serves for one that is half typed.
import type { SyntaxNode, Tree } from "@lezer/common";
import { parser } from "@lezer/javascript";
import type { Import } from "./protocol.ts";

const typeScript = parser.configure({ dialect: "ts" });

export const parseScript = (text: string): Tree => typeScript.parse(text);

export const textOf = ({ from, to }: SyntaxNode, text: string): string => text.slice(from, to);

/** All but the comments. */
export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (!child.type.isSkipped) children.push(child);
  }
  return children;
}

/** The arguments in a list of them, or the items of an array. */
export const itemsOf = (list: SyntaxNode): SyntaxNode[] =>
  childrenOf(list).filter(({ type }) => type.is("Expression"));

/** The node, and then each one round it. */
export function ancestorsOf(node: SyntaxNode): SyntaxNode[] {
  const nodes = [node];
  for (let { parent } = node; parent; parent = parent.parent) nodes.push(parent);
  return nodes;
}

/** A name, or what a string holds. */
export function nameOf(node: SyntaxNode, text: string): string {
  const written = textOf(node, text);
  if (node.name !== "String") return written;
  try {
    return JSON.parse(written);
  } catch {
    return written.slice(1, -1);
  }
}

/** The `a` and `b as c` between braces, each as two names. Types are left out. */
export function namesIn(group: SyntaxNode, text: string): [string, string][] {
  const entries: SyntaxNode[][] = [[]];
  for (const child of childrenOf(group).slice(1)) {
    if (child.name === "," || child.name === "}") entries.push([]);
    else entries[entries.length - 1].push(child);
  }
  return entries
    .filter((nodes) => nodes.length % 2 === 1)
    .map((nodes) => [nameOf(nodes[0], text), nameOf(nodes[nodes.length - 1], text)]);
}

/** What an `import` or an `export … from` takes. Undefined for any other statement, and for types. */
export function importOf(statement: SyntaxNode, text: string): Import | undefined {
  const isPassedOn = statement.name === "ExportDeclaration";
  if (isPassedOn ? !statement.getChild("from") : statement.name !== "ImportDeclaration")
    return undefined;
  const source = statement.getChild("String");
  if (!source || statement.getChild("type")) return undefined;
  const names = childrenOf(statement).flatMap((child): [string, string][] => {
    if (child.name === "ImportGroup") return namesIn(child, text);
    if (child.name !== "VariableDefinition") return [];
    return [[child.prevSibling?.name === "as" ? "*" : "default", textOf(child, text)]];
  });
  return { specifier: nameOf(source, text), names, isPassedOn };
}
