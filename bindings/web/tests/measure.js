// Prints the page's size and speed. CONTINUANT should name a release build.

import { brotliCompressSync, gzipSync } from "node:zlib";
import { commandLine, open } from "./browser.js";

const { page, served, answer, visit, close } = await open();
await visit({ input: "2X^4-2X^3+3X^2-2X+1" });
await answer();
await page.evaluate(() => document.fonts.ready);
const bytes = (compress) => [...served.values()].reduce((sum, file) => sum + compress(file).length, 0);
console.log(`${bytes(brotliCompressSync)} bytes with Brotli, and ${bytes(gzipSync)} with gzip`);

/** From a change of the link to the answer in the page. */
function milliseconds(hash) {
  return page.evaluate(async (hash) => {
    const [output, start] = [document.querySelector("output"), performance.now()];
    location.hash = hash;
    await new Promise((resolve) => new MutationObserver(resolve).observe(output, { childList: true }));
    return performance.now() - start;
  }, hash);
}

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
const times = { small: [], page: [], native: [] };
let state = 1;
const random = (degree) => {
  const term = (_, k) => {
    state = (state * 48271) % 2147483647;
    return `${state % 7}x^${k}`;
  };
  return [...Array.from({ length: degree }, term), `x^${degree}`].join("+");
};
for (let round = 1; round <= 7; round += 1) {
  times.small.push(await milliseconds(`command=prove&input=x^4+x+${round}>0`));
  const input = commandLine(["expand", `(${random(750)})^2+(${random(749)})^2`, "--over", "7"]).stdout.trim();
  times.page.push(await milliseconds(`over=7&input=${encodeURIComponent(input)}`));
  const start = performance.now();
  commandLine([input, "--over", "7", "--threads", "1"]);
  times.native.push(performance.now() - start);
}
console.log(`a quartic's proof: ${median(times.small).toFixed(0)} ms, and the first ${times.small[0].toFixed(0)} ms`);
const ratio = median(times.page.map((time, index) => time / times.native[index]));
console.log(`degree 1500 over GF(7): ${median(times.page).toFixed(0)} ms, ${ratio.toFixed(1)} times the command line`);
await close();
