/** The pictures. They are drawn in doubles, and prove nothing. */

import { html, svg } from "./dom.ts";
import { Frame } from "./frame.ts";
import { formula } from "./prose.ts";
import type { Graph, Samples, Span } from "./protocol.ts";

const COLOURS = 6;
/** A longer side has no place in a legend. */
const MAX_LABEL_LENGTH = 60;

const MARKED = {
  counterexample: "The counterexample is marked.",
  roots: "Its real roots are marked.",
  ends: "Its ends are marked, save at a pole.",
  places: "The places where it is reached are marked.",
};

/** The line breaks where there is no value, and where it jumps across the whole frame, as at a pole. */
function outline(frame: Frame, { xs, range: [low, high] }: Graph, values: Samples): string {
  const step = (y: number | null, index: number): string => {
    const before = values[index - 1] ?? null;
    const isBroken = before === null || (y !== null && Math.min(before, y) < low && Math.max(before, y) > high);
    return y === null ? "" : `${isBroken ? "M" : "L"}${frame.point(xs[index] ?? 0, y)}`;
  };
  return values.map(step).join("");
}

function stack(frame: Frame, { xs, layers }: Graph): SVGElement[] {
  const edge = (heights: number[]): string[] => heights.map((y, index) => frame.point(xs[index] ?? 0, y));
  let floor = xs.map(() => 0);
  return layers.toReversed().map((values, index) => {
    const ceiling = floor.map((y, k) => y + (values[k] ?? 0));
    const points = [...edge(ceiling), ...edge(floor).reverse()].join(" ");
    floor = ceiling;
    return svg("polygon", { class: `layer colour-${index % COLOURS}`, points });
  });
}

export function drawGraph(graph: Graph): HTMLElement {
  const { xs, range, curves, layers, marks, marked, pieces, level } = graph;
  const [low, high] = [xs[0] ?? 0, xs.at(-1) ?? 1];
  const frame = new Frame([low, high], range, 250);
  const colour = (index: number): string => (curves.length > 1 ? `colour-${index}` : "");
  const shade = ([from, to]: Span): SVGElement => {
    const [left, right] = [frame.x(Math.max(low, from)), frame.x(Math.min(high, to))];
    return svg("rect", { class: "piece", x: left - 0.5, width: right - left + 1, y: 0, height: frame.y(range[0]) });
  };
  const dashes = (y: number): SVGElement =>
    svg("path", { class: "bound", d: `M${frame.point(low, y)}L${frame.point(high, y)}` });
  const kind = marked === "counterexample" ? "mark failure" : "mark";
  const shapes = [
    ...pieces.map(shade),
    ...stack(frame, graph),
    ...(level === null ? [] : [dashes(level)]),
    ...curves.map(([, values], k) => svg("path", { class: `curve ${colour(k)}`, d: outline(frame, graph, values) })),
    ...marks.map(([x, y]) => svg("circle", { class: kind, cx: frame.x(x), cy: frame.y(y), r: 4.5 })),
  ];
  const key = ([label]: [string, Samples], index: number): HTMLElement =>
    html(
      "span",
      { class: `key ${colour(index)}` },
      label.length > MAX_LABEL_LENGTH ? `side ${index + 1}` : formula(label),
    );
  const sentences = [
    curves.length > 1 ? "The graph of each side." : `The graph of the ${curves[0]?.[0] ? "function" : "polynomial"}.`,
    layers.length > 0 && "The terms are stacked under it, the last at the bottom.",
    pieces.length > 0 && "The solution set is shaded.",
    level !== null && "The dashed line is the bound.",
    marked && MARKED[marked],
  ];
  return frame.figure(sentences.filter(Boolean).join(" "), shapes, curves.length > 1 ? curves.map(key) : []);
}

export function drawCoefficients(coefficients: number[]): HTMLElement {
  const height = coefficients.reduce((largest, c) => Math.max(largest, Math.abs(c)), 1);
  const frame = new Frame([-0.5, coefficients.length - 0.5], [-1.1 * height, 1.1 * height], 170, true);
  const bar = (c: number, k: number): string => (c ? `M${frame.point(k, 0)}V${frame.y(c).toFixed(1)}` : "");
  const thickness = Math.max(0.6, Math.min(10, (0.6 * frame.width) / coefficients.length));
  const bars = svg("path", { class: "bars", d: coefficients.map(bar).join(""), "stroke-width": thickness });
  return frame.figure("The coefficients, from the constant term up.", [bars]);
}
