/** Sentences with their formulas typeset, and errors with their place underlined. */

import katex from "katex";
import { html } from "./dom.ts";
import type { Prose, Refused } from "./protocol.ts";

export function formula(latex: string): HTMLElement {
  const element = html("span");
  // A long fraction goes on the line, where a long number may break after every ten digits.
  const breakable = latex
    .replace(/\\frac\{(\d+)\}\{(\d+)\}/g, (all, above, below) => (all.length > 40 ? `(${above}/${below})` : all))
    .replace(/\d{21,}/g, (digits) => digits.replace(/\d{10}/g, "$&\\allowbreak "));
  katex.render(breakable, element, { throwOnError: false, strict: "ignore" });
  return element;
}

function paragraph(latex: string): HTMLElement {
  const words = (text: string): string => text.replaceAll("{-}", "-").replaceAll("\\^{}", "^");
  const isFormula = /^\s*\$[^$]*\$\s*$/.test(latex);
  const pieces = latex.split("$").map((piece, index) => (index % 2 ? formula(piece) : words(piece)));
  return html("p", { class: isFormula ? "identity" : "sentence" }, ...pieces);
}

/** A formula breaks only between its terms. If one of those is wider than the page, the plain text stands in. */
function typeset(latex: string, text: string): HTMLElement {
  const element = html("div", {}, ...latex.trim().split("\n\n").map(paragraph));
  const observer = new ResizeObserver(() => {
    // A table scrolls, since its text would wrap badly.
    const lines = element.querySelectorAll("p:not(:has(.mtable))");
    if ([...lines].some((line) => line.scrollWidth > line.clientWidth + 2)) {
      observer.disconnect();
      element.replaceChildren(html("pre", {}, text));
    }
  });
  observer.observe(element);
  return element;
}

export function showProved(claim: string): HTMLElement {
  const element = paragraph(` ${claim}.`);
  element.prepend(html("strong", {}, "Proved:"));
  return element;
}

export function showProse(prose: Prose): HTMLElement[] {
  if (prose.latex) return [typeset(prose.latex, prose.text)];
  if (prose.omitted === 0) return [html("pre", {}, prose.text)];
  const note = `${prose.omitted.toLocaleString("en")} more characters are not shown. Download the text to have them all.`;
  return [html("pre", {}, `${prose.text} …`), html("p", { class: "note" }, note)];
}

function sentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}${/[.?]$/.test(text) ? "" : "."}`;
}

/** A message has what was typed between backticks. */
export function quoted(text: string): (string | HTMLElement)[] {
  return text.split(/`([^`]*)`/).map((piece, index) => (index % 2 ? html("code", {}, piece) : piece));
}

export function showRefusal({ message, help, excerpt }: Refused): HTMLElement[] {
  const parts: HTMLElement[] = [html("p", { class: "sentence" }, ...quoted(sentence(message)))];
  if (excerpt) parts.push(html("pre", {}, excerpt[0], html("mark", {}, excerpt[1]), excerpt[2]));
  if (help) parts.push(html("p", { class: "note" }, ...quoted(`Hint: ${help}`)));
  return parts;
}
