// Whether a pass left a function as it was. It need not be one that the reader understands.
import type { Module, Place } from "./module.ts";
import { nameOf, Tokens } from "./tokens.ts";

/** The tokens from here to the end of the line. */
function restOfLine(tokens: Tokens): string[] {
  const texts: string[] = [];
  for (const { line } = tokens.next; tokens.next.line === line && !tokens.sees(""); ) {
    texts.push(tokens.take().text);
  }
  return texts;
}

/** What a group or a node holds, since `opt` numbers them afresh. */
const contentOf = (module: Module, name: string): string =>
  module.shared(`content of ${name}`, () =>
    module
      .definitionsOf(name)
      .flatMap((tokens) => {
        const texts: string[] = [];
        for (let depth = 0; !tokens.sees("") && texts.length < 10_000; ) {
          const { text } = tokens.take();
          texts.push(/^!\d/.test(text) ? "!" : text);
          depth += /^[{(]$/.test(text) ? 1 : /^[})]$/.test(text) ? -1 : 0;
          if (depth === 0 && /^[})]$/.test(text)) break;
        }
        return texts;
      })
      .join(" "),
  );

/** The attributes of an intrinsic are LLVM's own, whatever its declaration says. */
function declarationOf(module: Module, name: string): string {
  const start = module.headers.get(name);
  if (!start || name.startsWith("@llvm.")) return "";
  return module.shared(`declaration of ${name}`, () =>
    restOfLine(new Tokens(module.source, start))
      .filter((text) => !/^[%!]/.test(text))
      .map((text) => (text.startsWith("#") ? contentOf(module, text) : text))
      .join(" "),
  );
}

/** Its tokens, with what each refers to. */
function* wordsOf(module: Module, { source, start, end, name: own }: Place): Generator<string> {
  let previous = "";
  for (const tokens = new Tokens(source, start); tokens.next.offset < end; ) {
    const text = nameOf(tokens.take());
    if (/^[#!]\d/.test(text)) yield previous === "!dbg" ? "" : contentOf(module, text);
    else if (text.startsWith("@") && text !== own) yield `${text} ${declarationOf(module, text)}`;
    else yield text;
    previous = text;
  }
}

export function isUnchanged(before: Module, source: Place, after: Module, target: Place): boolean {
  const others = wordsOf(after, target);
  for (const word of wordsOf(before, source)) if (word !== others.next().value) return false;
  return others.next().done === true;
}
