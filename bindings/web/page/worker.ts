/** Runs the core off the page's thread. Its first message is the compiled module, and each later one a call. */

import { ask, commands, initSync, render, row, steps } from "../generated/continuant_web.js";
import type { Call, Reply } from "./protocol.ts";

const PROGRESS_MILLISECONDS = 80;
const OUT_OF_MEMORY = "this needs more memory than the page has; the command line may manage it";

let lastProgress = 0;
let panic = "";

function post(reply: Reply): void {
  postMessage(reply);
}

Object.assign(globalThis, {
  reportProgress(stage: string, done: number, total: number | undefined): void {
    if (performance.now() - lastProgress > PROGRESS_MILLISECONDS) {
      lastProgress = performance.now();
      post({ progress: { stage, done, total } });
    }
  },
  reportPanic(message: string): void {
    panic = message;
  },
});

function run(call: Call): string {
  switch (call.name) {
    case "commands":
      return commands();
    case "ask":
      return ask(
        JSON.stringify(call.question, (_, value) => (typeof value === "string" ? value.toWellFormed() : value)),
      );
    case "render":
      return render(call.format);
    case "steps":
      return steps();
    case "row":
      return row(call.index);
  }
}

/** An allocation that fails stops the core with no panic, and one past the address space with this one. */
function explain(error: unknown): string {
  if (panic && !panic.includes("capacity overflow")) return `internal error, please report it: ${panic}`;
  return error instanceof WebAssembly.RuntimeError || error instanceof RangeError ? OUT_OF_MEMORY : String(error);
}

addEventListener("message", ({ data }: MessageEvent<WebAssembly.Module | Call>) => {
  try {
    if (data instanceof WebAssembly.Module) initSync({ module: data });
    else post({ value: run(data) });
  } catch (error) {
    post({ failure: explain(error) });
  }
});
