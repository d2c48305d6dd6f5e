// Which scripts import a definition, and so mean it when they write its name.
import type { Imports } from "../../language/notation/names.ts";
import { type Project, reachable, type Script } from "./scripts.ts";

export function importsIn({ order, scripts }: Omit<Project, "roots">): Imports {
  const closures = new Map<string, readonly Script[]>();
  return (file, definition) => {
    if (!scripts.has(file)) return undefined;
    const closure = closures.get(file) ?? reachable([file], scripts);
    closures.set(file, closure);
    const written = definition()?.file ?? "";
    if (written === file) return true;
    // The scan does not enter packages, so any of them may hold the definition.
    if (!scripts.has(written) && closure.some(({ packages }) => packages.length > 0)) return true;
    // A file that is imported only at run time runs once, for whichever script asks first.
    const isShared = scripts.has(written) && !order.includes(written);
    const owner = isShared ? written : (definition.script ?? written);
    return closure.some((script) => script.file === owner);
  };
}
