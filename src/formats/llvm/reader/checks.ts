// The functions that the CHECK lines of a test spell out, as update_test_checks.py writes them.
import type { Site } from "../../../language/notation/site.ts";
import { showSite } from "../../../language/notation/site.ts";
import { isBigEndian, type Module, type Place } from "./module.ts";
import { nameOf, refuse, Tokens } from "./tokens.ts";

interface Directive {
  readonly line: number;
  /** Such as `NEXT`, or empty. */
  readonly kind: string;
  /** Blanks stand for what comes before it in the line. */
  readonly text: string;
}

/** The CHECK lines of one function under one prefix. */
export interface Expectation {
  readonly name: string;
  readonly site: Site;
  readonly isBigEndian: boolean;
  /** It throws `Unsupported` if they do not spell out a whole function. */
  readonly spell: (original: Place) => { readonly place: Place; readonly warnings: string[] };
}

const DIRECTIVE = /^\s*;+\s*([A-Za-z][\w-]*?)(?:-(LABEL|NEXT|SAME|EMPTY|NOT|DAG|COUNT-\d+))?:/;
const FUNCTION_NAME = /@("[^"]*"|[-\w$.]+)(?=\(|\s*$)/;
const VARIABLE = /(%?)\[\[(\w+)(?::(%?\.[*+]|%\[[^\]]*\][*+])(:?))?\]\]/g;
/** An attribute group or a metadata node, by a variable or by its number in the output. */
const REFERENCE = String.raw`(?:[#!]?\[\[(\w+)(?::[#!]?\[0-9\]\+)?\]\]|[#!](\d+))`;
const ATTACHED = new RegExp(String.raw`(,? ![a-z][\w.]*) ${REFERENCE}`, "gi");
const GROUP = new RegExp(String.raw` (?=#|\[\[ATTR\d)${REFERENCE}`, "g");
const GLOBAL = new RegExp(String.raw`^\s*(?:attributes )?${REFERENCE} = (.*)`);

/** The variable that update_test_checks.py gives to a name. */
function variableFor(name: string): string {
  const bare = name.slice(1);
  if (/^\d+$/.test(bare)) return `TMP${bare}`;
  return bare.replace(/^\./, "DOT").replace(/[.-]/g, "_").toUpperCase();
}

