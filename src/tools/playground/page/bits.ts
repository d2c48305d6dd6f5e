// A counterexample as a table, with a cell for each bit.
import { type Child, html } from "../../audit/page/browser/dom.ts";
import { count } from "../../audit/wording.ts";
import type { Group, Refutation, Row } from "../protocol.ts";
import { code } from "./tokens.ts";

/** Of a wider vector, only the lowest are drawn. */
const MOST_BITS = 128;
const MOST_DIGITS = 40;

const short = (value: bigint): string => {
  const text = String(value).replace("-", "−");
  return text.length > MOST_DIGITS ? `${text.slice(0, 12)}…${text.slice(-12)}` : text;
};

function bitCells(width: number, value: bigint, wrongBits = 0n): HTMLElement {
  const drawn = Math.min(width, MOST_BITS);
  const isSet = (bits: bigint, index: number): boolean => ((bits >> BigInt(index)) & 1n) === 1n;
  const cells = Array.from({ length: drawn }, (_, index) => {
    const classes = [isSet(value, index) && "one", isSet(wrongBits, index) && "wrong"];
    const attributes = { class: classes.filter(Boolean).join(" "), title: `bit ${index}` };
    return html("i", attributes, isSet(value, index) ? "1" : "0");
  });
  const bytes: HTMLElement[] = [];
  for (let low = 0; low < drawn; low += 8) {
    bytes.unshift(html("span", {}, cells.slice(low, low + 8).reverse()));
  }
  const digits = cells.map(({ textContent }) => textContent).reverse();
  const label = width === 0 ? "no bits" : `bits ${digits.join(" ")}`;
  return html(
    "span",
    {
      class: `bits ${width > 16 ? "many" : width > 8 ? "some" : "few"}`,
      role: "img",
      "aria-label": label,
    },
    width === 0 && "[]",
    bytes,
    width > drawn &&
      html("small", { class: "cut" }, `the lowest ${drawn} of ${count(width, "bit")}`),
  );
}

function rowOf({ label, value, wrongBits }: Row, format: string): HTMLElement {
  const name = html("th", { scope: "row" }, code(label, format));
  if (value.kind === "word") {
    const kind = /^(?:true|false|poison|undefined)/.exec(value.text)?.[0] ?? "integer";
    const word = html("span", { class: `word is-${kind}` }, value.text);
    return html("tr", {}, name, html("td", {}, word), html("td", {}));
  }
  const signed = value.width > 0 ? BigInt.asIntN(value.width, value.value) : 0n;
  return html(
    "tr",
    {},
    name,
    html("td", {}, bitCells(value.width, value.value, wrongBits)),
    html(
      "td",
      { class: "decimal" },
      short(value.value),
      signed < 0n && html("small", { title: "as a signed number" }, ` (${short(signed)})`),
    ),
  );
}

function bodyOf({ title, rows, omitted }: Group): HTMLElement {
  const format = title === "Variables" || title === "Subterms" ? "notation" : "llvm";
  const aside = omitted > 0 && html("small", {}, ` ${omitted} more not shown`);
  const heading = html("th", { colspan: 3, scope: "rowgroup", class: "group" }, title, aside);
  return html(
    "tbody",
    {},
    html("tr", {}, heading),
    rows.map((row) => rowOf(row, format)),
  );
}

/** The table has the bits, so a sentence needs only the numbers. */
const withoutBits = (message: string): string =>
  message.replace(/0b[01]+ \((\d+)(?:, (signed -\d+))?\)/g, (_, value, signed) =>
    signed ? `${value} (${signed})` : value,
  );

export const widthsText = ({ widths }: Refutation): string =>
  widths.map(([name, value]) => `${name} = ${value}`).join(", ");

export function refutationView(refutation: Refutation): Child {
  const { message, groups } = refutation;
  const at = widthsText(refutation);
  return [
    html("h3", {}, "Counterexample", at && html("small", {}, " at ", html("code", {}, at))),
    message && html("p", { class: "cause" }, withoutBits(message)),
    groups.length > 0 && html("table", { class: "values" }, groups.map(bodyOf)),
  ];
}

const plainValue = (value: Row["value"]): string =>
  value.kind === "word"
    ? value.text
    : value.width === 0
      ? "[]"
      : `#b${value.value.toString(2).padStart(value.width, "0")}`;

/** For the clipboard, with every bit. */
export const refutationLines = ({ message, groups }: Refutation): string[] => [
  ...(message ? [message] : []),
  ...groups.flatMap(({ title, rows }) => [
    `${title}:`,
    ...rows.map(({ label, value }) => `  ${label}: ${plainValue(value)}`),
  ]),
];
