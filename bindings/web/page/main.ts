/** The form and the link, which always hold the same question, and the work that answers it. */

import { byId, capitalised, html } from "./dom.ts";
import { Engine, Stopped } from "./engine.ts";
import { Form } from "./form.ts";
import type { Outcome, Progress, Question } from "./protocol.ts";
import { BLANK, EXAMPLES, fromLink, toLink } from "./questions.ts";
import { clear, outdate, show } from "./result.ts";

/** A pause in typing of this length asks the question, and work of this length shows its progress. */
const PAUSE_MILLISECONDS = 120;
const SLOW_MILLISECONDS = 250;

const input = byId("input", HTMLTextAreaElement);
const busy = byId("busy", HTMLDivElement);
const bar = byId("bar", HTMLProgressElement);
const stage = byId("stage", HTMLSpanElement);

const engine = new Engine(showProgress);
let pause: number | undefined;
/** The number of the latest question. An earlier one's answer is dropped. */
let latest = 0;

function showProgress({ stage: name, done, total }: Progress): void {
  stage.textContent = `${capitalised(name)}…`;
  if (total) bar.value = done / total;
  else bar.removeAttribute("value");
}

async function outcomeOf(question: Question): Promise<Outcome> {
  try {
    return JSON.parse(await engine.call({ name: "ask", question }));
  } catch (error) {
    if (!(error instanceof Stopped)) return { answer: "error", message: (error as Error).message };
    const text = "The work was stopped, so the answer is unknown.";
    const prose = { latex: text, text, omitted: 0 };
    return { answer: "unknown", warnings: [], hasSteps: false, formats: [], prose, isStopped: true };
  }
}

async function ask(form: Form, question: Question): Promise<void> {
  const number = ++latest;
  clearTimeout(pause);
  engine.stop();
  busy.hidden = true;
  // While the input is typed, the form stays as the last answer left it.
  if (document.activeElement !== input || question.input.trim() === "") form.arrange(question);
  form.blame(false);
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
  if (outcome.answer === "error") form.blame(true, outcome.option);
  else form.arrange({ ...question, command: outcome.command ?? question.command });
  show(outcome, engine, () => ask(form, question));
}

function askForm(form: Form): void {
  const question = form.read();
  history.replaceState(null, "", question.input ? toLink(question) : location.pathname);
  ask(form, question);
}

function askLink(form: Form): void {
  const question = location.hash ? fromLink(location.hash, form.names()) : BLANK;
  form.write(question);
  form.arrange(question);
  ask(form, question);
}

function start(form: Form): void {
  byId("question", HTMLFormElement).addEventListener("input", () => {
    latest += 1;
    outdate();
    clearTimeout(pause);
    pause = window.setTimeout(askForm, PAUSE_MILLISECONDS, form);
  });
  addEventListener("hashchange", () => askLink(form));
  // A link to the question in hand changes no address.
  byId("examples", HTMLElement).addEventListener("click", ({ target }) => {
    if (target instanceof HTMLAnchorElement && target.href === location.href) askLink(form);
  });
  // What was typed while the core was loading is not lost.
  if (input.value && !location.hash) askForm(form);
  else askLink(form);
}

byId("examples", HTMLElement).append(
  ...EXAMPLES.map(([name, question]) => html("a", { href: toLink(question) }, name)),
);
byId("stop", HTMLButtonElement).addEventListener("click", () => engine.stop());
byId("question", HTMLFormElement).addEventListener("submit", (event) => event.preventDefault());
addEventListener("keydown", ({ key }) => key === "Escape" && !busy.hidden && engine.stop());
engine.call({ name: "commands" }).then(
  (json) => start(new Form(JSON.parse(json))),
  (error: Error) => show({ answer: "error", message: error.message }, engine, () => location.reload()),
);
