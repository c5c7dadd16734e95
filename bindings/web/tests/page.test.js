import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, afterEach, test } from "node:test";
import { brotliCompressSync } from "node:zlib";
import { commandLine, open } from "./browser.js";

const { page, origin, served, faults, answer, visit, close } = await open();
after(close);
afterEach(() => assert.deepEqual(faults.splice(0), []));

const HARD = { command: "factor", input: "(2^521-1)*(2^607-1)+0" };
const shown = () => page.locator("output").innerText();

async function copied(name) {
  await page.getByRole("button", { name: `Copy as ${name}` }).click();
  await page.getByText(`Copied: ${name}.`).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

async function downloaded(name) {
  const started = page.waitForEvent("download");
  await page.getByRole("button", { name: `Download as ${name}` }).click();
  return readFile(await (await started).path(), "utf8");
}

function printed({ command, input, ...options }, format) {
  const operands = ["euclid", "gcd", "root", "lift"].includes(command) ? input.split(",") : [input];
  const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, ...(value === true ? [] : [value])]);
  return commandLine([command, ...operands, ...flags, "--format", format]).stdout;
}

test("the first example is the paper's, and takes under 1.6 MB with Brotli", async () => {
  await page.goto(origin);
  await page.getByRole("link").first().click();
  assert.equal(await answer(), "yes");
  assert.equal(await copied("Text"), "2X^4 - 2X^3 + 3X^2 - 2X + 1 = (X^2 - X + 1)^2 + (X^2)^2\n");
  const bytes = [...served.values()].reduce((sum, file) => sum + brotliCompressSync(file).length, 0);
  assert.ok(bytes < 1_600_000, `${bytes} bytes`);
  await page.getByText("Steps").click();
  await page.getByText("palindrome").waitFor();
});

for (const [expected, question] of [
  ["yes", { command: "two-squares", input: "(x^700+3x+1)^2+(x^9-2)^2", over: "GF(7)" }],
  ["yes", { command: "two-squares", input: "((x+3)^150+x)^2+(x+5)^298", over: "GF(2^60-93)" }],
  ["yes", { command: "expand", input: "(x+3)^3000*(x+5)^2000", over: "GF(2^48-59)" }],
  ["yes", { command: "expand", input: "(x+3)^700*(x-5)^50" }],
  ["yes", { command: "two-squares", input: "x^2+3", weight: "3" }],
  ["yes", { command: "two-squares", input: "x^2+2", over: "bn254-fq" }],
  ["no", { command: "two-squares", input: "7x^2+14", over: "QQ(sqrt(2))" }],
  ["no", { command: "check", input: "x^4+x", over: "GF(27)" }],
  ["yes", { command: "prove", input: "x^3+1 > x^2", on: "[0, oo)" }],
  ["no", { command: "prove", input: "(x^2-2)^2 > 0" }],
  ["yes", { command: "prove", input: "sqrt(x) + sqrt(4-x) <= 2sqrt(2)", on: "[0, 4]" }],
  ["yes", { command: "prove", input: "|a/b| + min(b/a, 1)^2 > 0 and a^2 >= 0 for a, b != 0" }],
  ["no", { command: "prove", input: "x^3 != 2 iff x > 0" }],
  ["yes", { command: "squares", input: "x^2+7y^2" }],
  ["yes", { command: "cyclotomic", input: "60" }],
  ["yes", { command: "cyclotomic", input: "1..20", fewest: true }],
  ["yes", { command: "census", input: "0..6", over: "GF(3)" }],
  ["yes", { command: "factor", input: "2^137-1" }],
  ["yes", { command: "factor", input: "x^8-2", over: "QQ[a]/(a^8-2)" }],
  ["yes", { command: "expand", input: `${"(".repeat(190)}x+1${")".repeat(190)}^3` }],
  ["no", { command: "three-squares", input: "28" }],
  ["yes", { command: "four-squares", input: "431" }],
  ["yes", { command: "four-squares", input: "12", form: "x^2+3y^2", count: true }],
  ["yes", { command: "two-squares", input: "625", all: true, proper: true }],
  ["yes", { command: "euclid", input: "x^6-1,x^4-1" }],
  ["yes", { command: "root", input: "17-5i,6+9i", over: "ZZ[i]" }],
  ["yes", { command: "lift", input: "5X+3/5,5X+4/5" }],
  ["yes", { command: "gcd", input: "6x^2-6,4x+4" }],
  ["yes", { command: "solve", input: "x^3 >= x + 1" }],
  ["yes", { command: "roots", input: "x^5 - 4x + 1" }],
  ["yes", { command: "minimum", input: "x^4 - x" }],
  ["yes", { command: "factor", input: "x^1279+x^216+1", over: "GF(2)" }],
  ["yes", { command: "factor", input: "x^9+a*x+1", over: "GF(2)[a]/(a^128+a^7+a^2+a+1)" }],
  ["yes", { command: "eval", input: "[X, X+1, 2]" }],
]) {
  test(`${question.command} ${question.input.slice(0, 30)} is as on the command line`, async () => {
    await visit(question);
    assert.equal(await answer(), expected);
    assert.equal(await copied("JSON"), printed(question, "json"));
    assert.equal(await page.locator(".katex-error").count(), 0);
  });
}

