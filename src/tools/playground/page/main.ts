// Wires the page's controls to the editor, the link and the runs.
import { fill, html } from "../../audit/page/browser/dom.ts";
import { EXAMPLES } from "../examples.ts";
import type { Input, Mode } from "../protocol.ts";
import { Editor } from "./editor.ts";
import { fragmentOf, readFragment, type Shared } from "./link.ts";
import { Run, type Screen } from "./run.ts";
import { code } from "./tokens.ts";
import { EngineWorker } from "./worker.ts";

/** How long typing must pause before the input runs. */
const PAUSE_MILLISECONDS = 500;
/** Browsers refuse much longer addresses. */
const LONGEST_FRAGMENT = 500_000;

const byId = <E extends HTMLElement>(id: string): E => document.getElementById(id) as E;
const dataOf = (id: string): string => JSON.parse(byId(id).textContent ?? "");

// The engine starts first, so that it loads while the editor is built.
const engine = new EngineWorker(dataOf("engine"), dataOf("derivations"));
const editor = new Editor(byId("editor"), onEdit);
const [examples, format, seconds] = ["examples", "format", "seconds"].map(byId<HTMLSelectElement>);
const [over, assume] = ["over", "assume"].map(byId<HTMLInputElement>);
const modes = [...document.querySelectorAll<HTMLInputElement>("input[name=mode]")];
const formatNames = new Map([...format.options].map(({ value, text }) => [value, text]));

const screen: Screen = {
  editor,
  answers: byId("answers"),
  showFormat(name) {
    editor.highlightAs(name);
    format.options[0].text = format.value ? "Auto" : `${formatNames.get(name)} (auto)`;
    byId("help").hidden = name !== "notation";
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
  assume: assume.value,
  text: editor.text,
  seconds: Number(seconds.value),
});

/** The answers on show are to an older input, so they are dimmed until new ones come. */
function outdate(): void {
  clearTimeout(pause);
  run?.stop(PAUSE_MILLISECONDS);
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
  run = new Run(input, engine, screen);
}

/** Puts the input in the address. False if it is too long for that. */
function remember(): boolean {
  const fragment = fragmentOf(currentInput());
  const fits = fragment.length <= LONGEST_FRAGMENT;
  history.replaceState(null, "", fits ? fragment : "#");
  return fits;
}

function startAndRemember(): void {
  start();
  remember();
}

function onEdit(): void {
  outdate();
  pause = setTimeout(startAndRemember, PAUSE_MILLISECONDS);
}

function load(shared: Partial<Shared> & Pick<Shared, "mode" | "text">): void {
  for (const radio of modes) radio.checked = radio.value === shared.mode;
  format.value = shared.format ?? "";
  over.value = shared.over ?? "";
  assume.value = shared.assume ?? "";
  editor.text = shared.text;
}

function loadFragment(): void {
  load(readFragment(location.hash, [...formatNames.keys()]) ?? EXAMPLES[0]);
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
  if (!remember()) return screen.showStatus("the input is too long for a link");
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
  if (example) load(example);
  startAndRemember();
});
for (const radio of modes) radio.addEventListener("change", changeMode);
for (const select of [format, seconds]) select.addEventListener("change", startAndRemember);
for (const field of [over, assume]) field.addEventListener("input", onEdit);
byId("run").addEventListener("click", startAndRemember);
byId("stop").addEventListener("click", stop);
byId("share").addEventListener("click", share);
byId("about").addEventListener("click", () => byId<HTMLDialogElement>("licences").showModal());
window.addEventListener("hashchange", loadFragment);
window.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !document.querySelector("dialog[open]")) stop();
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  startAndRemember();
});
loadFragment();
