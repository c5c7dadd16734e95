/** The worker as promises. Work cannot be interrupted from outside, so stopping it means starting another worker. */

import { simd } from "wasm-feature-detect";
import type { Call, Progress, Reply } from "./protocol.ts";

export class Stopped extends Error {}

interface Waiting {
  resolve: (value: string) => void;
  reject: (error: Error) => void;
}

const TOO_OLD =
  "this browser cannot run the page, which needs WebAssembly with SIMD. Chrome 123, Firefox 120, Safari 17.5 and " +
  "later versions have all that it uses, unless WebAssembly is turned off";

async function compile(): Promise<WebAssembly.Module> {
  const hasSimd = typeof WebAssembly === "object" && (await simd());
  if (!hasSimd || !("toWellFormed" in String.prototype)) throw new Error(TOO_OLD);
  return WebAssembly.compile(await (await fetch("continuant.wasm")).arrayBuffer());
}

export class Engine {
  private readonly module = compile();
  private waiting: Waiting[] = [];
  private worker: Promise<Worker>;
  private readonly onProgress: (progress: Progress) => void;

  constructor(onProgress: (progress: Progress) => void) {
    this.onProgress = onProgress;
    this.worker = this.start();
  }

  call(call: Call): Promise<string> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ resolve, reject });
      this.worker.then((worker) => worker.postMessage(call), reject);
    });
  }

  /** Ends the work in hand, if there is any. */
  stop(reason: Error = new Stopped()): void {
    if (this.waiting.length === 0) return;
    for (const { reject } of this.waiting.splice(0)) reject(reason);
    this.worker.then((worker) => {
      worker.onmessage = null;
      worker.terminate();
    });
    this.worker = this.start();
  }

  private async start(): Promise<Worker> {
    const worker = new Worker("worker.js");
    worker.onerror = () => this.stop(new Error("the page could not start its worker"));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) this.onProgress(data.progress);
      else if ("value" in data) this.waiting.shift()?.resolve(data.value);
      else this.stop(new Error(data.failure));
    };
    worker.postMessage(await this.module);
    return worker;
  }
}
