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
// In a shorter run, start-up hides how the rest grows.
const LEAST_SECONDS = 3;
const LARGEST_FILE = 16_000_000;

const { values } = parseArgs({ options: { only: { type: "string", default: "" }, runs: { type: "string", default: "1" } } });

function migrate(files) {
  const folder = emptyFolder();
  for (const [name, text] of Object.entries({ "package.json": "{}", ...files })) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  const run = median(Number(values.runs), () => measure(`${typeshift} migrate --no-verify`, folder));
  return { ...run, failed: run.status !== 0 || /\[(internal|inference-failed)]/.test(run.stderr) };
}

/** The smaller run: one of three seconds, or else the largest whose tenfold is within typeshift's limits. */
function smallerRun({ size, most = Infinity, files }) {
  const fits = (n) => n * 10 <= most && Object.values(files(n * 10)).every((text) => text.length <= LARGEST_FILE);
  for (let n = size; ; ) {
    const run = { ...migrate(files(n)), size: n };
    if (run.seconds >= LEAST_SECONDS || run.failed) return run;
    const factor = [3, 2, 1.5, 1.2].find((it) => it <= Math.max(1.2, (1.2 * LEAST_SECONDS) / run.seconds) && fits(Math.ceil(n * it)));
    if (!factor) return run;
    n = Math.ceil(n * factor);
  }
}

startTable(["Grows in", "Size", "Seconds", "Times the tenth's", "MB", "Times the tenth's", "Holds"]);
for (const [name, kind] of Object.entries(inputs)) {
  if (!new RegExp(values.only).test(name)) continue;
  const tenth = smallerRun(kind);
  const size = tenth.size * 10;
  const whole = migrate(kind.files(size));
  const time = whole.seconds / tenth.seconds;
  const memory = whole.megabytes / tenth.megabytes;
  const holds = time <= MOST_TIME && memory <= MOST_MEMORY && !tenth.failed && !whole.failed;
  printRow([name, size, whole.seconds.toFixed(1), time.toFixed(1), whole.megabytes.toFixed(0), memory.toFixed(1), holds ? "yes" : "no"]);
  if (!holds) process.exitCode = 1;
}
