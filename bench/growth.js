// Migrates each generated project at two sizes, and fails if the cost grows faster than the input.
// node bench/growth.js [--only REGEX] [--runs N]
"use strict";

const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const inputs = require("./inputs");
const { typeshift, emptyFolder, measure, median, printRow, startTable } = require("./measure");

const MOST_TIME = 13;
const MOST_MEMORY = 10;

const { values } = parseArgs({ options: { only: { type: "string", default: "" }, runs: { type: "string", default: "1" } } });

function migrate(files) {
  const folder = emptyFolder();
  for (const [name, text] of Object.entries({ "package.json": "{}", ...files })) fs.writeFileSync(path.join(folder, name), text);
  const run = median(Number(values.runs), () => measure(`${typeshift} migrate --no-verify`, folder));
  return { ...run, failed: run.status !== 0 || /\[(internal|inference-failed)]/.test(run.stderr) };
}

startTable(["Grows in", "Size", "Seconds", "Times the tenth's", "MB", "Times the tenth's", "Holds"]);
for (const [name, { size, files }] of Object.entries(inputs)) {
  if (!new RegExp(values.only).test(name)) continue;
  const [tenth, whole] = [size / 10, size].map((n) => migrate(files(n)));
  const time = whole.seconds / tenth.seconds;
  const memory = whole.megabytes / tenth.megabytes;
  const holds = time <= MOST_TIME && memory <= MOST_MEMORY && !tenth.failed && !whole.failed;
  printRow([name, size, whole.seconds.toFixed(1), time.toFixed(1), whole.megabytes.toFixed(0), memory.toFixed(1), holds ? "yes" : "no"]);
  if (!holds) process.exitCode = 1;
}
