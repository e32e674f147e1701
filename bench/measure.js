// What the benchmarks share: scratch folders, timed commands and tables.
"use strict";

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const home = path.join(__dirname, "..");
const quote = (word) => `'${word.replaceAll("'", "'\\''")}'`;
const typeshift = quote(path.join(home, "typeshift"));
const tsc = quote(path.join(home, "node_modules", ".bin", "tsc"));

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "typeshift-bench-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

function emptyFolder() {
  const folder = path.join(scratch, "project");
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder);
  return folder;
}

/** Runs a shell command with one more argument. The memory is that of its largest process. */
function measure(command, argument) {
  const log = path.join(scratch, "memory");
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(`/usr/bin/time -f %M -o ${quote(log)} ${command} ${quote(argument)}`, {
    shell: true,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  if (!fs.existsSync(log)) throw new Error("the benchmarks need GNU time, as /usr/bin/time");
  const megabytes = Number(fs.readFileSync(log, "utf8").trim().split("\n").pop()) / 1024;
  return { seconds, megabytes, status, stdout, stderr };
}

/** Of several runs, the one with the median time. */
function median(runs, run) {
  return Array.from({ length: runs }, run).sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

/** Builds typeshift if it must, so that no run pays for that, and starts a Markdown table. */
function startTable(headings) {
  const built = spawnSync(`${typeshift} --version`, { shell: true, stdio: ["ignore", "ignore", "inherit"] });
  if (built.status !== 0) process.exit(1);
  const gigabytes = Math.round(os.totalmem() / 2 ** 30);
  console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${gigabytes} GB\n`);
  printRow(headings);
  printRow(headings.map((_, column) => (column ? "---:" : "---")));
}

module.exports = { typeshift, tsc, emptyFolder, measure, median, printRow, startTable };
