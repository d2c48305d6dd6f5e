// The input as a link's fragment, which a browser sends to no server. It is only ever read as text.
import type { Input, Mode } from "../protocol.ts";

export const DEFAULT_SECONDS = 10;
const MODES: readonly Mode[] = ["prove", "simplify", "condition"];

export function fragmentOf({ mode, format, over, widths, assume, seconds, text }: Input): string {
  const fields = {
    mode: mode !== "prove" && mode,
    format: mode !== "simplify" && format,
    over: mode === "condition" && over,
    widths: mode === "condition" && widths && "1",
    seconds: seconds !== DEFAULT_SECONDS && String(seconds),
    assume: mode === "simplify" && assume,
  };
  const given = Object.entries(fields).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return `#${new URLSearchParams([...given, ["text", text]])}`;
}

/** What the page's menus offer. */
export interface Offered {
  readonly formats: readonly string[];
  readonly limits: readonly number[];
}

/** Undefined if the fragment has no text. A value that is not on offer is left out. */
export function readFragment(fragment: string, { formats, limits }: Offered): Input | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const text = fields.get("text");
  if (text === null) return undefined;
  return {
    mode: MODES.find((mode) => mode === fields.get("mode")) ?? "prove",
    format: formats.find((format) => format === fields.get("format")) ?? "",
    over: fields.get("over") ?? "",
    widths: fields.get("widths") === "1",
    seconds: limits.find((limit) => limit === Number(fields.get("seconds"))) ?? DEFAULT_SECONDS,
    assume: fields.get("assume") ?? "",
    text,
  };
}
