// Times typeshift and other tools on copies of the same projects, one tool after another.
// node bench/speed.js [--peer NAME=COMMAND]... [--runs N] PROJECT...
// A project has a tsconfig.json and its dependencies installed. A peer is given a folder to migrate in place.
"use strict";

const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { typeshift, tsc, emptyFolder, measure, median, printRow, startTable } = require("./measure");

const { values, positionals: projects } = parseArgs({
  allowPositionals: true,
  options: { peer: { type: "string", multiple: true, default: [] }, runs: { type: "string", default: "1" } },
});
const peers = values.peer.map((peer) => /^([^=]+)=(.+)$/.exec(peer));
if (projects.length === 0 || peers.includes(null)) {
  console.error("usage: node bench/speed.js [--peer NAME=COMMAND]... [--runs N] PROJECT...");
  process.exit(2);
}

function copyOf(project) {
  const copy = emptyFolder();
  const modules = path.resolve(project, "node_modules");
  fs.cpSync(project, copy, { recursive: true, filter: (file) => path.resolve(file) !== modules });
  if (fs.existsSync(modules)) fs.symlinkSync(fs.realpathSync(modules), path.join(copy, "node_modules"));
  return copy;
}

function migrate(command, project) {
  return median(Number(values.runs), () => {
    const folder = copyOf(project);
    const run = measure(command, folder);
    if (run.status !== 0) throw new Error(`${command} failed on ${project}:\n${run.stderr}`);
    return { ...run, folder };
  });
}

function measureProject(project) {
  const unverified = migrate(`${typeshift} migrate --write --no-verify`, project);
  const verified = migrate(`${typeshift} migrate --write`, project);
  const check = median(3, () => measure(`${tsc} --noEmit --pretty false --project`, verified.folder));
  return {
    name: project,
    errors: check.stdout.match(/error TS\d+/g)?.length ?? 0,
    megabytes: verified.megabytes,
    seconds: [verified, unverified, check, ...peers.map(([, , command]) => migrate(command, project))].map((run) => run.seconds),
  };
}

function print({ name, errors, megabytes, seconds }) {
  const [verified, unverified, check, ...others] = seconds;
  const beside = (time, base) => `${time.toFixed(1)} s (${(time / base).toFixed(1)}×)`;
  const own = [beside(verified, check), beside(unverified, check), `${check.toFixed(2)} s`];
  printRow([name, errors, megabytes.toFixed(0), ...own, ...others.map((time) => beside(time, verified))]);
}

startTable([
  ...["Project", "Errors left", "MB", "typeshift (× tsc)", "`--no-verify` (× tsc)", "tsc on the result"],
  ...peers.map(([, name]) => `${name} (× typeshift)`),
]);
const rows = [];
for (const project of projects) {
  rows.push(measureProject(project));
  print(rows.at(-1));
}
const sum = (pick) => rows.reduce((total, row) => total + pick(row), 0);
print({
  name: "all",
  errors: sum((row) => row.errors),
  megabytes: Math.max(...rows.map((row) => row.megabytes)),
  seconds: rows[0].seconds.map((_, column) => sum((row) => row.seconds[column])),
});
