/** The questions that the page offers, and each as a link. */

import type { Question } from "./protocol.ts";

export type Option = "over" | "on" | "weight" | "fewest";

interface Command {
  title: string;
  label: string;
  options: Option[];
}

export const COMMANDS: Record<string, Command> = {
  "two-squares": { title: "Write it as two squares", label: "Polynomial or number", options: ["over", "weight"] },
  prove: { title: "Prove an inequality", label: "Inequality", options: ["on"] },
  squares: { title: "Find the fewest squares", label: "Polynomial or number", options: ["over"] },
  check: { title: "Decide if it is two squares", label: "Polynomial or number", options: ["over", "weight"] },
  cyclotomic: { title: "Cyclotomic polynomials", label: "Order, or range A..B", options: ["over", "fewest"] },
  factor: { title: "Factor", label: "Polynomial or number", options: ["over"] },
  expand: { title: "Expand", label: "Expression", options: ["over"] },
  "three-squares": { title: "An integer as three squares", label: "Integer", options: [] },
  "four-squares": { title: "An integer as four squares", label: "Integer", options: [] },
  euclid: { title: "Euclid's algorithm", label: "Two operands, with a comma between", options: ["over"] },
  root: { title: "A root of −1, from x and y", label: "x and y, with a comma between", options: ["over"] },
  lift: { title: "Lift x and y to integers", label: "x and y, with a comma between", options: [] },
  eval: { title: "Evaluate a continuant", label: "List [q1, q2, …]", options: ["over"] },
  census: { title: "Count sums of two squares", label: "Degree, or range A..B", options: ["over", "weight"] },
  verify: { title: "Verify saved JSON", label: "Saved results", options: [] },
};

export const BLANK: Question = { command: "two-squares", input: "", over: "", on: "", weight: "", fewest: false };

export const EXAMPLES: [string, Partial<Question>][] = [
  ["The paper's quartic", { input: "2X^4-2X^3+3X^2-2X+1" }],
  ["Always positive", { command: "prove", input: "x^4+x+1 > 0" }],
  ["On an interval", { command: "prove", input: "x^5 - x^3/2 - x + 4/5 > 0", on: "[0, 3/2]" }],
  ["A false claim", { command: "prove", input: "2x^6+12x^5+30x^4+60x^3+8x^2+30x+45 > 0" }],
  ["Five squares", { command: "squares", input: "x^2+7" }],
  ["Over GF(7)", { command: "check", input: "x^4+x", over: "GF(7)" }],
  ["Cyclotomic table", { command: "cyclotomic", input: "3..120", fewest: true }],
];

export function toLink(question: Partial<Question>): string {
  const given = Object.entries({ command: BLANK.command, ...question }).filter(([, value]) => value);
  return `#${given.map(([key, value]) => `${key}=${encodeURIComponent(String(value).toWellFormed())}`).join("&")}`;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** `URLSearchParams` would read a plus sign as a space, and so a sum as a product. */
export function fromLink(hash: string): Question {
  const pairs = hash.slice(1).split("&");
  const value = (key: string): string =>
    decoded(pairs.find((pair) => pair.startsWith(`${key}=`))?.slice(key.length + 1) ?? "");
  return {
    command: value("command") || BLANK.command,
    input: value("input"),
    over: value("over"),
    on: value("on"),
    weight: value("weight"),
    fewest: !["", "false", "0"].includes(value("fewest")),
  };
}
