// The bundled lemmas, in their one order. Each is tagged with the procedures that may use it, and a
// bundled script sees only the lemmas before its own, so no proof can rest on itself.
import type { Operator } from "../../kernel/index.ts";
import { isLengthFact } from "../../language/notation/guards.ts";
import { siteOfCall } from "../../language/notation/site.ts";
import { div } from "../../language/theory/index.ts";
import type { Goal, Setting, Tactic } from "./goal.ts";
import { declare, type Lemma } from "./lemma.ts";
import { ownLengthLemma } from "./own-lengths.ts";
import { type Citable, type Rule, ruleOfLemma } from "./rule.ts";
import type { LengthRules } from "./scope.ts";
import { Modified, rulesOf, type Source } from "./sources.ts";
import { type Shapes, splitTags, type Trigger, triggered } from "./tags.ts";
import { reader, type StatementText } from "./theorem.ts";

class Lazily {
  constructor(readonly triggers: readonly Trigger[]) {}
}

/** Use the lemma only when a model breaks it. With no trigger, its statement suggests them. */
export const lazily = (...triggers: Trigger[]): Lazily => new Lazily(triggers);

/** As the lemma stands, on seeing some shapes, lazily, or as a function such as `computed` adjusts it. */
export type Use = true | Shapes | Lazily | ((lemma: Citable) => Source);

function sourceOf(lemma: Lemma, use: Use): Source {
  if (typeof use === "function") return use(lemma);
  return triggered(lemma, use instanceof Lazily ? use.triggers : use);
}

/** A rule set that grows with the library. */
class Tagged extends Modified {
  readonly #places: number[] = [];
  readonly #sources: Source[] = [];
  readonly #rules: Rule[][] = [];

  constructor(readonly name: string) {
    super();
  }

  add(place: number, source: Source): void {
    this.#places.push(place);
    this.#sources.push(source);
  }

  countBefore(place = Number.POSITIVE_INFINITY): number {
    return this.#places.findLastIndex((each) => each < place) + 1;
  }

  rulesBefore(place?: number): Rule[] {
    return this.#sources
      .slice(0, this.countBefore(place))
      .flatMap((source, index) => (this.#rules[index] ??= rulesOf([source])));
  }

  rules(goal?: Goal): Rule[] {
    return this.rulesBefore(goal?.setting.place);
  }
}

/** What a theorem at some place in the library may use. Users' theorems come after all of it. */
export type Staged<T> = (setting: Pick<Setting, "place">) => T;

/** Builds from the sources' rules when first asked, and again only if tagged lemmas have joined. */
export function staged<T>(sources: readonly Source[], build: (rules: Rule[]) => T): Staged<T> {
  const leaves = (source: Source): Source[] =>
    Array.isArray(source) ? source.flatMap(leaves) : [source];
  const all = leaves(sources);
  const growing = all.filter((source) => source instanceof Tagged);
  const built = new Map<number, T>();
  return ({ place }) => {
    const stage = growing.reduce((count, set) => count + set.countBefore(place), 0);
    if (!built.has(stage)) {
      const rulesAt = (source: Source): Rule[] =>
        source instanceof Tagged ? source.rulesBefore(place) : rulesOf([source]);
      built.set(stage, build([...new Set(all.flatMap(rulesAt))]));
    }
    return built.get(stage) as T;
  };
}

type Tags<Name extends string> = Readonly<Partial<Record<Name | "length", Use>>>;

export class Library<Name extends string> {
  /** Every lemma, whatever its tags. */
  readonly all = new Tagged("the library");
  readonly #sets = new Map<string, Tagged>();
  readonly #lengths = staged(
    [this.#set("length")],
    (rules) =>
      new Map(
        rules.map((rule) => [
          isLengthFact(rule.conclusion) ? rule.conclusion.args[0].args[0].op : div,
          rule,
        ]),
      ),
  );
  #size = 0;

  /** A statement, any tags, and its proof. The tag `length` marks the rule `length(f(…)) = …`. */
  readonly theorem = (
    name: string,
    statement: StatementText,
    ...rest: Tactic[] | [Tags<Name>, ...Tactic[]]
  ): Lemma => {
    const site = siteOfCall(this.theorem);
    const [tags, tactics] = splitTags<Tags<Name>>(rest);
    const place = this.#size++;
    const lengthRules = this.lengthRules(place);
    const lemma = declare({
      name,
      site,
      read: reader(statement, site),
      tactics,
      lengthRules,
      place,
    });
    this.all.add(place, lemma);
    for (const [tag, use] of Object.entries(tags ?? {}) as [string, Use][]) {
      this.#set(use instanceof Lazily ? `lazy ${tag}` : tag).add(place, sourceOf(lemma, use));
    }
    return lemma;
  };

  /** The lemmas with this tag, in order, but for those that are used lazily. */
  readonly tagged = (tag: Name): Source => this.#set(tag);

  /** The lemmas with this tag, as the SMT solver takes them. */
  readonly facts = (tag: Name): Record<"eager" | "lazy", readonly Source[]> => ({
    eager: [this.#set(tag)],
    lazy: [this.#set(`lazy ${tag}`)],
  });

  lengthRules(place?: number): LengthRules {
    const lengthRules: LengthRules = (operator: Operator) => {
      const own = ownLengthLemma(operator, lengthRules);
      return own ? ruleOfLemma(own) : this.#lengths({ place }).get(operator);
    };
    return lengthRules;
  }

  #set(name: string): Tagged {
    if (!this.#sets.has(name)) this.#sets.set(name, new Tagged(name));
    return this.#sets.get(name) as Tagged;
  }
}
