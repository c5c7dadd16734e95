// The built page, served on this machine and open in headless Chromium.

import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };
const BINARY = process.env.CONTINUANT ?? fileURLToPath(new URL("../../../target/debug/continuant", import.meta.url));

export function commandLine(words, input) {
  return spawnSync(BINARY, words, { input, encoding: "utf8", maxBuffer: 1 << 28 });
}

export async function open(settings = {}) {
  const served = new Map();
  const server = createServer(async (request, response) => {
    const path = request.url === "/" ? "/index.html" : request.url;
    const file = await readFile(new URL(`../dist${path}`, import.meta.url)).catch(() => null);
    served.set(path, file);
    response.writeHead(file ? 200 : 404, { "content-type": TYPES[extname(path)] ?? "font/woff2" }).end(file);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...settings });
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().includes(origin) || faults.push(request.url()));

  const answer = () => page.locator("output[data-answer]").getAttribute("data-answer", { timeout: 120_000 });
  const visit = async (question) => {
    await page.goto("about:blank");
    const pairs = Object.entries(question).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
    await page.goto(`${origin}/#${pairs.join("&")}`);
  };
  const close = async () => {
    await browser.close();
    server.close();
  };
  return { page, origin, served, faults, answer, visit, close };
}
