/** The examples, and each question as a link. */

import type { Question } from "./protocol.ts";

export const BLANK: Question = { command: "two-squares", input: "", options: {} };

export const EXAMPLES: [string, Partial<Question>][] = [
  ["The paper's quartic", { input: "2X^4-2X^3+3X^2-2X+1" }],
  ["Always positive", { command: "prove", input: "x^4+x+1 > 0" }],
  ["On an interval", { command: "prove", input: "x^5 - x^3/2 - x + 4/5 > 0", options: { on: "[0, 3/2]" } }],
  ["With a quotient", { command: "prove", input: "x + 1/x >= 2 for x > 0" }],
  ["A false claim", { command: "prove", input: "2x^6+12x^5+30x^4+60x^3+8x^2+30x+45 > 0" }],
  ["Solve", { command: "solve", input: "x^3 > 2x" }],
  ["A best constant", { command: "maximum", input: "x/(x^2+1)" }],
  ["Five squares", { command: "squares", input: "x^2+7" }],
  ["Over GF(7)", { command: "check", input: "x^4+x", options: { over: "GF(7)" } }],
  ["Cyclotomic table", { command: "cyclotomic", input: "3..120", options: { fewest: "true" } }],
];

export function toLink(question: Partial<Question>): string {
  const { command, input, options } = { ...BLANK, ...question };
  const given = Object.entries({ command, input, ...options }).filter(([, value]) => value);
  return `#${given.map(([key, value]) => `${key}=${encodeURIComponent(value.toWellFormed?.() ?? value)}`).join("&")}`;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * Reads the options of these names, and tells for each whether it is a flag.
 *
 * `URLSearchParams` would read a plus sign as a space, and so a sum as a product.
 */
export function fromLink(hash: string, names: [name: string, isFlag: boolean][]): Question {
  const pairs = hash.slice(1).split("&");
  const value = (key: string): string =>
    decoded(pairs.find((pair) => pair.startsWith(`${key}=`))?.slice(key.length + 1) ?? "");
  const flag = (key: string): string => (["", "false", "0"].includes(value(key)) ? "" : "true");
  const options = Object.fromEntries(names.map(([name, isFlag]) => [name, isFlag ? flag(name) : value(name)]));
  return { command: value("command") || BLANK.command, input: value("input"), options };
}
