// The goal panel's page. It has no script, and all that it shows is escaped.
import type { Goals } from "../../../src/tools/lsp/protocol.ts";

export interface View {
  readonly goals?: Goals | null;
  /** Why the theorem is not proved, or why there is no server. */
  readonly messages: readonly string[];
}

const STYLE = `
body { padding: 0 1em; }
h1 { font-size: 1.1em; overflow-wrap: anywhere; }
h2 { font-size: 0.9em; margin: 1.4em 0 0.4em; color: var(--vscode-descriptionForeground); }
pre, code { font: var(--vscode-editor-font-size) / 1.45 var(--vscode-editor-font-family); }
pre { margin: 0.5em 0; padding: 0.5em 0.8em; white-space: pre-wrap; overflow-wrap: anywhere;
  background: var(--vscode-textCodeBlock-background); }
.message { border-left: 3px solid var(--vscode-editorWarning-foreground); }
.status { font-weight: normal; color: var(--vscode-descriptionForeground); }
.proved { color: var(--vscode-testing-iconPassed); }
.failed, .refuted { color: var(--vscode-errorForeground); }
.assumed, .blocked { color: var(--vscode-editorWarning-foreground); }`;

const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const goalBlock = (goal: string): string =>
  `<pre>${escaped(goal).replace(/^\|- .*/ms, "<b>$&</b>")}</pre>`;

function section(title: string, goals: readonly string[]): string {
  const count = goals.length > 1 ? `: ${goals.length} goals` : "";
  return `<h2>${title}${count}</h2>${goals.map(goalBlock).join("") || "<p>No goal is left.</p>"}`;
}

function goalsPart({ theorem, step, before, after, isRunning }: Goals): string[] {
  if (!theorem) return [];
  const status = escaped(theorem.status);
  return [
    `<h1>${escaped(theorem.name)} <span class="status ${status}">${status}</span></h1>`,
    step ? `<p><code>${escaped(step.text.replace(/\n.*/s, " …"))}</code></p>` : "",
    before.length > 0 ? section(step ? "Before" : "Goal", before) : "",
    after ? section("After", after) : "",
    isRunning && !after ? "<p>It is still running.</p>" : "",
  ];
}

export function pageOf({ goals, messages }: View): string {
  const note = goals?.note;
  const others = messages.filter((message) => !note || !message.includes(note));
  const body = [
    ...(goals ? goalsPart(goals) : []),
    ...[...(note ? [note] : []), ...others].map(
      (text) => `<pre class="message">${escaped(text)}</pre>`,
    ),
  ].join("");
  return `<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>${STYLE}</style></head><body>${body || "<p>Put the cursor in a theorem.</p>"}</body></html>`;
}