test("the form has every command and option of the command line", async () => {
  const listed = (words, heading, pattern) => {
    const section = commandLine([...words, "--help"])
      .stdout.split(`${heading}:\n`)[1]
      .split("\n\n")[0];
    return [...section.matchAll(pattern)].map(([, name]) => name);
  };
  const commands = listed([], "Commands", /^ {2}(\S+)/gm).filter((name) => !["help", "completions"].includes(name));
  assert.ok(commands.length > 10);
  await visit({ input: "5" });
  await answer();
  for (const command of commands) {
    await page.getByLabel("Question").selectOption(command);
    for (const option of listed([command], "Options", /^ +--(\w+)/gm)) {
      if (!["file", "steps"].includes(option)) await page.locator(`#${option}`).waitFor();
    }
  }
});

test("every format can be copied, and the terms are drawn", async () => {
  const question = { command: "prove", input: "x^4+x+1 > 0" };
  await visit(question);
  for (const name of ["Text", "Code", "LaTeX", "Coq"])
    assert.equal(await copied(name), printed(question, name.toLowerCase()));
  assert.equal(await page.locator("polygon").count(), 3);
});

test("typing makes a link that gives the same answer", async () => {
  await page.goto(origin);
  await page.getByLabel("Polynomial or number").pressSequentially("x^2 + 1 > 3x");
  assert.equal(await answer(), "no");
  const [link, text] = [page.url(), await shown()];
  await page.goto("about:blank");
  await page.goto(link.replaceAll("%2B", "+"));
  assert.deepEqual([await answer(), await shown(), await page.locator("circle").count()], ["no", text, 1]);
});

test("an error underlines its place and gives the hint", async () => {
  await visit({ input: "x^2 + pi" });
  assert.deepEqual([await answer(), await page.locator("mark").innerText()], ["error", "pi"]);
  assert.match(await shown(), /Hint: coefficients are exact/);
});

test("markup stays text", async () => {
  const markup = '<img src=x onerror="document.title=1">$\\href{//a}{b}$';
  const saved = JSON.stringify({ command: "expand", over: "ZZ", input: "x", [markup]: 1, value: markup });
  for (const question of [
    { input: markup },
    { input: "x", over: markup },
    { command: markup, input: "x" },
    { command: "verify", input: saved },
  ]) {
    await visit(question);
    assert.notEqual(await answer(), "yes");
    assert.equal(await page.locator("output img, output a").count(), 0);
  }
});

test("saved results are verified, and a forged one is not", async () => {
  const saved = printed({ command: "cyclotomic", input: "4..12" }, "json");
  await visit({ command: "verify", input: saved });
  assert.deepEqual([await answer(), await copied("Text")], ["yes", commandLine(["verify"], saved).stdout]);
  await page.getByLabel("Saved results").fill(saved.replace('"y":"X"', '"y":"2*X"'));
  assert.equal(await answer(), "no");
});

test("a table sorts, shows the chosen row, and saves as CSV", async () => {
  const question = { command: "cyclotomic", input: "400..440" };
  await visit(question);
  for (const _ of ["ascending", "descending"]) await page.getByRole("button", { name: "Height of Φ" }).click();
  assert.equal(await page.locator("tbody th").first().innerText(), "420");
  await page.getByRole("button", { name: "Show order 420" }).press("Enter");
  await page.locator(".detail annotation", { hasText: "420" }).waitFor({ state: "attached" });
  assert.equal(await downloaded("CSV"), printed(question, "csv"));
});

test("a long result is cut short, and downloads whole", async () => {
  const question = { command: "expand", input: "(x+1)^600" };
  await visit(question);
  await answer();
  assert.ok((await shown()).length < 1500);
  assert.equal(await downloaded("Text"), printed(question, "text"));
});

test("Stop ends the work, and the next question is answered", async () => {
  await visit(HARD);
  await page.getByText("elliptic curves").waitFor();
  await page.getByRole("button", { name: "Stop" }).press("Enter");
  assert.equal(await answer(), "unknown");
  await page.getByRole("button", { name: "Run again" }).click();
  await page.getByRole("button", { name: "Stop" }).click();
  assert.equal(await answer(), "unknown");
  await page.getByLabel("Polynomial or number").fill("360");
  assert.equal(await copied("Text"), "360 = 2^3*3^2*5\n");
});

test("running out of memory is a message, and the next question is answered", async () => {
  await visit({ command: "expand", input: "x^16000000 + x + 1" });
  assert.equal(await answer(), "error");
  assert.match(await shown(), /memory/);
  await page.getByLabel("Expression").fill("(x+1)^2");
  assert.equal(await copied("Text"), "x^2 + 2x + 1\n");
});

