// What a pair's statement ranges over: inputs, the answers of callees, and each side's choices.
import { FALSE, type Term, TRUE } from "../../../kernel/index.ts";
import {
  bitsOf,
  chosenBits,
  numeralAt,
  type Operand,
  type Variables,
} from "../../shared/llvm/index.ts";
import { refuse } from "../reader/tokens.ts";
import type { Constant, Definition, Numeral } from "../syntax.ts";
import { type Purpose, type Row, rowOf } from "./rows.ts";

const MOST_CHOICES = 4096;

/** What a function's types and numerals stand for: themselves, or terms in symbolic widths. */
export interface Reading {
  readonly width: (written: number) => Term;
  readonly numeral: (written: Numeral) => Term;
}

/** One lane of a parameter, or of the result of a call. */
export interface Input extends Operand {
  readonly label: string;
  readonly isUndef: Term;
}

export interface Choice {
  readonly unknown: Term;
  readonly label: string;
  readonly purpose: Purpose;
  /** When it matters. */
  readonly isMade: Term;
  /** The input that it is drawn from, if any. */
  readonly input?: Input;
}

export const laneName = (name: string, count: number, lane: number): string =>
  count === 1 ? name : `${name}.${lane}`;

export class Inputs {
  readonly all: Input[] = [];

  constructor(
    readonly variables: Variables,
    readonly reading: Reading,
    readonly mayBeUndef: boolean,
  ) {}

  add(name: string, widths: readonly number[], isDefined: boolean): Input[] {
    const { variables } = this;
    const lanes = widths.map((written, lane): Input => {
      const [label, width] = [laneName(name, widths.length, lane), this.reading.width(written)];
      const bits = bitsOf(variables.fresh(label, width));
      const poison = isDefined ? FALSE : variables.fresh(`${label} is poison`);
      const isUndef = isDefined || !this.mayBeUndef ? FALSE : variables.fresh(`${label} is undef`);
      return { label, bits, width, poison, isUndef };
    });
    this.all.push(...lanes);
    return lanes;
  }
}

/** Those of one function. */
export class Choices {
  readonly all: Choice[] = [];

  constructor(
    readonly definition: Definition,
    readonly variables: Variables,
    readonly reading: Reading,
  ) {}

  pick(width: Term, choice: Omit<Choice, "unknown">): Term {
    if (this.all.length === MOST_CHOICES) {
      refuse(this.definition.start, `\`freeze\` and \`undef\` pick at most ${MOST_CHOICES} values`);
    }
    const unknown = this.variables.fresh(`${choice.label} chosen`, width);
    this.all.push({ ...choice, unknown });
    return bitsOf(unknown);
  }

  ofInputs(inputs: readonly Input[]): Row {
    const isLoose = inputs.map(({ isUndef }) => isUndef !== FALSE);
    return rowOf(inputs, isLoose, (lane, { purpose }) => {
      const input = inputs[lane];
      const { label, bits, width, poison, isUndef } = input;
      const drawn = this.pick(width, { label, purpose, isMade: isUndef, input });
      return { bits: chosenBits(isUndef, drawn, bits), width, poison };
    });
  }

  ofConstants(constants: readonly Constant[], widths: readonly number[]): Row {
    const lanes = constants.map((constant, lane): Operand => {
      const width = this.reading.width(widths[lane]);
      if (typeof constant === "object") {
        return { bits: this.reading.numeral(constant), width, poison: FALSE };
      }
      return { bits: numeralAt(0n, width), width, poison: constant === "poison" ? TRUE : FALSE };
    });
    const isLoose = constants.map((constant) => constant === "undef");
    return rowOf(lanes, isLoose, (lane, { purpose }) => ({
      ...lanes[lane],
      bits: this.pick(lanes[lane].width, { label: "undef", purpose, isMade: TRUE }),
    }));
  }
}
