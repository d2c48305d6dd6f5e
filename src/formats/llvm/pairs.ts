// Which function is to replace which: in two modules, in a pasted text, or in a test.
import { type Site, showSite } from "../../language/notation/site.ts";
import { InputError, type NamedProblem, type Problems, type Question, Skipped } from "../format.ts";
import { questionOf } from "./question.ts";
import { isUnchanged } from "./reader/changes.ts";
import { type Expectation, expectationsIn } from "./reader/checks.ts";
import { readDefinition } from "./reader/definition.ts";
import type { Module, Place } from "./reader/module.ts";
import { cite, fail, refuse, Unsupported } from "./reader/tokens.ts";
import type { Definition } from "./syntax.ts";

const SIDE = /^(@"?)(src|tgt)/;
/** A pass may delete a function with such a linkage, once nothing calls it. */
const DISCARDABLE = /^define\s+(private|internal|linkonce|available_externally)/;

const partnerOf = (name: string): string =>
  name.replace(SIDE, (_, sigil, side) => sigil + (side === "src" ? "tgt" : "src"));

const problem = (name: string, { line }: Site, read: () => Question): NamedProblem => ({
  name: name.slice(1),
  line,
  read,
});

/** Nobody picked this function, so it is no error for it to be out of scope. */
const oneOfMany = (name: string, site: Site, read: () => Question): NamedProblem =>
  problem(name, site, () => {
    try {
      const { leftOut, ...question } = read();
      const routinely = () => {
        const own = leftOut?.();
        return own && { ...own, isRoutine: true };
      };
      return { ...question, leftOut: routinely };
    } catch (error) {
      throw error instanceof Unsupported ? new Skipped(error.site, error.message) : error;
    }
  });

function byName({ functions }: Module): Map<string, Place[]> {
  const places = new Map<string, Place[]>();
  for (const place of functions) {
    const known = places.get(place.name);
    if (known) known.push(place);
    else places.set(place.name, [place]);
  }
  return places;
}

function only([place, other]: readonly Place[]): Place {
  return other ? fail(other.start, `${cite(other.name)} is defined twice`) : place;
}

export function changesBetween(before: Module, after: Module): Problems {
  const [olds, news] = [byName(before), byName(after)];
  const problems: NamedProblem[] = [];
  let unchanged = 0;
  for (const [name, sources] of olds) {
    const [{ start, source }] = sources;
    const targets = news.get(name);
    if (!targets) {
      const isDiscardable =
        news.size > 0 && DISCARDABLE.test(source.slice(start.offset, start.offset + 99));
      const cause = `${cite(name)} is not defined in ${after.file}`;
      problems.push(oneOfMany(name, start, () => (isDiscardable ? refuse : fail)(start, cause)));
    } else if (
      sources.length + targets.length === 2 &&
      isUnchanged(before, sources[0], after, targets[0])
    ) {
      unchanged++;
    } else {
      const read = (): Question =>
        questionOf(
          {
            source: readDefinition(before, only(sources)),
            target: readDefinition(after, only(targets)),
          },
          [],
        );
      problems.push(oneOfMany(name, start, read));
    }
  }
  for (const [name, [{ start }]] of news) {
    if (olds.has(name)) continue;
    const cause = `${cite(name)} is not defined in ${before.file}`;
    problems.push(oneOfMany(name, { ...start, line: 1 }, () => refuse(start, cause)));
  }
  return Object.assign(problems, { unchanged });
}

function expected(module: Module, original: Place, { isBigEndian, spell }: Expectation): Question {
  // It is read first, since if it is out of scope, that is the true reason.
  const source = readDefinition(module, original, isBigEndian);
  const { place, warnings } = spell(original);
  let target: Definition;
  try {
    target = readDefinition(module, place, isBigEndian);
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof Unsupported) throw error;
    // FileCheck asks less of them than that they be a function.
    return refuse(error.site, `the CHECK lines are no function: ${error.message}`);
  }
  const question = questionOf({ source, target }, warnings);
  if (!isUnchanged(module, original, module, place)) return question;
  return { ...question, extent: "as it is unchanged", leftOut: undefined, generalize: undefined };
}

/** Undefined if no function has CHECK lines. */
export function checksIn(module: Module): Problems | undefined {
  const places = byName(module);
  const expectations = new Map<string, Expectation[]>();
  for (const each of expectationsIn(module)) {
    expectations.set(each.name, [...(expectations.get(each.name) ?? []), each]);
  }
  if (![...places.keys()].some((name) => expectations.has(name))) return undefined;
  const problems = [...places].flatMap(([name, sources]) => {
    const [{ start }] = sources;
    const own = expectations.get(name);
    if (!own) return [oneOfMany(name, start, () => refuse(start, "it has no CHECK lines"))];
    return own.map((each) =>
      oneOfMany(name, each.site, () => expected(module, only(sources), each)),
    );
  });
  return Object.assign(problems, { unchanged: 0 });
}

/** `@src` goes with `@tgt`, a function with the next of its name, and any two with `=>` between. */
export function pairsIn(module: Module, arrow: RegExp): NamedProblem[] {
  const { functions, source: text } = module;
  const places = byName(module);
  const partners = new Map<Place, () => readonly [Place, Place]>();
  const taken = new Set<Place>();
  const add = (all: readonly Place[], pair: () => readonly [Place, Place]): void => {
    if (all.some((each) => taken.has(each))) return;
    partners.set(all[0], pair);
    for (const each of all) taken.add(each);
  };
  for (const [index, next] of functions.slice(1).entries()) {
    const first = functions[index];
    if (arrow.test(text.slice(first.end, next.start.offset)))
      add([first, next], () => [first, next]);
  }
  for (const [name, own] of places) {
    const targets = SIDE.exec(name)?.[2] === "src" ? places.get(partnerOf(name)) : undefined;
    if (targets) add([...own, ...targets], () => [only(own), only(targets)]);
  }
  for (const own of places.values())
    if (own.length > 1) add(own, () => [own[0], only(own.slice(1))]);

  // A function with no partner is told of with the pair before it, or else with the first.
  const problems: NamedProblem[] = [];
  let remarks: string[] = [];
  for (const place of functions) {
    const pair = partners.get(place);
    if (!taken.has(place))
      remarks.push(`${showSite(place.start)}: ${lacksPartner(place)}, so it is not checked`);
    if (!pair) continue;
    if (problems.length > 0) remarks = [];
    const own = remarks;
    problems.push(
      problem(place.name, place.start, () => {
        const [source, target] = pair().map((each) => readDefinition(module, each));
        return questionOf({ source, target }, own);
      }),
    );
  }
  return problems;
}

const lacksPartner = ({ name }: Place): string =>
  SIDE.test(name)
    ? `${cite(name)} has no ${cite(partnerOf(name))} to be compared with`
    : `${cite(name)} is neither a \`@src\` nor a \`@tgt\``;

/** The one problem of a file with nothing to compare. */
export function nothingIn({ functions, file }: Module): NamedProblem {
  const lone = functions.find(({ name }) => SIDE.test(name));
  const site = lone?.start ?? { file, line: 1, column: 1 };
  const cause = lone
    ? lacksPartner(lone)
    : "there is no pair of functions `@src` and `@tgt`, and none has CHECK lines: give --after to compare two modules";
  return problem("@src", site, () => fail(site, cause));
}
