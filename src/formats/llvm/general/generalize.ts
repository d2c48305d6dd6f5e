// Guesses which rule at all widths a pair is an instance of. The answer shows the guess, and no
// verdict at the widths written rests on it.
import { refute, refuteQuickly } from "../../../language/evaluate/index.ts";
import type { Budget } from "../../../support/budget.ts";
import type { Conjecture, GeneralRule } from "../../format.ts";
import type { Numeral, Pair } from "../syntax.ts";
import { type Frame, type Lifting, lifted } from "./lifted.ts";
import type { Role, Shape } from "./shape.ts";
import { cutsOf, fromTop, keyOf, type Spelling, spellingsOf, stretched } from "./spellings.ts";

const STEPS_PER_PROBE = 40_000;
const STEPS_TO_BUILD = 3000;
const STEPS_TO_GUESS = 900_000;
const MOST_GUESSES = 120;
/** With more counts than this, they are not moved to the top in every combination. */
const MOST_COMBINED = 3;

/** Numerals that are lifted alike. */
interface Group {
  readonly numerals: Numeral[];
  readonly role: Role;
  readonly spellings: readonly Spelling[];
}

/** For each group, the position of its spelling. */
type Guess = readonly number[];

function groupsIn({ widths, numerals }: Shape): Group[] {
  const groups = new Map<string, Group>();
  for (const [numeral, role] of numerals) {
    const key = `${numeral.width} ${numeral.value} ${role}`;
    const group = groups.get(key) ?? {
      numerals: [],
      role,
      spellings: spellingsOf(numeral, role, widths),
    };
    group.numerals.push(numeral);
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** Those whose positions have this sum. */
function* guessesOfRank([first, ...rest]: readonly Group[], rank: number): Generator<Guess> {
  if (!first) {
    if (rank === 0) yield [];
    return;
  }
  const most = rest.reduce((sum, { spellings }) => sum + spellings.length - 1, 0);
  for (let own = Math.max(0, rank - most); own <= rank && own < first.spellings.length; own++) {
    for (const others of guessesOfRank(rest, rank - own)) yield [own, ...others];
  }
}

/** A wider word mostly repeats one bit in the middle of every mask, and some counts grow with it. */
function* stretchings(groups: readonly Group[]): Generator<Guess> {
  const counts = groups.filter(({ role, numerals }) => role === "amount" && fromTop(numerals[0]));
  const cuts = groups.flatMap(({ role, numerals }) =>
    role === "amount" ? [] : cutsOf(numerals[0]),
  );
  const positionOf = ({ spellings, numerals: [{ width }] }: Group, wanted?: Spelling): number => {
    const key = wanted && keyOf(wanted, width);
    return spellings.findIndex((each) => (wanted ? keyOf(each, width) === key : each.isPlain));
  };
  const isHigh = ({ numerals: [{ value, width }] }: Group): boolean => 2n * value > width;
  for (let flipped = 0; flipped < 2 ** Math.min(counts.length, MOST_COMBINED); flipped++) {
    for (const top of [...new Set([0, ...cuts])].sort((a, b) => a - b)) {
      yield groups.map((group) => {
        const [numeral] = group.numerals;
        const isFlipped = ((flipped >> counts.indexOf(group)) & 1) === 1;
        const moved =
          counts.includes(group) && isHigh(group) !== isFlipped ? fromTop(numeral) : undefined;
        const wanted =
          group.role === "amount" ? moved : stretched(numeral, Math.min(top, numeral.width));
        return Math.max(0, positionOf(group, wanted));
      });
    }
  }
}

/** The likeliest first. */
function guessesFor(groups: readonly Group[]): Guess[] {
  const guesses = new Map<string, Guess>();
  const add = (some: Iterable<Guess>): void => {
    for (const guess of some) {
      if (guesses.size === MOST_GUESSES) return;
      guesses.set(guess.join(), guess);
    }
  };
  add(guessesOfRank(groups, 0));
  add([groups.map(({ spellings }) => spellings.findIndex(({ isPlain }) => isPlain))]);
  add(stretchings(groups));
  for (let rank = 1; rank <= 2 * groups.length + 4; rank++) add(guessesOfRank(groups, rank));
  return [...guesses.values()];
}

/** Widths at which a rule in this frame must hold, if it holds from some width on. */
function probesOf({ kind, isPowerOfTwo }: Frame, written: readonly number[]): number[][] {
  if (isPowerOfTwo) return [written.map((size) => 2 * size), written.map((size) => 4 * size)];
  return [
    written.map((size) => size + 1),
    written.map((size, index) =>
      kind === "ordered" ? Math.max(...written) + 2 + index : size + 2,
    ),
    written.map((size, index) => 2 * size + 3 * (index + 1) ** 2),
  ];
}

interface Round {
  /** The more general come first. */
  readonly frames: readonly Frame[];
  /** The guesses that it tries. */
  readonly from: number;
  readonly to?: number;
}

/** The two likeliest guesses are tried at all widths before any is at powers of two. */
function roundsFor({ widths, proportions }: Shape): Round[] {
  const [mayVary, mayScale] = [false, true].map((each) => proportions.includes(each));
  const isSpaced = mayVary && widths.length > 1;
  const kinds = [mayVary && "ordered", isSpaced && "spaced", mayScale && "proportional"] as const;
  const frames = kinds.flatMap((kind): Frame[] => (kind ? [{ kind }] : []));
  const arePowers = widths.every((each) => (each & (each - 1)) === 0);
  const powers = frames
    .filter(({ kind }) => arePowers && kind !== "spaced")
    .map((each) => ({ ...each, isPowerOfTwo: true }));
  return [
    { frames, from: 0, to: 2 },
    { frames: powers, from: 0, to: 2 },
    { frames: [...frames, ...powers], from: 2 },
    { frames: isSpaced ? [{ kind: "widest" }] : [], from: 0 },
  ];
}

/** The first lifting that a short search does not refute near the widths written, or else the likeliest. */
export function generalize(pair: Pair, shape: Shape, budget: Budget): GeneralRule {
  const groups = groupsIn(shape);
  const guesses = guessesFor(groups).map(
    (guess) =>
      new Map(
        groups.flatMap(({ numerals, spellings }, at) =>
          numerals.map((each) => [each, spellings[guess[at]]] as const),
        ),
      ),
  );
  const rounds = roundsFor(shape);

  function fails(conjecture: Conjecture | undefined, within: Budget): boolean {
    within.spend(STEPS_TO_BUILD);
    const search = (share: Budget) =>
      conjecture && (refuteQuickly(conjecture.statement) ?? refute(conjecture.statement, share));
    return within.within(STEPS_PER_PROBE, search) !== undefined;
  }
  function survives(lifting: Lifting, within: Budget): boolean {
    const { written, at } = lifted(pair, shape, lifting);
    return !probesOf(lifting.frame, written).some((sizes) => fails(at(sizes), within));
  }
  function survivorIn({ frames, from, to }: Round, within: Budget): Lifting | undefined {
    for (const spellings of frames.length > 0 ? guesses.slice(from, to) : []) {
      // Twice the widths written are in every frame, so one probe rules a guess out for all.
      const { written, at } = lifted(pair, shape, { frame: frames[0], spellings });
      if (frames.length > 1 && fails(at(written.map((size) => 2 * size)), within)) continue;
      const hasLogarithm = [...spellings.values()].some(({ isLogarithm }) => isLogarithm);
      const frame = frames.find(
        (each) =>
          (each.isPowerOfTwo || !hasLogarithm) && survives({ frame: each, spellings }, within),
      );
      if (frame) return { frame, spellings };
    }
    return undefined;
  }

  for (const round of rounds) {
    const survivor = budget.within(STEPS_TO_GUESS, (share) => survivorIn(round, share));
    if (!survivor) continue;
    const [fitting, wrapping] = [false, true].map((mayWrap) =>
      lifted(pair, shape, { ...survivor, mayWrap }),
    );
    const isSame = fitting.widths.join() === wrapping.widths.join();
    return isSame || fails(wrapping.from(1), budget) ? fitting : wrapping;
  }
  return lifted(pair, shape, { frame: rounds[0].frames[0], spellings: guesses[0] });
}
