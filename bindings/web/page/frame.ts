/** Axes with their ticks, as wide as the page, so that the labels keep their size on a phone. */

import { type ScaleLinear, scaleLinear } from "d3-scale";
import { html, svg } from "./dom.ts";
import type { Span } from "./protocol.ts";

const MARGIN = { right: 14, top: 12, bottom: 26 };
const CHARACTER_WIDTH = 7;

type Scale = ScaleLinear<number, number>;
type Tick = [value: number, label: string];

/** About `count` round numbers, with as many digits as tell them apart. */
function ticks(span: Span, count: number, areWhole: boolean): Tick[] {
  const [scale, size] = [scaleLinear(span, span), Math.max(...span.map(Math.abs))];
  const isPlain = size < 1e7 && size > 1e-4;
  const label = scale.tickFormat(count, isPlain ? "~f" : "~e");
  const values = scale.ticks(count).filter((value) => !areWhole || Number.isInteger(value));
  return values.map((value) => [value, value ? label(value) : "0"]);
}

function widthOf(all: Tick[]): number {
  return CHARACTER_WIDTH * Math.max(1, ...all.map(([, label]) => label.length));
}

export class Frame {
  readonly width = Math.max(260, Math.min(680, document.documentElement.clientWidth - 72));
  readonly x: Scale;
  readonly y: Scale;
  private readonly height: number;
  private readonly places: Tick[];
  private readonly levels: Tick[];

  constructor(xs: Span, ys: Span, height: number, areWhole = false) {
    this.height = height;
    this.levels = ticks(ys, 5, areWhole);
    const labelWidth = widthOf(ticks(xs, 6, areWhole));
    const left = Math.max(widthOf(this.levels) + 10, labelWidth / 2);
    const right = this.width - Math.max(MARGIN.right, labelWidth / 2);
    this.places = ticks(xs, Math.max(1, Math.min(7, (right - left) / (1.6 * labelWidth + 20))), areWhole);
    this.x = scaleLinear(xs, [left, right]);
    this.y = scaleLinear(ys, [height - MARGIN.bottom, MARGIN.top]);
  }

  /** A point far outside is brought nearer, since browsers draw long lines badly. */
  point(x: number, y: number): string {
    return `${this.x(x).toFixed(1)},${Math.max(-9 * this.height, Math.min(9 * this.height, this.y(y))).toFixed(1)}`;
  }

  figure(caption: string, shapes: SVGElement[], legend: Node[] = []): HTMLElement {
    const [[left = 0, right = 0], [bottom = 0, top = 0]] = [this.x.range(), this.y.range()];
    const level = ([value, label]: Tick): SVGElement[] => [
      svg("line", { class: value ? "grid" : "axis", x1: left, x2: right, y1: this.y(value), y2: this.y(value) }),
      svg("text", { class: "level", x: left - 6, y: this.y(value) + 4, "text-anchor": "end" }, label),
    ];
    const place = ([value, label]: Tick): SVGElement =>
      svg("text", { class: "place", x: this.x(value), y: bottom + 18, "text-anchor": "middle" }, label);
    // An inner picture cuts off whatever leaves the frame.
    const box = { x: left - 6, y: top, width: right - left + 12, height: bottom - top + 6 };
    const inner = svg("svg", { ...box, viewBox: Object.values(box).join(" ") }, ...shapes);
    const outer = { viewBox: `0 0 ${this.width} ${this.height}`, role: "img", "aria-label": caption };
    const picture = svg("svg", outer, ...this.levels.flatMap(level), ...this.places.map(place), inner);
    return html("figure", {}, picture, html("figcaption", { "aria-hidden": "true" }, ...legend, caption));
  }
}
