// Ranks theorems and definitions for the words in the search box. The page has no engine, so it
// compares text, whatever the spacing and the names of one-letter variables.

export interface Searchable {
  readonly id: string;
  /** A statement without its declarations, or the equations of a definition. */
  readonly formulas: readonly string[];
  /** What else a word may be found in, such as the file. */
  readonly rest: string;
}

const TOKEN = /[\p{L}\p{N}_']+|[<>]=?[us]\b|>>a\b|[/%]s\b|<->|->|[<>!]=|<<|>>|\S/gu;
const VARIABLE = /^\p{L}$/u;

/** The printer puts parentheses where people need none. */
const tokensOf = (text: string): string[] =>
  text.match(TOKEN)?.filter((each) => !"()".includes(each)) ?? [];

/** Whether `wanted` stands at this place, under one renaming of its variables. */
function standsAt(wanted: readonly string[], tokens: readonly string[], start: number): boolean {
  const [forth, back] = [new Map<string, string>(), new Map<string, string>()];
  return wanted.every((token, index) => {
    const found = tokens[start + index] ?? "";
    if (!VARIABLE.test(token) || !VARIABLE.test(found)) return token === found;
    const agrees = (forth.get(token) ?? found) === found && (back.get(found) ?? token) === token;
    forth.set(token, found);
    back.set(found, token);
    return agrees;
  });
}

/** Those that fit, best first. Of two that fit alike, the shorter comes first. */
export function ranked<Item extends Searchable>(items: readonly Item[], query: string): Item[] {
  const [exact, lower, wanted] = [query.trim(), query.trim().toLowerCase(), tokensOf(query)];
  const words = lower.split(/\s+/);
  const scored = items.flatMap((item) => {
    const name = item.id.toLowerCase();
    const byName = [
      item.id === exact,
      name === lower,
      name.startsWith(lower),
      name.includes(lower),
    ];
    if (byName.includes(true)) return { item, rank: byName.indexOf(true), length: name.length };
    const formulas = wanted.length > 1 ? item.formulas.map(tokensOf) : [];
    const text = `${name} ${item.formulas.join(" ")} ${item.rest}`.toLowerCase();
    const byText = [
      formulas.some((each) => each.length === wanted.length && standsAt(wanted, each, 0)),
      formulas.some((each) => each.some((_, start) => standsAt(wanted, each, start))),
      words.every((word) => name.includes(word)),
      words.every((word) => text.includes(word)),
    ];
    if (!byText.includes(true)) return [];
    return {
      item,
      rank: byName.length + byText.indexOf(true),
      length: item.formulas.join().length,
    };
  });
  return scored.sort((a, b) => a.rank - b.rank || a.length - b.length).map(({ item }) => item);
}
