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

/** Plain text that may be cut short, and unless it is long, paragraphs with formulas between dollar signs. */
export interface Prose {
  text: string;
  omitted: number;
  latex?: string;
}

export type Span = [number, number];
/** A value at each of the `xs`, and `null` where there is none. */
export type Samples = (number | null)[];

export interface Graph {
  xs: number[];
  /** The heights to show. */
  range: Span;
  /** Each side of a statement after its LaTeX, or one polynomial with no label. */
  curves: [string, Samples][];
  /** The terms of the identity. */
  layers: Samples[];
  marks: [number, number][];
  marked: "counterexample" | "roots" | "ends" | "places" | null;
  /** The pieces of a solution set. */
  pieces: Span[];
  /** The infimum or the supremum. */
  level: number | null;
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
  /** The one that has answered, which for an inequality need not be the one that was asked. */
  command?: string;
  /** The claim in LaTeX, if it is proved. */
  proved?: string | null;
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
  /** The option that is at fault, unless that is the input. */
  option?: string | null;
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
