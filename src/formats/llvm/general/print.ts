// A pair as text. It is written from the typed form, so it says all that the statement rests on and
// no more: a call shows what its callee's declaration promises.
import {
  type Attributes,
  type Constant,
  type Definition,
  type Instruction,
  instructionsOf,
  integerType,
  laneOfMember,
  type Numeral,
  type Pair,
  type Parameter,
  type Range,
  type Type,
  type Value,
} from "../syntax.ts";

export interface Spelling {
  /** What follows the `i` of a type. */
  readonly width: (written: number) => string;
  readonly numeral: (written: Numeral) => string;
  readonly keepsType: (parameter: Parameter) => boolean;
}

const words = (...all: readonly (string | false | undefined)[]): string =>
  all.filter(Boolean).join(" ");

class Printer {
  constructor(readonly spelling: Spelling) {}

  type({ text }: Type): string {
    return text.replace(/\bi(\d+)/g, (_, digits) => `i${this.spelling.width(Number(digits))}`);
  }

  #lane(lane: Constant): string {
    if (typeof lane === "string") return lane;
    return lane.width === 1 ? `${lane.value !== 0n}` : this.spelling.numeral(lane);
  }

  #constant(type: Type, lanes: readonly Constant[]): string {
    const texts = new Set(lanes.map((lane) => this.#lane(lane)));
    const [first = "poison"] = texts;
    if (type.kind === "integer" || (texts.size <= 1 && /^(poison|undef)$/.test(first)))
      return first;
    const types = type.kind === "vector" ? type.widths.map(integerType) : type.members;
    if (type.kind === "vector" && texts.size === 1)
      return `splat (${this.type(types[0])} ${first})`;
    const members = types.map((member, index) => {
      const start = type.kind === "vector" ? index : laneOfMember(type, [index]);
      return this.typed({
        type: member,
        content: lanes.slice(start, start + member.widths.length),
      });
    });
    const [opening, closing] = [/^(<?\{ |.)/, /( \}>?|.)$/].map((end) => end.exec(type.text)?.[0]);
    return `${opening}${members.join(", ")}${closing}`;
  }

  value({ type, content }: Value): string {
    return typeof content === "string" ? content : this.#constant(type, content);
  }

  typed(value: Value): string {
    const { type, attributes } = value;
    return words(
      this.type(type),
      this.attributes(attributes),
      type.kind !== "void" && this.value(value),
    );
  }

  #bound = (bound: Numeral): string =>
    `${this.type(integerType(bound.width))} ${this.#lane(bound)}`;

  /** With the first range, if that is one interval. */
  attributes(attributes?: Attributes): string {
    const { passing = [], isNoUndef, isReturned, ranges: [range] = [] } = attributes ?? {};
    const bounds =
      range?.length === 1 && `range(${this.#bound(range[0][0])}, ${this.#lane(range[0][1])})`;
    return words(...passing, isNoUndef && "noundef", isReturned && "returned", bounds);
  }

  #call({ opcode, callee, operands, type, attributes }: Instruction): string {
    const overloads =
      opcode === "llvm.assume" ? [] : [...(/cmp$/.test(opcode) ? [type] : []), operands[0]?.type];
    const suffix = (each: Type): string =>
      `.${each.kind === "vector" ? `v${each.widths.length}` : ""}i${this.spelling.width(each.widths[0])}`;
    const name = callee?.name ?? `@${opcode}${overloads.map(suffix).join("")}`;
    const call = words(
      "call",
      callee?.convention,
      this.attributes(attributes),
      this.type(type),
      `${name}(${operands.map((each) => this.typed(each)).join(", ")})`,
      ...(callee?.promises ?? []),
    );
    const isAttached = (range: Range, index: number): boolean => index > 0 || range.length > 1;
    const attached = attributes?.ranges.find(isAttached);
    return attached ? `${call}, !range !{${attached.flat().map(this.#bound).join(", ")}}` : call;
  }

  #operands({ opcode, operands, type, indices, labels = [] }: Instruction): string[] {
    const all = operands.map((each) => this.typed(each));
    const lanes = indices?.map((index) => `i32 ${index < 0 ? "poison" : index}`) ?? [];
    const places = labels.map((label) => `label ${label}`);
    switch (opcode) {
      case "zext":
      case "sext":
      case "trunc":
      case "bitcast":
        return [`${all[0]} to ${this.type(type)}`];
      case "extractvalue":
      case "insertvalue":
        return [...all, ...(indices ?? []).map(String)];
      case "extractelement":
      case "insertelement":
        return [...all, ...lanes];
      case "shufflevector":
        return [...all, `<${lanes.length} x i32> <${lanes.join(", ")}>`];
      case "phi":
        return operands.map((each, at) =>
          words(at === 0 && this.type(type), `[ ${this.value(each)}, ${labels[at]} ]`),
        );
      case "br":
        return [...all, ...places];
      case "switch":
        return [
          all[0],
          words(
            places[0],
            "[",
            ...all.slice(1).map((each, at) => `${each}, ${places[at + 1]}`),
            "]",
          ),
        ];
    }
    return operands.length === 2 ? [all[0], this.value(operands[1])] : all;
  }

  instruction(instruction: Instruction): string {
    const { name, opcode, flags, predicate } = instruction;
    const text = /^(call$|llvm\.)/.test(opcode)
      ? this.#call(instruction)
      : words(opcode, ...flags, predicate, this.#operands(instruction).join(", "));
    return `  ${words(name && `${name} =`, text)}`;
  }

  definition(definition: Definition): string[] {
    const { name, convention, attributes, type, promises, isVariadic, blocks } = definition;
    const parameters = definition.parameters.map((each) =>
      words(
        this.spelling.keepsType(each) ? each.type.text : this.type(each.type),
        this.attributes(each.attributes),
        each.name,
      ),
    );
    const list = `${name}(${[...parameters, ...(isVariadic ? ["..."] : [])].join(", ")})`;
    const isLabelled = blocks.length > 1 || !/^%\d+$/.test(blocks[0].label);
    return [
      words(
        "define",
        convention,
        this.attributes(attributes),
        this.type(type),
        list,
        ...promises,
        "{",
      ),
      ...blocks.flatMap(({ label, body }) => [
        ...(isLabelled ? [`${label.slice(1)}:`] : []),
        ...body.map((each) => this.instruction(each)),
      ]),
      "}",
    ];
  }
}

export function printPair({ source, target }: Pair, spelling: Spelling): string {
  const printer = new Printer(spelling);
  const hasLayout =
    source.isBigEndian && instructionsOf(source, target).some(({ opcode }) => opcode === "bitcast");
  const isByName = source.name === target.name || /^@"?src/.test(source.name);
  const functions = [
    printer.definition(source),
    isByName ? [] : ["=>"],
    printer.definition(target),
  ];
  return [...(hasLayout ? ['target datalayout = "E"'] : []), ...functions.flat()].join("\n");
}
