/** What the page, its worker and the WebAssembly core say to one another. */

export interface Question {
  command: string;
  input: string;
  /** The domain as `over`, the options, and the flags as "true". An empty text is one that was not given. */
  options: Record<string, string>;
}

export interface Parameter {
  name: string;
  isFlag: boolean;
  help: string;
  default: string | null;
}

export interface Command {
  name: string;
  title: string;
  /** What the input is. */
  label: string;
  takesDomain: boolean;
  options: Parameter[];
}

/** Paragraphs with formulas between dollar signs, or else plain text that may be cut short. */
export type Prose = { latex: string } | { text: string; omitted: number };

/** A polynomial is its coefficients from the constant up. One that is too large for a double is `null`. */
export interface Graph {
  coefficients: number[];
  /** Each term of the identity, as polynomials that multiply to it. */
  layers: number[][][];
  /** A point where the claim fails, or two with a zero between. */
  marks: number[];
  on: string | null;
}

export interface Row {
  prose: Prose;
  coefficients: number[] | null;
}

export interface Table {
  rows: Record<string, string>[];
  total: number;
}

export interface Answered {
  answer: "yes" | "no" | "unknown";
  warnings: string[];
  hasSteps: boolean;
  formats: string[];
  /** The core has no result, since it was stopped. */
  isStopped?: boolean;
  prose?: Prose;
  graph?: Graph | null;
  row?: Row;
  table?: Table;
}

export interface Refused {
  answer: "error";
  message: string;
  help?: string | null;
  /** The text before the fault, the fault, and the text after it. */
  excerpt?: [string, string, string] | null;
}

export type Outcome = Answered | Refused;

export type Call =
  | { name: "commands" }
  | { name: "ask"; question: Question }
  | { name: "render"; format: string }
  | { name: "steps" }
  | { name: "row"; index: number };

export interface Progress {
  stage: string;
  done: number;
  total: number | undefined;
}

export type Reply = { value: string } | { progress: Progress } | { failure: string };
