/** Everything below the question: the answer, its working, and the ways to take it away. */

import { button, byId, capitalised, html } from "./dom.ts";
import { type Engine, Stopped } from "./engine.ts";
import { drawCoefficients, drawGraph } from "./plots.ts";
import { quoted, showProse, showProved, showRefusal } from "./prose.ts";
import type { Answered, Outcome, Row } from "./protocol.ts";
import { showTable } from "./table.ts";

const output = byId("result", HTMLOutputElement);
const extras = byId("extras", HTMLDivElement);
const notice = byId("notice", HTMLParagraphElement);

/** The formats that are not spelt with just a capital. */
const SPELLINGS: Record<string, string> = { latex: "LaTeX", json: "JSON", csv: "CSV" };

export function clear(): void {
  output.removeAttribute("data-answer");
  output.replaceChildren();
  extras.replaceChildren();
  notice.textContent = "";
}

/** The old answer stays in sight, but is not taken for that of the new question. */
export function outdate(): void {
  output.removeAttribute("data-answer");
  extras.inert = true;
}

export function show(outcome: Outcome, engine: Engine, askAgain: () => void): void {
  clear();
  extras.inert = false;
  if (outcome.answer === "error") {
    output.append(...showRefusal(outcome));
  } else {
    const { warnings, proved, prose, row, graph, table } = outcome;
    output.append(...warnings.map((warning) => html("p", { class: "warning" }, ...quoted(`Warning: ${warning}`))));
    output.append(...(proved ? [showProved(proved)] : []));
    output.append(
      ...(prose ? showProse(prose) : []),
      ...(row ? showRow(row) : []),
      ...(graph ? [drawGraph(graph)] : []),
    );
    if (table) {
      const detail = html("div", { class: "detail" });
      const choose = (index: number): void =>
        attempt(
          engine.call({ name: "row", index }).then((json) => detail.replaceChildren(...showRow(JSON.parse(json)))),
        );
      output.append(...showTable(table, choose), detail);
    }
    if (outcome.isStopped) extras.append(html("div", { class: "actions" }, button("Run again", askAgain)));
    else extras.append(...(outcome.hasSteps ? [foldedSteps(engine)] : []), actions(outcome, engine));
  }
  output.dataset.answer = outcome.answer;
}

function showRow({ prose, coefficients }: Row): HTMLElement[] {
  return [...(coefficients ? [drawCoefficients(coefficients)] : []), ...showProse(prose)];
}

function attempt(work: Promise<unknown>): void {
  work.catch((error: Error) => {
    if (!(error instanceof Stopped)) notice.textContent = `That did not work: ${error.message}`;
  });
}

/** The working is computed when it is first unfolded. */
function foldedSteps(engine: Engine): HTMLElement {
  const working = html("div", {}, html("p", { class: "note" }, "Working…"));
  const details = html("details", {}, html("summary", {}, "Steps"), working);
  const fill = async (): Promise<void> => {
    const outcome: Outcome = JSON.parse(await engine.call({ name: "steps" }));
    const prose = outcome.answer === "error" ? undefined : (outcome.prose ?? outcome.row?.prose);
    working.replaceChildren(...(outcome.answer === "error" ? showRefusal(outcome) : prose ? showProse(prose) : []));
  };
  details.addEventListener("toggle", () => attempt(fill()), { once: true });
  return details;
}

function actions({ formats, table }: Answered, engine: Engine): HTMLElement {
  const file = async (format: string): Promise<Blob> =>
    new Blob([await engine.call({ name: "render", format })], { type: "text/plain" });
  // Some browsers let a page copy only within the click, so the clipboard is given a promise.
  const copy = async (what: string, content: Promise<Blob>): Promise<void> => {
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": content })]);
    notice.textContent = `Copied: ${what}.`;
  };
  const save = async (format: string, name: string): Promise<void> => {
    const href = URL.createObjectURL(await file(format));
    html("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  const copies = formats.map((format) => {
    const name = SPELLINGS[format] ?? capitalised(format);
    return button(name, () => attempt(copy(name, file(format))), { "aria-label": `Copy as ${name}` });
  });
  const link = (): void =>
    attempt(copy("the link", Promise.resolve(new Blob([location.href], { type: "text/plain" }))));
  const files = [["text", "Text", "txt"], ["json", "JSON", "jsonl"], ...(table ? [["csv", "CSV", "csv"]] : [])];
  const downloads = files.map(([format = "", name = "", extension]) =>
    button(name, () => attempt(save(format, `continuant.${extension}`)), { "aria-label": `Download as ${name}` }),
  );
  const group = (title: string, buttons: HTMLElement[]): HTMLElement =>
    html("div", {}, html("span", {}, title), ...buttons);
  const copyLink = button("Link", link, { "aria-label": "Copy the link" });
  return html("div", { class: "actions" }, group("Copy", [...copies, copyLink]), group("Download", downloads));
}
