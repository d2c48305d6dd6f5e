import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

/** The Chromium on the PATH. */
export function launchChromium(): Promise<Browser> {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((at) => join(at, "chromium"));
  const executablePath = candidates.find((file) => existsSync(file));
  if (!executablePath) throw new Error("this needs `chromium` on the PATH");
  return chromium.launch({ executablePath });
}
