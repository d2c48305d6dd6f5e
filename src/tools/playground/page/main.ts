// Wires the page's controls to the editor, the link and the runs.
import { fill, html } from "../../audit/page/browser/dom.ts";
import { EXAMPLES } from "../examples.ts";
import type { Input, Mode } from "../protocol.ts";
import { Editor } from "./editor.ts";
import { fragmentOf, readFragment } from "./link.ts";
import { Memory } from "./memory.ts";
import { Run, type Screen } from "./run.ts";
import { code, usesNotation } from "./tokens.ts";
import { EngineWorker } from "./worker.ts";

/** How long typing must pause before the input runs. */
const PAUSE_MILLISECONDS = 500;

const byId = <E extends HTMLElement>(id: string): E => document.getElementById(id) as E;
const dataOf = (id: string): string => JSON.parse(byId(id).textContent ?? "");

// The engine starts first, so that it loads while the editor is built.
const engine = new EngineWorker(dataOf("engine"), dataOf("derivations"));
const editor = new Editor(byId("editor"), onEdit);
const [examples, format, seconds] = ["examples", "format", "seconds"].map(byId<HTMLSelectElement>);
const [over, widths, assume] = ["over", "widths", "assume"].map(byId<HTMLInputElement>);
const modes = [...document.querySelectorAll<HTMLInputElement>("input[name=mode]")];
const formatNames = new Map([...format.options].map(({ value, text }) => [value, text]));
const offered = {
  formats: [...formatNames.keys()],
  limits: [...seconds.options].map(({ value }) => Number(value)),
};
const memory = new Memory();
const output = byId("output");
/** The control among the answers that had the focus when they were replaced. */
let lostFocus: string | undefined;

const screen: Screen = {
  editor,
  answers: byId("answers"),
  showFormat(name) {
    editor.highlightAs(name);
    format.options[0].text = format.value ? "Auto" : `${formatNames.get(name)} (auto)`;
    byId("help").hidden = !usesNotation(name);
  },
  restoreFocus() {
    if (document.activeElement !== output) return;
    screen.answers.querySelector<HTMLElement>(`[data-focus="${lostFocus}"]`)?.focus();
  },
  showBusy(isBusy) {
    screen.answers.ariaBusy = String(isBusy);
    byId("stop").ariaDisabled = String(!isBusy);
  },
  showStatus(text, aloud = text) {
    fill(byId("status"), text);
    fill(byId("aloud"), aloud);
  },
};

let run: Run | undefined;
let pause: ReturnType<typeof setTimeout> | undefined;

const currentInput = (): Input => ({
  mode: modes.find(({ checked }) => checked)?.value as Mode,
  format: format.value,
  over: over.value,
  widths: widths.checked,
  assume: assume.value,
  text: editor.text,
  seconds: Number(seconds.value),
});

/** The answers on show are to an older input, so they are dimmed until new ones come. */
function outdate(): void {
  clearTimeout(pause);
  run?.stop(PAUSE_MILLISECONDS);
  const focused = document.activeElement as HTMLElement;
  if (screen.answers.contains(focused)) {
    lostFocus = focused.dataset.focus;
    output.focus({ preventScroll: true });
  }
  screen.answers.inert = true;
  screen.showStatus("");
}

function start(): void {
  outdate();
  const input = currentInput();
  const isShown = ({ mode, text }: (typeof EXAMPLES)[number]): boolean =>
    mode === input.mode && text === input.text;
  examples.value = EXAMPLES.find(isShown)?.title ?? "";
  document.body.dataset.mode = input.mode;
  over.disabled = input.widths;
  run = new Run(input, engine, screen);
}

function startAndRemember(): void {
  start();
  memory.publish(currentInput());
}

function onEdit(): void {
  outdate();
  pause = setTimeout(startAndRemember, PAUSE_MILLISECONDS);
}

function load(shared: Partial<Input> & Pick<Input, "mode" | "text">): void {
  for (const radio of modes) radio.checked = radio.value === shared.mode;
  format.value = shared.format ?? "";
  over.value = shared.over ?? "";
  widths.checked = shared.widths ?? false;
  if (shared.seconds) seconds.value = String(shared.seconds);
  assume.value = shared.assume ?? "";
  editor.text = shared.text;
}

function arrive(): void {
  load(memory.arrive() ?? readFragment(location.hash, offered) ?? EXAMPLES[0]);
  start();
}

/** An example that nobody has edited gives way to one for the new task. */
function changeMode(): void {
  const { mode, text } = currentInput();
  const example = EXAMPLES.find((each) => each.mode === mode);
  if (example && EXAMPLES.some((each) => each.text === text)) load(example);
  startAndRemember();
}

function stop(): void {
  if (screen.answers.ariaBusy !== "true") return;
  run?.stop();
  screen.showStatus("stopped");
}

async function share(): Promise<void> {
  if (!memory.publish(currentInput())) return screen.showStatus("the input is too long for a link");
  try {
    await navigator.clipboard.writeText(location.href);
    screen.showStatus("link copied");
  } catch {
    screen.showStatus("copy the link from the address bar");
  }
}

for (const group of new Set(EXAMPLES.map(({ group }) => group))) {
  const members = EXAMPLES.filter((each) => each.group === group);
  const options = members.map(({ title }) => html("option", { value: title }, title));
  examples.append(html("optgroup", { label: group }, options));
}
for (const sample of document.querySelectorAll("#help dd code")) {
  sample.replaceWith(code(sample.textContent ?? ""));
}
byId<HTMLDetailsElement>("help").open = innerWidth > 860 && innerHeight > 640;
examples.addEventListener("change", () => {
  const example = EXAMPLES.find(({ title }) => title === examples.value);
  memory.leave(currentInput());
  if (example) load(example);
  startAndRemember();
});
for (const radio of modes) radio.addEventListener("change", changeMode);
for (const control of [format, seconds, widths])
  control.addEventListener("change", startAndRemember);
for (const field of [over, assume]) field.addEventListener("input", onEdit);
byId("run").addEventListener("click", startAndRemember);
byId("stop").addEventListener("click", stop);
byId("share").addEventListener("click", share);
byId("about").addEventListener("click", () => byId<HTMLDialogElement>("licences").showModal());
window.addEventListener("popstate", () => {
  memory.keep(currentInput());
  arrive();
});
window.addEventListener("pagehide", () => memory.keep(currentInput()));
window.addEventListener("beforeunload", (event) => {
  const input = currentInput();
  const isElsewhere =
    location.hash === fragmentOf(input) || EXAMPLES.some(({ text }) => text === input.text);
  if (!memory.keep(input) && !isElsewhere) event.preventDefault();
});
window.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !document.querySelector("dialog[open]")) stop();
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  startAndRemember();
});
arrive();
