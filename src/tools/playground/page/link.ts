// The input as a link's fragment, which a browser sends to no server. It is only ever read as text.
import type { Input, Mode } from "../protocol.ts";

export type Shared = Omit<Input, "seconds">;

const MODES: readonly Mode[] = ["prove", "simplify", "condition"];

export function fragmentOf({ mode, format, over, assume, text }: Shared): string {
  const fields = {
    mode: mode !== "prove" && mode,
    format: mode !== "simplify" && format,
    over: mode === "condition" && over,
    assume: mode === "simplify" && assume,
  };
  const given = Object.entries(fields).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return `#${new URLSearchParams([...given, ["text", text]])}`;
}

/** Undefined if the fragment has no text. A mode or a format that is not known is left out. */
export function readFragment(fragment: string, formats: readonly string[]): Shared | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const text = fields.get("text");
  if (text === null) return undefined;
  return {
    mode: MODES.find((mode) => mode === fields.get("mode")) ?? "prove",
    format: formats.find((format) => format === fields.get("format")) ?? "",
    over: fields.get("over") ?? "",
    assume: fields.get("assume") ?? "",
    text,
  };
}
