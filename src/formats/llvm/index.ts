// LLVM IR, as pairs of functions `@src` and `@tgt` with any suffix.
import { showSite } from "../../language/notation/site.ts";
import type { Format, NamedProblem } from "../format.ts";
import { readDefinition } from "./definition.ts";
import { Module, type Place } from "./module.ts";
import { questionOf } from "./question.ts";
import { cite, fail } from "./tokens.ts";

const SIDE = /^(@"?)(src|tgt)/;

const partnerOf = (name: string): string =>
  name.replace(SIDE, (_, sigil, side) => sigil + (side === "src" ? "tgt" : "src"));

const lacksPartner = ({ name }: Place): string =>
  SIDE.test(name)
    ? `${cite(name)} has no ${cite(partnerOf(name))} to be compared with`
    : `${cite(name)} is neither a \`@src\` nor a \`@tgt\``;

function problemsIn(text: string, file: string): NamedProblem[] {
  const module = new Module(text, file);
  const [first, second] = [new Map<string, Place>(), new Map<string, Place>()];
  for (const place of module.functions)
    (first.has(place.name) ? second : first).set(place.name, place);
  const problems: NamedProblem[] = [];
  // A function with no partner is told of with the pair before it, or else with the first.
  let remarks: string[] = [];
  for (const source of first.values()) {
    const target = SIDE.test(source.name) ? first.get(partnerOf(source.name)) : undefined;
    if (!target) {
      remarks.push(`${showSite(source.start)}: ${lacksPartner(source)}, so it is not checked`);
    }
    if (!target || SIDE.exec(source.name)?.[2] !== "src") continue;
    if (problems.length > 0) remarks = [];
    const own = remarks;
    const read: NamedProblem["read"] = () => {
      const again = second.get(source.name) ?? second.get(target.name);
      if (again) fail(again.start, `${cite(again.name)} is defined twice`);
      const [before, after] = [source, target].map((place) => readDefinition(module, place));
      return questionOf({ source: before, target: after }, own);
    };
    problems.push({ name: source.name.slice(1), line: source.start.line, read });
  }
  if (problems.length > 0) return problems;
  const lone = module.functions.find(({ name }) => SIDE.test(name));
  const site = lone?.start ?? { file, line: 1, column: 1 };
  const cause = lone ? lacksPartner(lone) : "there is no pair of functions `@src` and `@tgt`";
  return [{ name: "src", line: site.line, read: () => fail(site, cause) }];
}

export const llvm: Format = {
  name: "llvm",
  extension: /\.ll$/i,
  recognises: (text) => /^[ \t]*define[ \t][^@\r\n]*@/m.test(text),
  resembles: (text) => /^[ \t]*(?:define?\b|ret i\d|\w+ [^@(;\r\n]*@[\w.]+\()/m.test(text),
  problemsIn,
};