test("a proof leads with its verdict and its claim, and the menu follows", async () => {
  await visit({ input: "x^3 >= 0 for x >= 0" });
  await answer();
  assert.match(await shown(), /^Proved:/);
  const formulas = await page.locator("output p").first().locator("annotation").allTextContents();
  assert.deepEqual(formulas, ["x^{3} \\ge 0", "[0, \\infty)"]);
  assert.equal(await page.getByLabel("Question").inputValue(), "prove");
  await page.locator("#input").fill("x^2 + 4");
  assert.equal(await copied("Text"), "x^2 + 4 = x^2 + 2^2\n");
  assert.equal(await page.getByLabel("Question").inputValue(), "two-squares");
});

test("the steps of every example are typeset", async () => {
  await page.goto(origin);
  for (const link of await page.getByRole("link").all()) {
    await visit({});
    await link.click();
    await answer();
    if ((await page.locator("summary").count()) === 0) continue;
    await page.locator("summary").click();
    await page.locator("details .katex").first().waitFor();
    const words = await page.locator("details").evaluate((steps) => {
      for (const source of steps.querySelectorAll("annotation")) source.remove();
      return steps.textContent;
    });
    assert.doesNotMatch(words, /\\/);
  }
});

test("a graph frames the critical points, and its ticks have their own values", async () => {
  const labels = async (input, axis) => {
    await visit({ command: "prove", input });
    await answer();
    return (await page.locator(`text.${axis}`).allTextContents()).map((label) => Number(label.replace("−", "-")));
  };
  const places = await labels("(x-1)(x-2)(x-3)(x-4)(x-5)(x-6)+17 > 0", "place");
  assert.ok(places.length > 2 && places.every((x) => x > 0 && x < 7), `${places}`);
  for (const [input, axis] of [
    ["(x-100001)^4+1 > 0 on [100000, 100002]", "place"],
    ["10^7(x^2+1) > 0 on [0, 1]", "level"],
  ]) {
    const values = await labels(input, axis);
    const steps = new Set(values.slice(1).map((value, index) => (value - values[index]).toPrecision(6)));
    assert.ok(values.length > 2 && steps.size === 1 && Number([...steps][0]) > 0, `${values}`);
  }
});

test("statements, solution sets, roots and extrema are drawn", async () => {
  for (const [command, input, counts] of [
    ["prove", "x + 1/x >= 2 for x > 0", { ".curve": 2, circle: 0 }],
    ["prove", "x^4 < 4 for x^2 <= 2", { ".curve": 2, ".failure": 2 }],
    ["solve", "x^3 > 2x", { ".curve": 2, ".piece": 2 }],
    ["roots", "x^3 - 2x", { ".curve": 1, circle: 3 }],
    ["maximum", "x/(x^2+1)", { ".curve": 1, ".bound": 1, circle: 1 }],
  ]) {
    await visit({ command, input });
    await answer();
    for (const [shape, count] of Object.entries(counts)) assert.equal(await page.locator(shape).count(), count, input);
  }
});

test("a fault marks its own box, and no hint names a flag", async () => {
  for (const [box, question] of [
    ["over", { input: "x", over: "GF(6)" }],
    ["over", { input: "x", over: "nonsense" }],
    ["weight", { input: "5", weight: "3+" }],
    ["on", { command: "prove", input: "x > 0", on: "[0," }],
    ["input", { input: "x^2+1\nx^2+4" }],
    ["input", { command: "census", input: "3" }],
    ["input", { command: "prove", input: "x > 0 for x > 1", on: "[0, 1]" }],
  ]) {
    await visit(question);
    assert.equal(await answer(), "error");
    assert.equal(await page.locator("[aria-invalid=true]").getAttribute("id"), box);
    assert.doesNotMatch(await shown(), /--/);
  }
});

test("the rows of a table are one tab stop, and the arrow keys move among them", async () => {
  await visit({ command: "cyclotomic", input: "4..40" });
  await page.getByRole("button", { name: "Show order 4", exact: true }).press("ArrowDown");
  assert.equal(await page.locator("tr[aria-current=true] th").innerText(), "8");
  assert.equal(await page.locator("tbody button:not([tabindex='-1'])").count(), 1);
});

test("a browser without SIMD is told so", async () => {
  const old = await page.context().newPage();
  await old.addInitScript(() => {
    WebAssembly.validate = () => false;
  });
  await old.goto(origin);
  assert.match(await old.locator("output[data-answer=error]").innerText(), /WebAssembly with SIMD/);
  await old.close();
});

test("nothing is wider than a phone", async () => {
  await page.setViewportSize({ width: 340, height: 700 });
  for (const question of [
    { command: "prove", input: "x^100 - x + 1 > 0" },
    { command: "cyclotomic", input: "4..60" },
    { command: "two-squares", input: "2^255-19" },
    { command: "prove", input: "x^2 + 3^99/7^99 > 0" },
  ]) {
    await visit(question);
    await answer();
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 340));
    await page.waitForFunction(() =>
      [...document.querySelectorAll("output p")].every((line) => line.scrollWidth <= line.clientWidth + 2),
    );
  }
});
