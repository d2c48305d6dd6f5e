// The types of undeclared variables, from where they stand. It only advises the elaborator, which
// checks every type as usual.
import { eq, ite, type Operator, type Sort, type Term } from "../../../kernel/index.ts";
import type { Token } from "../../../language/notation/lexer.ts";
import { findOperator } from "../../../language/notation/names.ts";
import { signatureOf } from "../../../language/notation/signatures.ts";
import { EXTREMES, Level, sortsOf } from "../../../language/notation/symbols.ts";
import type { Declaration, Syntax, TypeSyntax } from "../../../language/notation/syntax.ts";
import { carrierOf } from "../../../language/notation/widths.ts";

export interface Advice {
  sort?: Sort;
  /** A type that was written for it, or for something that stands beside it. */
  type?: TypeSyntax;
  /** A vector beside it that has a width of its own, such as `#xff` or a `concat`. */
  like?: Syntax;
  /** A comparison such as `<`, if nothing else makes it an integer. */
  onlyBy?: Token;
}

/** Terms that have one type. What is said of them first stands. */
class Group {
  #into: Group | undefined;

  constructor(readonly own: Advice = {}) {}

  get leader(): Group {
    let group: Group = this;
    while (group.#into) group = group.#into;
    if (this.#into) this.#into = group;
    return group;
  }

  join(other: Group): Group {
    const [kept, merged] = [this.leader, other.leader];
    const [ours, theirs] = [kept.own, merged.own];
    const clash =
      (ours.type && theirs.type) || (ours.sort && theirs.sort && ours.sort !== theirs.sort);
    if (kept === merged || clash) return kept;
    const isCertain = [ours, theirs].some(({ sort, onlyBy }) => sort && !onlyBy);
    Object.assign(ours, { ...theirs, ...ours }, isCertain && { onlyBy: undefined });
    merged.#into = kept;
    return kept;
  }
}

const ofSort = (sort: Sort): Group => new Group({ sort });

export class Inference {
  readonly #free = new Map<string, Group>();
  readonly #bound = new Map<string, Group | undefined>();
  readonly #ascribed = new Map<string, TypeSyntax>();

  adviceOn(name: string): Advice {
    const type = this.#ascribed.get(name);
    return type ? { sort: type.sort, type } : (this.#free.get(name)?.leader.own ?? {});
  }

  /** The variables that only a comparison makes integers, by that comparison. `n` is one anyway. */
  comparedOnly(): Map<Token, string[]> {
    const found = new Map<Token, string[]>();
    for (const [name, { leader }] of this.#free) {
      const { onlyBy } = leader.own;
      if (!onlyBy || leader === this.#free.get("n")?.leader) continue;
      found.set(onlyBy, [...(found.get(onlyBy) ?? []), name]);
    }
    return found;
  }

  /** A variable of a term that is already built. */
  know(free: Term): void {
    this.#bind(free.name, new Group({ sort: free.sort }));
  }

  expect(syntax: Syntax, sort: Sort): void {
    this.visit(syntax).join(ofSort(sort));
  }

  /** Returns what takes the names out of scope again. */
  declare(declarations: readonly Declaration[]): () => void {
    const undo = declarations.map(({ name, type }) => this.#bind(name.text, this.#typed(type)));
    return () => {
      for (const each of undo.toReversed()) each();
    };
  }

  visit(syntax: Syntax): Group {
    switch (syntax.kind) {
      case "name":
        return this.#named(syntax.at.text);
      case "numeral":
        return new Group();
      case "term":
        return new Group({ sort: syntax.term.sort, like: syntax });
      case "group":
      case "fragment":
        return this.visit(syntax.body);
      case "ascription": {
        const { body, type } = syntax;
        const name = body.kind === "name" && !this.#bound.get(body.at.text) && body.at.text;
        if (name && !this.#ascribed.has(name)) this.#ascribed.set(name, type);
        return this.#typed(type).join(this.visit(body));
      }
      case "operation": {
        const { notation, operands } = syntax;
        if (notation.level === Level.list) return this.#call(notation.Bits, syntax, operands);
        const [sort, other] = sortsOf(notation);
        return this.#alike(operands, other ? new Group() : ofSort(sort));
      }
      case "chain": {
        const only = syntax.links.find(({ notation }) => sortsOf(notation).length === 1);
        const [sort] = only ? sortsOf(only.notation) : [];
        const own = sort === "Int" ? { sort, onlyBy: only?.at } : sort && { sort };
        this.#alike(syntax.operands, new Group(own));
        return ofSort("Bool");
      }
      case "call":
        return this.#call(syntax.operator ?? findOperator(syntax.at), syntax, syntax.operands);
      case "list":
        this.#alike(syntax.operands, ofSort("Bool"));
        return new Group({ sort: "Bits", like: syntax });
      case "if":
        return this.#call(ite, syntax, syntax.operands);
      case "let": {
        const whole = this.visit(syntax.value);
        const undo = syntax.names.map(({ text }, _, all) =>
          this.#bind(text, all.length > 1 ? new Group() : whole),
        );
        const result = this.visit(syntax.body);
        for (const each of undo.toReversed()) each();
        return result;
      }
      case "tuple":
        for (const operand of syntax.operands) this.visit(operand);
        return new Group();
      case "part":
        this.visit(syntax.body);
        return new Group();
      case "indexed": {
        for (const bound of [syntax.from, syntax.to]) this.expect(bound, "Int");
        const undo = this.#bind(syntax.index.text, ofSort("Int"));
        this.expect(syntax.body, "Bool");
        undo();
        return new Group({ sort: "Bits", like: syntax });
      }
      case "binder": {
        const undo = this.declare(syntax.declarations);
        this.expect(syntax.body, "Bool");
        undo();
        return ofSort("Bool");
      }
    }
  }

  #bind(name: string, group: Group): () => void {
    const before = this.#bound.get(name);
    this.#bound.set(name, group);
    return () => this.#bound.set(name, before);
  }

  #named(name: string): Group {
    const known = this.#bound.get(name) ?? this.#free.get(name);
    if (known) return known;
    if (EXTREMES.has(name)) return ofSort("Bits");
    if (name === "true" || name === "false") return ofSort("Bool");
    const group = new Group();
    this.#free.set(name, group);
    return group;
  }

  #typed(type: TypeSyntax): Group {
    if (type.width) this.expect(type.width, "Int");
    return new Group({ sort: type.sort, type });
  }

  #alike(operands: readonly Syntax[], group: Group): Group {
    for (const operand of operands) group.join(this.visit(operand));
    return group;
  }

  #call(operator: Operator | undefined, call: Syntax, operands: readonly Syntax[]): Group {
    const signature = operator && signatureOf(operator);
    if (!operator || signature?.parameters.length !== operands.length) return new Group();
    if (operator === ite) {
      this.expect(operands[0], "Bool");
      return this.#alike(operands.slice(1), new Group());
    }
    if (operator === eq) {
      this.#alike(operands, new Group());
      return ofSort("Bool");
    }
    const { parameters, widths, resultWidth } = signature;
    const byWidth = new Map<unknown, Group>();
    const groups = parameters.map((parameter, at) => {
      const key = widths.get(parameter) ?? parameter;
      if (!byWidth.has(key)) byWidth.set(key, ofSort(parameter.sort));
      return this.#alike([operands[at]], byWidth.get(key) as Group);
    });
    const { sort } = operator(...parameters);
    const carrier = carrierOf(signature, resultWidth);
    return carrier >= 0 ? groups[carrier] : new Group({ sort, ...(resultWidth && { like: call }) });
  }
}
