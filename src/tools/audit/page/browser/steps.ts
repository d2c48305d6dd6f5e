// A proof step by step: the tactics on one side, and the goals of the chosen one on the other.
import { ledgerLines } from "../../../../support/ledger.ts";
import type { AuditedLemma, Step } from "../../model.ts";
import { count } from "../../wording.ts";
import { button, type Child, fill, html } from "./dom.ts";
import { formula } from "./parts.ts";

/** What `before` lacks is marked as new. */
function goalView(goal: string, before = goal): HTMLElement {
  const old = new Set(before.split("\n"));
  const lines = goal.split("\n").map((line) => {
    const kinds = [line.startsWith("|- ") && "target", !old.has(line) && "new"];
    return html("div", { class: kinds.filter(Boolean).join(" ") }, formula(line));
  });
  return html("div", { class: "goal" }, lines);
}

const hasInnerSteps = (steps: readonly Step[], index: number): boolean =>
  steps[index + 1]?.depth > steps[index].depth;

/** The innermost step of the script itself that failed, or -1. */
const failureIn = (steps: readonly Step[]): number => {
  const own = steps.findLastIndex(({ hasFailed, line }) => hasFailed && line !== undefined);
  return own >= 0 ? own : steps.findIndex(({ hasFailed }) => hasFailed);
};

const givesUp = ({ tactic }: Step): boolean => tactic === "sorry()";

function endingOf(steps: readonly Step[], index: number): HTMLElement {
  const ending = (kind: string, text: string): HTMLElement =>
    html("p", { class: `ending ${kind}` }, text);
  if (steps[index].hasFailed) {
    return ending(
      "failed",
      index >= failureIn(steps) ? "It fails on this goal." : "A step inside it fails.",
    );
  }
  if (givesUp(steps[index])) return ending("assumed", "It leaves this goal as an assumption.");
  return ending(
    "proved",
    hasInnerSteps(steps, index) ? "The steps inside it close this goal." : "It closes this goal.",
  );
}

function goalsOf(steps: readonly Step[], index: number): Child {
  const { goal, subgoals, line } = steps[index];
  return [
    html("h3", {}, "Goal", line !== undefined && html("small", {}, `line ${line}`)),
    goalView(goal),
    subgoals.length === 0
      ? endingOf(steps, index)
      : [
          html("h3", {}, `It leaves ${count(subgoals.length, "goal")}`),
          subgoals.map((each) => goalView(each, goal)),
        ],
  ];
}

export function stepsView({ steps = [], search }: AuditedLemma): HTMLElement {
  const goals = html("div", { class: "goals", "aria-live": "polite" });
  const choose = (index: number): void => {
    for (const [at, row] of rows.entries()) row.setAttribute("aria-current", `${at === index}`);
    fill(goals, goalsOf(steps, index));
  };
  const rows = steps.map(({ tactic, depth, subgoals, hasFailed = false }, index) => {
    const row = button(tactic, () => choose(index));
    const closes = subgoals.length === 0 && !hasInnerSteps(steps, index);
    row.classList.toggle("closing", closes && !hasFailed && !givesUp(steps[index]));
    row.classList.toggle("failing", hasFailed);
    row.style.setProperty("--depth", `${depth}`);
    row.addEventListener("focus", () => choose(index));
    row.addEventListener("keydown", (event) => {
      const move = ["ArrowUp", "", "ArrowDown"].indexOf(event.key);
      if (move < 0) return;
      event.preventDefault();
      rows[index + move - 1]?.focus();
    });
    return row;
  });
  choose(Math.max(0, failureIn(steps)));
  const card = html("div", { class: "card steps" }, html("div", { class: "tactics" }, rows), goals);
  if (!search) return card;
  const ledger = html("pre", { class: "card" }, ledgerLines(search).join("\n"));
  return html("div", {}, card, html("details", {}, html("summary", {}, "What auto ran"), ledger));
}
