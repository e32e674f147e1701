// Shows how the time and memory of a recorded program go with its number of calls.
// node bench/record.js
"use strict";

const fs = require("node:fs");
const path = require("node:path");
const { typeshift, emptyFolder, measure, median, printRow, startTable } = require("./measure");

// Small functions in a tight loop are the worst case: the probes are most of the work.
const LIBRARY = `
const price = (item) => item.count * item.cents;
const itemFor = (id) => ({ id, count: id % 7, cents: 100, tags: ["new"], stock: { ["shop " + (id & 15)]: 1 } });
exports.total = function (sum, id) {
  return (sum + price(itemFor(id))) % 1000;
};
`;
const LOOP = `
const { total } = require("../shop");
let sum = 0;
for (let id = 0, end = process.argv[2] / 3; id < end; id++) sum = total(sum, id);
console.log(process.resourceUsage().maxRSS / 1024);
`;

const folder = emptyFolder();
fs.mkdirSync(path.join(folder, "test"));
fs.writeFileSync(path.join(folder, "package.json"), "{}");
fs.writeFileSync(path.join(folder, "shop.js"), LIBRARY);
fs.writeFileSync(path.join(folder, "test", "loop.js"), LOOP);

startTable(["Calls", "Alone, s", "Recorded, s", "Node alone, MB", "Node recorded, MB", "Recording, bytes"]);
process.chdir(folder);
for (const calls of [1e6, 1e7, 1e8]) {
  const runs = ["", `${typeshift} record --out loop.observed --`].map((prefix) => median(3, () => measure(`${prefix} node test/loop.js`, String(calls))));
  const failed = runs.find(({ status }) => status !== 0);
  if (failed) throw new Error(failed.stderr);
  printRow([calls.toLocaleString("en"), ...runs.map((run) => run.seconds.toFixed(2)), ...runs.map((run) => Math.round(run.stdout)), fs.statSync("loop.observed").size]);
}
