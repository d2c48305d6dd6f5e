// What in a script each of its theorems can depend on.
import type { SyntaxNode } from "@lezer/common";
import { digest } from "../../runtime/system/digest.ts";
import type { Id, Listed } from "../check/protocol.ts";
import type { Outline } from "./outline.ts";
import { childrenOf, itemsOf, textOf } from "./syntax.ts";

const WORDS = /[\p{ID_Continue}$]+/gu;

/** A whole statement of the form `theorem(…)`, or `const name = theorem(…)`. */
interface Declaration {
  readonly name?: string;
  /** Its name and statement, which are all that a proof that cites it can see. */
  readonly head: string;
  /** The same with the next argument, for where that holds tags. */
  readonly tagged: string;
}

function declarationOf(statement: SyntaxNode, outline: Outline): Declaration | undefined {
  const inner = statement.getChild("VariableDeclaration") ?? statement;
  if (inner.name !== "VariableDeclaration" && inner.name !== "ExpressionStatement")
    return undefined;
  const parts = childrenOf(inner);
  const [call, ...others] = parts.filter(
    ({ name, type }) => name === "," || type.isError || type.is("Expression"),
  );
  const callee = call?.name === "CallExpression" && others.length === 0 && outline.calleeOf(call);
  if (callee !== "theorem" && callee !== "assumed") return undefined;
  const [list, variable] = [call.getChild("ArgList"), inner.getChild("VariableDefinition")];
  const [, claim, third] = list ? itemsOf(list) : [];
  if (!claim || (!variable && inner.name === "VariableDeclaration")) return undefined;
  const { text } = outline;
  return {
    name: variable ? textOf(variable, text) : undefined,
    head: text.slice(statement.from, claim.to),
    tagged: text.slice(statement.from, (third ?? claim).to),
  };
}

/**
 * A key for each of the script's lemmas, which come in their order. It covers the lemma's own text,
 * every statement that declares no theorem and its own place among those, the heads of the tagged
 * theorems before it, and the heads of the theorems and the imports that any of those mention.
 */
export function keysIn(outline: Outline, lemmas: readonly Listed[]): Map<Id, string> {
  const { statements, text, bindings } = outline;
  const declarations = statements.map((statement) => declarationOf(statement, outline));
  const heads = new Map<string, string>();
  for (const each of declarations) if (each?.name) heads.set(each.name, each.head);

  const withMentions = (own: string): string => {
    const words = new Set(own.match(WORDS));
    const meanings: unknown[] = [];
    for (const word of words) {
      const head = heads.get(word);
      for (const other of head?.match(WORDS) ?? []) words.add(other);
      const meaning = head ?? bindings.get(word);
      if (meaning) meanings.push(meaning);
    }
    return digest(own, meanings);
  };
  const common = statements.filter(
    ({ name }, index) => name !== "ImportDeclaration" && !declarations[index],
  );
  let context = withMentions(common.map((statement) => textOf(statement, text)).join("\n"));
  const keyOf = (statement: SyntaxNode): string => {
    const place = common.findLastIndex(({ from }) => from < statement.from);
    return `${place} ${withMentions(textOf(statement, text))}`;
  };
  const keys = new Map<Id, string>();
  for (const { id, script, site, hasTags } of lemmas) {
    const index = site?.file === script ? outline.statementAt(outline.offsetOf(site)) : -1;
    const declaration = declarations[index];
    keys.set(id, declaration ? context + keyOf(statements[index]) : context);
    if (hasTags) context = digest(context, id, declaration && withMentions(declaration.tagged));
  }
  return keys;
}