/** The prefixes of the RUN lines, each with the byte order of the first run that has it. */
function prefixesIn(module: Module): Map<string, boolean> {
  const runs = module.source.replace(/\\\s*;\s*RUN:/g, " ").match(/RUN:.*FileCheck.*/g) ?? [""];
  const prefixes = new Map<string, boolean>();
  for (const run of runs) {
    const option = (name: string): string | undefined =>
      new RegExp(`-${name}[= ]["']?([^\\s"']+)`).exec(run)?.[1];
    const layout = option("data-layout") ?? module.target.get("datalayout");
    const isBig = isBigEndian(layout, option("mtriple") ?? module.target.get("triple"));
    const named = [...run.matchAll(/-check-prefix(?:es)?[= ]["']?([\w,-]+)/g)];
    for (const prefix of named.length > 0
      ? named.flatMap(([, all]) => all.split(","))
      : ["CHECK"]) {
      if (!prefixes.has(prefix)) prefixes.set(prefix, isBig);
    }
  }
  return prefixes;
}

/** The tokens of a function's header, and all the names that its text has. */
function surveyed({ source, start, end, name }: Place) {
  const [names, parameters] = [new Set<string>(), new Set<string>()];
  const header: string[] = [];
  let [depth, isNamed, isInBody] = [0, false, false];
  for (const tokens = new Tokens(source, start); tokens.next.offset < end; ) {
    const text = nameOf(tokens.take());
    if (!isInBody) header.push(text);
    if (text.startsWith("%")) (isInBody ? names : parameters).add(text);
    else if (isInBody && /.:$/.test(text)) names.add(`%${text.slice(0, -1)}`);
    isInBody ||= isNamed && depth === 0 && text === "{";
    isNamed ||= text === name;
    depth += text === "(" ? 1 : text === ")" ? -1 : 0;
  }
  return { header, parameters, names };
}

/** A parameter is known only by the variable that is named after it. */
function namer(original: Place, body: string, site: Site): (variable: string) => string {
  const { parameters, names } = surveyed(original);
  const labels = [...body.matchAll(/^\s*([-\w$.]+):/gm)].map(([, label]) => `%${label}`);
  const defined = new Set([...body.matchAll(/\[\[(\w+):%\.\*\]\] =/g)].map(([, each]) => each));
  const byVariable = (all: Iterable<string>): Map<string, string[]> => {
    const found = new Map<string, string[]>();
    for (const name of all)
      found.set(variableFor(name), [...(found.get(variableFor(name)) ?? []), name]);
    return found;
  };
  const outer = byVariable([...parameters, ...labels]);
  const inner = byVariable(
    [...names].filter((each) => !parameters.has(each) && !labels.includes(each)),
  );
  return (variable) => {
    const [given, other] = defined.has(variable) ? [] : (outer.get(variable) ?? []);
    if (other) refuse(site, `the variable ${variable} may be ${given} or ${other}`);
    const numbered = /^TMP(\d+)$/.exec(variable)?.[1];
    const own = outer.has(variable) ? `%${variable}.checked` : `%${numbered ?? variable}`;
    return given ?? inner.get(variable)?.[0] ?? own;
  };
}

/** The lines of the function, from its label on. */
function linesOf(original: Place, [label, ...rest]: readonly Directive[], site: Site): string[] {
  const { header } = surveyed(original);
  const lines = [label.text];
  for (const { line, kind, text } of rest) {
    const isWhole = /^(NEXT|SAME|EMPTY)$/.test(kind) || (kind === "" && /:(\]\])?\s*$/.test(text));
    if (!isWhole)
      refuse({ ...site, line }, "this CHECK line was not generated, so it may leave code out");
    if (kind === "SAME") lines[lines.length - 1] += ` ${text.trim()}`;
    else {
      while (lines.length < line - label.line) lines.push("");
      lines.push(text);
    }
  }
  const result = header.slice(0, header.indexOf(original.name)).join(" ");
  lines[0] = /\{\s*$/.test(lines[0])
    ? lines[0].replace(/^\s*(define \{\{\[\^@\]\+\}\})?(?=@)/, () => `${result} `)
    : header.join(" ");
  return [...lines.filter((text) => text.trim() !== "}"), "}"];
}

function spelled(
  original: Place,
  directives: readonly Directive[],
  globals: ReadonlyMap<string, string>,
  site: Site,
): ReturnType<Expectation["spell"]> {
  const lines = linesOf(original, directives, site);
  const hasOwnHeader = directives[1]?.kind === "SAME" || /\{\s*$/.test(directives[0].text);
  const named = namer(original, lines.slice(1).join("\n"), site);
  const warnings: string[] = [];
  const texts = lines.map((written, index) => {
    if (index === 0 && !hasOwnHeader) return written;
    const here = { ...site, line: site.line + index };
    const leftOut = (what: string): string => {
      warnings.push(`${showSite(here)}: the CHECK lines do not give ${what}, so it is not checked`);
      return "";
    };
    const text = written
      .replace(ATTACHED, (_, kind: string, variable?: string, number?: string) => {
        const node = globals.get(variable ?? `!${number}`);
        if (!kind.endsWith("!range")) return `${kind} !{}`;
        return node ? `${kind} ${node}` : leftOut("this `!range`");
      })
      .replace(GROUP, (_, variable?: string, number?: string) => {
        const group = globals.get(variable ?? `#${number}`);
        return group ? ` ${group.slice(1, -1)}` : leftOut("this group of attributes");
      })
      .replace(
        /^(\s*)\[\[(\w+)(?::\.\*)?(?:\]\]:|:\]\])/,
        (_, blank, each) => `${blank}${named(each).slice(1)}:`,
      )
      .replace(VARIABLE, (_whole, _sigil, variable) => named(variable));
    if (/\{\{|\[\[/.test(text)) refuse(here, "this CHECK line has a pattern, and not code");
    return text;
  });
  const source = texts.join("\n");
  const start = Tokens.of(source, site.file, site.line).next;
  return { place: { name: original.name, source, start, end: source.length }, warnings };
}

export function expectationsIn(module: Module): Expectation[] {
  const prefixes = prefixesIn(module);
  const expectations: Expectation[] = [];
  const open = new Map<string, Directive[]>();
  const globals = new Map([...prefixes.keys()].map((each) => [each, new Map<string, string>()]));
  for (const [index, written] of module.source.split(/\r\n|\r|\n/).entries()) {
    const [opening, prefix, kind = ""] = DIRECTIVE.exec(written) ?? [];
    const known = globals.get(prefix);
    if (!opening || !known) continue;
    const text = " ".repeat(opening.length) + written.slice(opening.length);
    const directive = { line: index + 1, kind, text };
    const [, variable, number, content] = GLOBAL.exec(text) ?? [];
    const [name] = kind === "LABEL" ? (FUNCTION_NAME.exec(text) ?? []) : [];
    if (name) {
      const [directives, site] = [[directive], { file: module.file, line: index + 1, column: 1 }];
      open.set(prefix, directives);
      expectations.push({
        name: nameOf({ text: name }),
        site,
        isBigEndian: prefixes.get(prefix) === true,
        spell: (original) => spelled(original, directives, known, site),
      });
    } else if (kind === "" && /^(distinct )?!|^\{/.test(content ?? "")) {
      known.set(variable ?? `${content.startsWith("{") ? "#" : "!"}${number}`, content.trim());
    } else if (kind === "LABEL" || /^\s*(Function Attrs:|declare )/.test(text)) open.delete(prefix);
    else open.get(prefix)?.push(directive);
  }
  return expectations;
}
