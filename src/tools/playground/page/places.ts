// The places that messages name: as marks in the editor, and as buttons that lead there.
import { type Child, html } from "../../audit/page/browser/dom.ts";
import { type Answer, FILE } from "../protocol.ts";
import type { Mark, Position } from "./editor.ts";

const PLACE = new RegExp(`\\b${FILE}:(\\d+):(\\d+)`, "g");
const LEADING_PLACE = new RegExp(`^${PLACE.source}: `);

/** A message as it is read aloud, or shown in the editor. */
export const plainText = (message: string): string => message.replace(PLACE, "line $1, column $2");

function markOf(severity: Mark["severity"], message: string): Mark[] {
  const [place] = message.matchAll(PLACE);
  if (!place) return [];
  const [line, column] = [Number(place[1]), Number(place[2])];
  return [{ severity, line, column, message: plainText(message.replace(LEADING_PLACE, "")) }];
}

export function marksOf({ verdict, message, warnings = [], narrowings = [] }: Answer): Mark[] {
  return [
    ...(verdict === "error" && message ? markOf("error", message) : []),
    ...(verdict === "skipped" && message ? markOf("info", message) : []),
    ...warnings.flatMap((each) => markOf("warning", each)),
    ...narrowings.flatMap((each) => markOf("info", `proved only where ${each}`)),
  ];
}

/** A message, with a button for each place and with what it has in backquotes as code. */
export function prose(message: string, goTo: (position: Position) => void): Child[] {
  const pieces = message.split(new RegExp(`\`([^\`]+)\`|${PLACE.source}`));
  return pieces.map((piece, index) => {
    if (piece === undefined || index % 4 === 3) return undefined;
    if (index % 4 === 0) return piece;
    if (index % 4 === 1) return html("code", {}, piece);
    const [line, column] = [Number(piece), Number(pieces[index + 1])];
    const button = html("button", { type: "button", class: "place" }, `line ${line}:${column}`);
    button.addEventListener("click", () => goTo({ line, column }));
    return button;
  });
}
