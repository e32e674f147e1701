// Takes each action of the served page, on ReviewInBrowserTest's project. Arguments: Chromium, typeshift.
"use strict";

const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { chromium } = require("playwright-core");

const [executablePath, typeshift] = process.argv.slice(2);
const saved = () => JSON.parse(fs.readFileSync("typeshift.decisions.json", "utf8"));
const servers = [];

async function serve() {
  const server = spawn(typeshift, ["review", "--no-open", "."], { stdio: ["ignore", "pipe", "inherit"] });
  servers.push(server);
  return { server, address: String(await once(server.stdout, "data")).trim() };
}

/** Does something, and gives what the page then says. */
async function step(page, action) {
  await page.evaluate(() => document.getElementById("status").firstChild?.remove());
  await action();
  return page.locator("#status", { hasText: /^(?!Working)./ }).innerText();
}

const submit = (page, label, text) =>
  step(page, async () => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
  });
const click = (page, name) => step(page, () => page.getByRole("button", { name, exact: true }).click());
const result = (page, path) => page.evaluate((wanted) => files.find((it) => it.path === wanted)?.after.text, path);
const typeNames = (page) => page.evaluate(() => report.types.map((it) => it.name));

async function answersQuestions(page) {
  assert.match(await page.locator(".question h2").first().innerText(), /^driver\(\) is string \| null\s+3 casts$/);
  await page.keyboard.press("q");
  assert.equal(await page.locator(".entry", { hasText: "driver()" }).count(), 1);
  await page.keyboard.press("a");

  assert.match(await submit(page, "Type of driver()", "{ width: "), /^Refused: .* is not a type: it ends too soon/);
  assert.match(await submit(page, "Type of driver()", "Nowhere"), /^Refused: cannot find the name Nowhere/);
  assert.match(await submit(page, "Type of driver()", "<img src=x onerror=alert(1)>"), /^Refused: <img/);
  assert.equal(await page.locator("img").count(), 0);
  assert.match(await submit(page, "Type of driver()", "symbol"), /^Refused: tsc rejects it in main\.[jt]s.*TS\d+/);
  assert.equal(fs.existsSync("typeshift.decisions.json"), false);
  assert.match(await click(page, "Keep it anyway"), /0 errors$/);
  assert.match(await result(page, "main.ts"), /driver\(\): symbol/);
  await click(page, "Undo");
  assert.deepEqual(saved().decisions, []);

  assert.equal(await step(page, () => page.locator(".candidates button").first().click()), "2 casts fewer, 0 errors");
  assert.match(await result(page, "main.ts"), /driver\(\)\.trim/);
  assert.equal(await step(page, () => page.keyboard.press("u")), "2 casts more, 0 errors");

  // By keyboard alone.
  await page.keyboard.press("a");
  await page.keyboard.press("j");
  await page.keyboard.press("e");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("string");
  assert.equal(await step(page, () => page.keyboard.press("Enter")), "2 casts fewer, 0 errors");
}

async function changesTypes(page) {
  await page.keyboard.press("y");
  const [first, second] = (await typeNames(page)).filter((it) => /Customer|Supplier/.test(it));
  assert.match(await submit(page, `Name of ${first}`, "Map"), /^Refused: the name Map is taken/);
  await submit(page, `Name of ${first}`, "Party");
  await submit(page, "Name of Party", "Contact");
  assert.equal(saved().decisions.filter((it) => it.rename).length, 1);

  await click(page, "Make optional: Contact.city");
  assert.match(await result(page, "people.ts"), /interface Contact \{[^}]*city\?: string/);
  assert.equal(await page.evaluate(() => document.activeElement.getAttribute("aria-label")), "Make required: Contact.city");
  await click(page, "Make required: Contact.city");
  await submit(page, "Type of Contact.city", "string | null");
  assert.match(await result(page, "people.ts"), /interface Contact \{[^}]*city: string \| null[^]*label\(customer: Contact\)/);

  await page.getByLabel(`Type to merge ${second} into`).selectOption("Contact");
  await click(page, `Merge ${second}`);
  assert.equal((await typeNames(page)).includes(second), false);
  assert.match(await result(page, "people.ts"), /iban\?: string/);

  await page.click("#tabs >> text=Decisions");
  await click(page, `Take back: ${second} is merged into ${first}`);
  assert.ok((await typeNames(page)).includes(second));
}

async function sharesWithAnotherTab(page, address) {
  const other = await page.context().newPage();
  for (const tab of [page, other]) {
    await tab.goto(`${address}#file=people.ts`);
    const id = await tab.evaluate(() => remarks.find((it) => it.slot?.symbol === "greet(name)").id);
    await tab.click(`.diff a[href$="${id}"]`);
  }
  await submit(page, "Type of greet(name)", "string | number");
  assert.match(await submit(other, "Type of greet(name)", "unknown"), /^Another tab/);
  await step(page, () => page.keyboard.press("u"));

  await other.click("#tree >> text=old.ts");
  await click(other, "Leave this file as it is");
  assert.equal(await result(other, "old.ts"), undefined);
  assert.ok(saved().decisions.some((it) => it.rename === "Contact"));
  assert.match(await click(page, "Write the migration"), /^Another tab/);
  await other.close();
}

async function review(context) {
  const page = await context.newPage();
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("request", (request) => request.url().startsWith("http://127.0.0.1:") || complaints.push(request.url()));
  const first = await serve();
  await page.goto(first.address);
  await answersQuestions(page);
  await changesTypes(page);
  await sharesWithAnotherTab(page, first.address);

  // A tick, the decisions and the place outlive a kill.
  await page.keyboard.press("q");
  await page.keyboard.press("j");
  await Promise.all([page.waitForResponse(/tick$/), page.keyboard.press("x")]);
  first.server.kill("SIGKILL");
  const second = await serve();
  await page.goto(second.address);
  assert.equal(await page.locator(".listed .tick").first().isChecked(), true);
  assert.equal(saved().checked.length, 1);

  assert.equal(fs.existsSync("main.ts"), false);
  const ended = once(second.server, "exit");
  assert.match(await click(page, "Write the migration"), /^Written/);
  assert.deepEqual(await ended, [0, null]);
  assert.match(fs.readFileSync("people.ts", "utf8"), /interface Contact/);
  assert.deepEqual(fs.readdirSync(".").filter((it) => it.endsWith(".js")), ["old.js"]);
  assert.deepEqual(complaints, []);
}

async function main() {
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];
  const browser = await chromium.launch({ executablePath, args });
  try {
    const context = await browser.newContext();
    context.setDefaultTimeout(60_000);
    await review(context);
  } finally {
    servers.forEach((server) => server.kill());
    await browser.close();
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
