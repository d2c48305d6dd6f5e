// Which operator a name in call position means.
import type { Operator } from "../../kernel/index.ts";
import { cite, fail, NotationError, suggestion } from "./errors.ts";
import { meaningsOf } from "./guesses.ts";
import type { Token } from "./lexer.ts";
import { BUNDLED, calledName } from "./signatures.ts";
import type { LazySite } from "./site.ts";

interface Entry {
  readonly operator: Operator;
  readonly site: LazySite;
}

/** Whether a file imports the definition made at a site, at any depth. Undefined if not known. */
export type Imports = (file: string, definition: LazySite) => boolean | undefined;

/** One attempt to read a template, with the fragments in it. */
interface Reading {
  readonly site: LazySite;
  /** Whether a definition hides a bundled operator though the reader does not import it. */
  readonly seesAll: boolean;
  hasPassedOver: boolean;
}

let imports: Imports = () => undefined;
let current: Reading | undefined;

/** For the loader of scripts, which alone knows what each imports. */
export function setImports(known: Imports): void {
  imports = known;
}

/** Whether the code at one site imports what is declared at another. With no loader, it does. */
export const reaches = (user: LazySite, declaration: LazySite): boolean =>
  imports(user.script ?? user()?.file ?? "", declaration) !== false;

const userOperators = new Map<string, Entry[]>();

export function registerOperator(operator: Operator, site: LazySite): void {
  const name = calledName(operator);
  userOperators.set(name, [...(userOperators.get(name) ?? []), { operator, site }]);
}

export type Registration = Entry;

export const registeredOperators = (): Registration[] => [...userOperators.values()].flat();

/** Forgets all other definitions, for a thread that loads its scripts again. */
export function reregisterOperators(entries: readonly Registration[]): void {
  userOperators.clear();
  for (const entry of entries) {
    const name = calledName(entry.operator);
    userOperators.set(name, [...(userOperators.get(name) ?? []), entry]);
  }
}

/** A script's own definition wins, so that loading another script cannot change its meaning. */
function choose(entries: readonly Entry[], name: Token): Operator {
  if (entries.length === 1) return entries[0].operator;
  const file = name.quoted.site()?.file;
  const own = entries.filter((entry) => file !== undefined && entry.site()?.file === file);
  if (own.length === 1) return own[0].operator;
  const places = entries
    .map(({ site }) => site())
    .map((at) => (at ? `${at.file}:${at.line}` : "?"));
  const advice = `interpolate the one you mean, as in \${${name.text}}(…)`;
  return fail(name, `${cite(name.text)} has several definitions (${places.join(", ")}): ${advice}`);
}

/** The definitions imported where the name is written, or where its fragment or helper is used. */
function importedAt(name: Token, entries: readonly Entry[]): readonly Entry[] {
  const sites = [name.quoted.site, current?.site];
  const files = sites.flatMap((site) => [site?.script ?? [], site?.()?.file ?? []].flat());
  return entries.filter(({ site }) => {
    const answers = files.map((file) => imports(file, site));
    return answers.includes(true) || !answers.includes(false);
  });
}

/** The definitions of one file of programs. One that could not be read has no operator. */
export type FileOperators = ReadonlyMap<string, Operator | undefined>;

let fileOperators: FileOperators = new Map();

/** Reads a text in which these hide all others. No other text ever sees them. */
export function withOperators<Result>(operators: FileOperators, read: () => Result): Result {
  const outer = fileOperators;
  fileOperators = operators;
  try {
    return read();
  } finally {
    fileOperators = outer;
  }
}

export function findOperator(name: Token): Operator | undefined {
  if (fileOperators.has(name.text)) {
    return fileOperators.get(name.text) ?? fail(name, `${cite(name.text)} has an error above`);
  }
  const entries = userOperators.get(name.text);
  const bundled = BUNDLED.get(name.text);
  if (!entries) return bundled;
  if (!bundled && entries.length === 1) return entries[0].operator;
  const imported = importedAt(name, entries);
  if (imported.length > 0) return choose(imported, name);
  if (!bundled || current?.seesAll) return choose(entries, name);
  if (current) current.hasPassedOver = true;
  return bundled;
}

/**
 * Reads the template at this site. A script may call another's definition without importing it, and
 * may be older than the bundled operator of that name: if it reads in no other way, it reads so.
 */
export function resolvingNames<Result>(site: LazySite, read: () => Result): Result {
  const outer = current;
  const first: Reading = { site, seesAll: false, hasPassedOver: false };
  try {
    current = first;
    return read();
  } catch (error) {
    if (!first.hasPassedOver || !(error instanceof NotationError)) throw error;
    current = { ...first, seesAll: true };
    try {
      return read();
    } catch {
      throw error;
    }
  } finally {
    current = outer;
  }
}

export function unknownOperator(name: Token): never {
  const known = [...fileOperators.keys(), ...userOperators.keys(), ...BUNDLED.keys()];
  const meant = meaningsOf(name.text).map(cite).join(" or ");
  const hint = meant ? `; did you mean ${meant}?` : suggestion(name.text, known);
  return fail(name, `unknown operator ${cite(name.text)}${hint}`);
}
