/** Sentences with their formulas typeset, and errors with their place underlined. */

import katex from "katex";
import { html } from "./dom.ts";
import type { Prose, Refused } from "./protocol.ts";

function formula(latex: string): HTMLElement {
  const element = html("span");
  katex.render(latex, element, { throwOnError: false, strict: "ignore" });
  return element;
}

function paragraph(latex: string): HTMLElement {
  const words = (text: string): string => text.replaceAll("{-}", "-").replaceAll("\\^{}", "^");
  const isFormula = /^\s*\$[^$]*\$\s*$/.test(latex);
  const pieces = latex.split("$").map((piece, index) => (index % 2 ? formula(piece) : words(piece)));
  return html("p", { class: isFormula ? "identity" : "sentence" }, ...pieces);
}

export function showProse(prose: Prose): HTMLElement[] {
  if ("latex" in prose) return prose.latex.trim().split("\n\n").map(paragraph);
  if (prose.omitted === 0) return [html("pre", {}, prose.text)];
  const note = `${prose.omitted.toLocaleString("en")} more characters are not shown. Download the text to have them all.`;
  return [html("pre", {}, `${prose.text} …`), html("p", { class: "note" }, note)];
}

function sentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}${/[.?]$/.test(text) ? "" : "."}`;
}

/** A message has what was typed between backticks. */
function quoted(text: string): (string | HTMLElement)[] {
  return text.split(/`([^`]*)`/).map((piece, index) => (index % 2 ? html("code", {}, piece) : piece));
}

export function showRefusal({ message, help, excerpt }: Refused): HTMLElement[] {
  const parts: HTMLElement[] = [html("p", { class: "sentence" }, ...quoted(sentence(message)))];
  if (excerpt) parts.push(html("pre", {}, excerpt[0], html("mark", {}, excerpt[1]), excerpt[2]));
  if (help) parts.push(html("p", { class: "note" }, ...quoted(`Hint: ${help}`)));
  return parts;
}
