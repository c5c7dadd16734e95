/** A table that sorts by any column, and whose rows can be chosen. */

import { button, html } from "./dom.ts";
import type { Table } from "./protocol.ts";

const HEADINGS: Record<string, string> = {
  order: "N",
  degree: "Degree",
  answer: "Answer",
  phi_height: "Height of Φ",
  x_height: "of x",
  y_height: "of y",
  values: "Squares",
  at_least: "At least",
  count: "Count",
};

/** Numbers may be too long for a double. Of two, the longer is the larger. */
function compare(a = "", b = ""): number {
  return a.length - b.length || (a < b ? -1 : Number(a > b));
}

/** `choose` is given the place that a row had before any sorting. It is called for the first at once. */
export function showTable({ rows, total }: Table, choose: (index: number) => void): HTMLElement[] {
  const differs = (key: string): boolean => rows.some((row) => key in row && (key !== "answer" || row[key] !== "yes"));
  const columns = Object.keys(HEADINGS).filter(differs);
  const lines = rows.map((row, index) => {
    const [first = "", ...others] = columns.map((key) => row[key] ?? "–");
    const head =
      "order" in row ? button(first, () => {}, { "aria-label": `Show order ${first}`, tabindex: -1 }) : first;
    const line = html("tr", {}, html("th", { scope: "row" }, head), ...others.map((cell) => html("td", {}, cell)));
    if ("order" in row) line.addEventListener("click", () => select(index));
    return { row, line };
  });
  const select = (index: number): void => {
    for (const [place, { line }] of lines.entries()) {
      line.setAttribute("aria-current", String(place === index));
      // The rows are one tab stop together, and the arrow keys move among them.
      line.querySelector("button")?.setAttribute("tabindex", place === index ? "0" : "-1");
    }
    choose(index);
  };
  const body = html("tbody", {}, ...lines.map(({ line }) => line));
  body.addEventListener("keydown", (event) => {
    const line = event.target instanceof Element ? event.target.closest("tr") : null;
    const rowsByKey: Record<string, Element | null | undefined> = {
      ArrowDown: line?.nextElementSibling,
      ArrowUp: line?.previousElementSibling,
      Home: body.firstElementChild,
      End: body.lastElementChild,
    };
    const next = rowsByKey[event.key]?.querySelector("button");
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.click();
  });
  const sortBy = (key: string, heading: HTMLElement): void => {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of headings) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    body.append(...lines.toSorted((a, b) => sign * compare(a.row[key], b.row[key])).map(({ line }) => line));
  };
  const headings = columns.map((key) => {
    const heading = html("th", { scope: "col" });
    heading.append(button(HEADINGS[key] ?? key, () => sortBy(key, heading)));
    return heading;
  });
  if (rows[0] && "order" in rows[0]) select(0);
  const table = html("table", {}, html("thead", {}, html("tr", {}, ...headings)), body);
  const note =
    total === 0 ? "There is no order to list." : `The first ${rows.length} of ${total} rows. The CSV has them all.`;
  const scroller = html("div", { class: "scroller", role: "region", "aria-label": "Table", tabindex: 0 }, table);
  return total > 0 && total === rows.length ? [scroller] : [scroller, html("p", { class: "note" }, note)];
}
