// Uses the report of ReportInBrowserTest's project as a reviewer would. Arguments: Chromium, the page.
"use strict";

const assert = require("node:assert/strict");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

const [executablePath, file] = process.argv.slice(2);
const HOSTILE = `</script><img src=x onerror="window.ran = true"><!--<script>`;

async function review(page) {
  const text = (selector) => page.locator(selector).first().innerText();
  const address = pathToFileURL(file).href;
  const requests = [];
  const complaints = [];
  page.on("request", (request) => requests.push(request.url()));
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  await page.goto(address);
  await page.keyboard.press("s");

  // The picture of coverage leads to a file, whose two sides are the author's text and the result.
  await page.click('.treemap a[title^="lib/greet.ts"]');
  await page.waitForSelector(".row");
  assert.equal(await text(".file-head h2"), "lib/greet.js → lib/greet.ts");
  const header = page.locator(".row", { hasText: "function greet" }).locator("div");
  assert.equal(await header.first().innerText(), "export function greet(name) {");
  assert.match(await header.last().innerText(), /^export function greet\(name: string\)/);
  assert.equal((await header.last().locator("a ins").allInnerTexts()).join("").slice(0, 8), ": string");
  assert.equal(await header.first().locator(".c1").first().innerText(), "export");

  // Source text stays text.
  assert.ok((await text(".diff")).includes(HOSTILE));
  assert.equal(await page.evaluate(() => window.ran), undefined);
  assert.equal(await page.locator("img").count(), 0);

  // An insertion says why, and its evidence is a link to a line.
  await page.keyboard.press("j");
  assert.match(await text("#why h2"), /name is string/);
  const evidence = page.locator("#why li a.link").first();
  const line = (await evidence.innerText()).split(":")[1];
  await evidence.click();
  await page.waitForSelector(".cited");
  assert.equal(await text(".cited b"), line);

  // The queue has the riskiest first, and can be narrowed.
  await page.keyboard.press("q");
  assert.deepEqual([...new Set(await page.locator(".entry .topic").allInnerTexts())], ["Error", "Run-time edit", "any", "Second name", "Module form"]);
  await page.click('.filters button:has-text("Run-time edit")');
  assert.equal(await page.locator(".entry").count(), 1);
  await page.keyboard.press("n");
  assert.equal(await text(".diff .chosen"), "0o644");

  // An item says what to check. Its tick and the place outlive the page.
  assert.match(await text("#why .check"), /0644 becomes 0o644/);
  await page.keyboard.press("x");
  const later = await page.context().newPage();
  await later.goto(address);
  assert.equal(await later.locator(".diff .chosen").innerText(), "0o644");
  assert.equal(await later.getByRole("checkbox", { name: /^Checked: 0644/ }).isChecked(), true);
  await later.close();

  // A link to an insertion far down a file opens on it in a new tab.
  await page.keyboard.press("q");
  await page.click("#tree >> text=long.ts");
  const link = await page.evaluate(() => remarkAddress(openFile.remarks.at(-60)));
  const tab = await page.context().newPage();
  tab.on("pageerror", (error) => complaints.push(error.message));
  await tab.goto(address + link);
  await tab.waitForTimeout(300);
  const { y } = await tab.locator(".diff .chosen").first().boundingBox();
  assert.ok(y > 0 && y < (await tab.locator("#why").boundingBox()).y, `the insertion is at ${y}`);
  await tab.close();

  await page.click("#tabs >> text=Shape changes");
  await page.waitForSelector(".properties");
  const properties = await page.locator(".entry", { hasText: "seal(letter);" }).locator("tr").allInnerTexts();
  assert.deepEqual(properties.slice(1), ["to\tstring\tstring\tkept", "draft\tboolean\t–\tdeleted", "stamp\t–\tnumber\tadded"]);

  await page.keyboard.press("f");
  await page.keyboard.type("greet");
  assert.deepEqual(await page.locator("#tree a .name").allInnerTexts(), ["greet.ts"]);
  await page.keyboard.press("Enter");

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.keyboard.press("t");
  assert.notEqual(await background(), light);

  assert.deepEqual(requests, [address]);
  assert.deepEqual(complaints, []);
}

async function main() {
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];
  const browser = await chromium.launch({ executablePath, args });
  try {
    await review(await (await browser.newContext()).newPage());
  } finally {
    await browser.close();
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
