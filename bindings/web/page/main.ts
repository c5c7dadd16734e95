/** The form and the link, which always hold the same question, and the work that answers it. */

import { byId, html } from "./dom.ts";
import { Engine, Stopped } from "./engine.ts";
import type { Outcome, Progress, Question } from "./protocol.ts";
import { BLANK, COMMANDS, EXAMPLES, fromLink, type Option, toLink } from "./questions.ts";
import { clear, outdate, show } from "./result.ts";

/** A pause in typing of this length asks the question, and work of this length shows its progress. */
const PAUSE_MILLISECONDS = 120;
const SLOW_MILLISECONDS = 250;

const form = byId("question", HTMLFormElement);
const command = byId("command", HTMLSelectElement);
const input = byId("input", HTMLTextAreaElement);
const busy = byId("busy", HTMLDivElement);
const bar = byId("bar", HTMLProgressElement);
const stage = byId("stage", HTMLSpanElement);
const OPTIONS: Option[] = ["over", "on", "weight", "fewest"];
const field = (option: Option): HTMLInputElement => byId(option, HTMLInputElement);

const engine = new Engine(showProgress);
let pause: number | undefined;
/** The number of the latest question. An earlier one's answer is dropped. */
let latest = 0;

function showProgress({ stage: name, done, total }: Progress): void {
  stage.textContent = `${name.charAt(0).toUpperCase()}${name.slice(1)}…`;
  if (total) bar.value = done / total;
  else bar.removeAttribute("value");
}

function read(): Question {
  const options = COMMANDS[command.value]?.options ?? [];
  const text = (option: Option): string => (options.includes(option) ? field(option).value : "");
  const fewest = options.includes("fewest") && field("fewest").checked;
  return {
    command: command.value,
    input: input.value,
    over: text("over"),
    on: text("on"),
    weight: text("weight"),
    fewest,
  };
}

/** Shows the options of the command, and any other that a link has given, since that is part of its question. */
function arrange(question: Question): void {
  const { label = "Input", options = [] } = COMMANDS[question.command] ?? {};
  byId("input-label", HTMLLabelElement).textContent = label;
  for (const option of OPTIONS) {
    field(option)
      .closest("label")
      ?.toggleAttribute("hidden", !options.includes(option) && !question[option]);
  }
}

async function outcomeOf(question: Question): Promise<Outcome> {
  try {
    return JSON.parse(await engine.call({ name: "ask", question }));
  } catch (error) {
    if (!(error instanceof Stopped)) return { answer: "error", message: (error as Error).message };
    const prose = { latex: "The work was stopped, so the answer is unknown." };
    return { answer: "unknown", warnings: [], hasSteps: false, hasCoq: false, prose, isStopped: true };
  }
}

async function ask(question: Question): Promise<void> {
  const number = ++latest;
  clearTimeout(pause);
  engine.stop();
  arrange(question);
  busy.hidden = true;
  if (question.input.trim() === "") return clear();
  outdate();
  showProgress({ stage: "working", done: 0, total: undefined });
  const slow = setTimeout(() => {
    busy.hidden = number !== latest;
  }, SLOW_MILLISECONDS);
  const outcome = await outcomeOf(question);
  clearTimeout(slow);
  if (number !== latest) return;
  if (busy.contains(document.activeElement)) input.focus();
  busy.hidden = true;
  input.setAttribute("aria-invalid", String(outcome.answer === "error"));
  show(outcome, engine);
}

function askForm(): void {
  const question = read();
  history.replaceState(null, "", question.input ? toLink(question) : location.pathname);
  ask(question);
}

function askLink(): void {
  const question = location.hash ? fromLink(location.hash) : BLANK;
  command.value = question.command in COMMANDS ? question.command : BLANK.command;
  input.value = question.input;
  for (const option of ["over", "on", "weight"] as const) field(option).value = question[option];
  field("fewest").checked = question.fewest;
  ask(question);
}

command.append(...Object.entries(COMMANDS).map(([value, { title }]) => html("option", { value }, title)));
byId("examples", HTMLElement).append(
  ...EXAMPLES.map(([name, question]) => html("a", { href: toLink(question) }, name)),
);
byId("stop", HTMLButtonElement).addEventListener("click", () => engine.stop());
form.addEventListener("input", () => {
  latest += 1;
  outdate();
  clearTimeout(pause);
  pause = window.setTimeout(askForm, PAUSE_MILLISECONDS);
});
form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("keydown", ({ key }) => key === "Escape" && !busy.hidden && engine.stop());
addEventListener("hashchange", askLink);
askLink();
