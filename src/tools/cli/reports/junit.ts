// JUnit XML: one suite a file, one case a theorem or a problem.

import { forMarkup } from "../../../language/notation/escapes.ts";
import { type Place, showPath, showPlace } from "../../../runtime/system/files.ts";
import { printable } from "../../../runtime/system/text.ts";
import type { Notice } from "./report.ts";

export interface Case {
  readonly name: string;
  readonly place: Place;
  readonly seconds: number;
  readonly notice?: Notice;
  /** What the outcome leaves unsaid, such as the widths that a proof covers. */
  readonly remark?: string;
  readonly warnings: readonly string[];
}

type Attributes = Readonly<Record<string, string | number | undefined>>;

const escaped = (text: string): string => forMarkup(printable(text));

function element(tag: string, attributes: Attributes, content = ""): string {
  const pairs = Object.entries(attributes).flatMap(([name, value]) =>
    value === undefined ? [] : ` ${name}="${escaped(String(value))}"`,
  );
  return `<${tag}${pairs.join("")}${content ? `>${content}</${tag}>` : "/>"}`;
}

const children = (elements: readonly string[]): string => `\n${elements.join("\n")}\n`;

/** An assumption that is allowed shows as skipped, since it is not proved. */
function tagOf({ level, label }: Notice): string {
  if (level === "warning") return "skipped";
  return label === "error" ? "error" : "failure";
}

function totals(cases: readonly Case[]): Attributes {
  const count = (tag: string): number =>
    cases.filter(({ notice }) => notice && tagOf(notice) === tag).length;
  const time = cases.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  return {
    tests: cases.length,
    failures: count("failure"),
    errors: count("error"),
    skipped: count("skipped"),
    time,
  };
}

function outcome(notice: Notice): string {
  const { label, text, place } = notice;
  const message = `${label}: ${text.split("\n")[0]}`;
  const type = notice.level === "error" ? label : undefined;
  return element(tagOf(notice), { message, type }, escaped(`${showPlace(place)}: ${text}`));
}

function testCase({ name, place, seconds, notice, remark, warnings }: Case): string {
  const file = showPath(place.file);
  const attributes = { name, classname: file, file, line: place.line, time: seconds.toFixed(3) };
  const log = warnings.map((warning) => escaped(`warning: ${warning}`)).join("\n");
  const content = [
    notice && outcome(notice),
    remark && element("system-out", {}, escaped(remark)),
    log && element("system-err", {}, log),
  ];
  return element("testcase", attributes, content.join(""));
}

export function junitText(cases: readonly Case[]): string {
  const files = new Map<string, Case[]>(cases.map(({ place }) => [showPath(place.file), []]));
  for (const each of cases) files.get(showPath(each.place.file))?.push(each);
  const suites = [...files].map(([name, inFile]) =>
    element("testsuite", { name, ...totals(inFile) }, children(inFile.map(testCase))),
  );
  const root = element("testsuites", { name: "anywidth", ...totals(cases) }, children(suites));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}`;
}
