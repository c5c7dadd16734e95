/** The pictures. They are drawn in doubles, and prove nothing. */

import { html, svg } from "./dom.ts";
import type { Graph } from "./protocol.ts";

const SAMPLES = 240;
const COLOURS = 6;
const MARGIN = { left: 46, right: 14, top: 12, bottom: 26 };

type Span = [number, number];

/** Axes of the width that the page has, so that their labels keep their size on a phone. */
class Frame {
  readonly width = Math.max(280, Math.min(680, document.documentElement.clientWidth - 72));
  readonly height: number;
  readonly xs: Span;
  readonly ys: Span;

  constructor(xs: Span, ys: Span, height: number) {
    [this.xs, this.ys, this.height] = [xs, ys, height];
  }

  x(value: number): number {
    return MARGIN.left + ((value - this.xs[0]) / (this.xs[1] - this.xs[0])) * (this.width - MARGIN.left - MARGIN.right);
  }

  y(value: number): number {
    const share = Math.max(-9, Math.min(9, (this.ys[1] - value) / (this.ys[1] - this.ys[0])));
    return MARGIN.top + share * (this.height - MARGIN.top - MARGIN.bottom);
  }

  points(xs: number[], ys: number[]): string[] {
    return xs.map((x, index) => `${this.x(x).toFixed(1)},${this.y(ys[index] ?? 0).toFixed(1)}`);
  }

  figure(caption: string, shapes: SVGElement[], leastStep = 0): HTMLElement {
    const [left, right, top, bottom] = [this.x(this.xs[0]), this.x(this.xs[1]), MARGIN.top, this.y(this.ys[0])];
    const label = (value: number): string =>
      (Math.abs(value) >= 1e5 ? value.toExponential(0) : String(Number(value.toPrecision(6)))).replace("-", "−");
    const level = (value: number): SVGElement[] => [
      svg("line", { class: value ? "grid" : "axis", x1: left, x2: right, y1: this.y(value), y2: this.y(value) }),
      svg("text", { x: left - 6, y: this.y(value) + 4, "text-anchor": "end" }, label(value)),
    ];
    const place = (value: number): SVGElement =>
      svg("text", { x: this.x(value), y: bottom + 18, "text-anchor": "middle" }, label(value));
    // An inner picture cuts off whatever leaves the frame.
    const box = { x: left - 6, y: top, width: right - left + 12, height: bottom - top + 6 };
    const inner = svg("svg", { ...box, viewBox: Object.values(box).join(" ") }, ...shapes);
    const outer = { viewBox: `0 0 ${this.width} ${this.height}`, role: "img", "aria-label": caption };
    const picture = svg(
      "svg",
      outer,
      ...ticks(this.ys, leastStep).flatMap(level),
      ...ticks(this.xs, leastStep).map(place),
      inner,
    );
    return html("figure", {}, picture, html("figcaption", { "aria-hidden": "true" }, caption));
  }
}

/** Some five round numbers. */
function ticks([low, high]: Span, leastStep: number): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / 6));
  const step = Math.max(leastStep, ([1, 2, 5].find((digit) => (high - low) / (digit * power) <= 6) ?? 10) * power);
  const all = Array.from({ length: 8 }, (_, index) => (Math.ceil(low / step) + index) * step);
  return all.filter((value) => value <= high);
}

function at(coefficients: number[], x: number): number {
  return coefficients.reduceRight((value, c) => value * x + c, 0);
}

/** The interval, where an infinite end is moved in to about the size of the marks, or else of the roots. */
function windowOf({ coefficients, marks, on }: Graph): Span {
  const degree = coefficients.length - 1;
  const sizes = coefficients
    .slice(0, -1)
    .map((c, k) => Math.abs(c / (coefficients[degree] ?? 1)) ** (1 / (degree - k)));
  const reach = 2 * Math.max(0, ...marks.map(Math.abs)) || 1.25 * Math.max(...sizes) || 1;
  const end = (text: string): number =>
    text
      .split("/")
      .map(Number)
      .reduce((above, below) => above / below);
  const [low = NaN, high = NaN] = (on?.slice(1, -1).split(",") ?? []).map(end);
  if (Number.isNaN(low)) return Number.isNaN(high) ? [-reach, reach] : [Math.min(-reach, high - reach), high];
  return [low, Number.isNaN(high) ? Math.max(reach, low + reach) : high];
}

export function drawGraph(graph: Graph): HTMLElement[] {
  const { coefficients, layers, marks } = graph;
  const [low, high] = windowOf(graph);
  const xs = Array.from({ length: SAMPLES + 1 }, (_, index) => low + ((high - low) * index) / SAMPLES);
  const values = xs.map((x) => at(coefficients, x));
  // The steep ends are cut off, or they would flatten the part that matters.
  const typical = values.map(Math.abs).sort((a, b) => a - b)[Math.floor(SAMPLES / 2)] ?? 0;
  const reach = Math.max(3 * typical, ...marks.map((x) => 1.3 * Math.abs(at(coefficients, x))));
  const ys: Span = [1.1 * Math.max(-reach, Math.min(0, ...values)), 1.05 * Math.min(reach, Math.max(0, ...values))];
  const numbers = [...coefficients, ...layers.flat(2), ...marks, ...values];
  if (!numbers.every(Number.isFinite) || !(low < high && ys[0] < ys[1])) return [];

  const frame = new Frame([low, high], ys, 250);
  let floor = xs.map(() => 0);
  const bands = layers.toReversed().map((factors, index) => {
    const ceiling = xs.map((x, k) => (floor[k] ?? 0) + factors.reduce((product, f) => product * at(f, x), 1));
    const points = [...frame.points(xs, ceiling), ...frame.points(xs, floor).reverse()].join(" ");
    floor = ceiling;
    return svg("polygon", { class: `layer-${index % COLOURS}`, points });
  });
  const curve = svg("polyline", { class: "curve", points: frame.points(xs, values).join(" ") });
  const dots = marks.map((x) =>
    svg("circle", { class: "mark", cx: frame.x(x), cy: frame.y(at(coefficients, x)), r: 5 }),
  );
  const marked = marks.length > 1 ? "It is 0 between the two marks." : "The counterexample is marked.";
  const caption = marks.length > 0 ? marked : "The terms are stacked under it, the last at the bottom.";
  return [frame.figure(`The graph of the polynomial. ${caption}`, [...bands, curve, ...dots])];
}

export function drawCoefficients(coefficients: number[]): HTMLElement {
  const height = coefficients.reduce((most, c) => Math.max(most, Math.abs(c)), 1);
  const frame = new Frame([-0.5, coefficients.length - 0.5], [-1.1 * height, 1.1 * height], 170);
  const bar = (c: number, k: number): string =>
    c ? `M${frame.x(k).toFixed(1)} ${frame.y(0)}V${frame.y(c).toFixed(1)}` : "";
  const thickness = Math.max(0.6, Math.min(10, (0.6 * frame.width) / coefficients.length));
  const bars = svg("path", { class: "bars", d: coefficients.map(bar).join(""), "stroke-width": thickness });
  return frame.figure("The coefficients, from the constant term up.", [bars], 1);
}
