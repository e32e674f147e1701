// Runs generated programs before and after a migration, and fails on a difference that no warning announced.
// See docs/differential.md.
"use strict";

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { runBatch } = require("./batch");
const { generate } = require("./grammar");
const setups = require("./setups");

const MODES = { plain: [], modern: ["--classes", "--modules", "esm"] };

const { values: options } = parseArgs({
  options: {
    from: { type: "string", default: "1" },
    count: { type: "string", default: "2100" },
    batch: { type: "string", default: "70" },
    only: { type: "string", default: "" },
    rule: { type: "string", default: "" },
    keep: { type: "string" },
    warned: { type: "boolean" },
    typeshift: { type: "string", default: path.join(__dirname, "../../typeshift") },
  },
});

function fail(message) {
  console.error(message);
  process.exit(2);
}

function number(name) {
  return /^[1-9]\d*$/.test(options[name]) ? Number(options[name]) : fail(`--${name} takes a positive whole number`);
}

/** Deals the seeds out in batches, which take the setups in turn. */
function* batches() {
  const all = Object.keys(MODES).flatMap((mode) => Object.keys(setups).map((name) => ({ name: `${name}/${mode}`, setup: setups[name], flags: MODES[mode] })));
  const chosen = all.filter(({ name }) => new RegExp(options.only).test(name));
  if (chosen.length === 0) fail(`--only matches none of: ${all.map(({ name }) => name).join(" ")}`);
  const [size, end] = [number("batch"), number("from") + number("count")];
  for (let first = number("from"); first < end; first += size) {
    const turn = chosen[Math.floor((first - 1) / size) % chosen.length];
    const seeds = Array.from({ length: Math.min(size, end - first) }, (_, i) => first + i);
    const programs = seeds.map((seed) => generate(seed, turn.setup.layout)).filter(({ pieces }) => pieces.some((piece) => new RegExp(options.rule).test(piece)));
    if (programs.length > 0) yield { ...turn, programs, label: `${turn.name.replace("/", "-")}-${first}` };
  }
}

function report(name, { program, difference, warnings, unusable }) {
  const heading = (verdict) => console.log(`${verdict} ${name} seed ${program.seed}: ${program.pieces.join(" | ")}`);
  if (unusable) {
    if (options.warned) heading(`UNUSABLE (${unusable})`);
  } else if (difference && warnings.length === 0) {
    heading("SILENT");
    console.log(`  in ${difference.in}\n  before: ${difference.before}\n  after:  ${difference.after}`);
  } else if (options.warned && warnings.length > 0) {
    heading(difference ? "WARNED" : "NEEDLESS");
    for (const { code, text } of warnings) console.log(`  ${code}: ${text}`);
  }
}

function printRow(name, outcomes) {
  const ran = outcomes.filter(({ unusable }) => !unusable);
  const warned = ran.filter(({ warnings }) => warnings.length > 0);
  const share = ({ length }) => `${length} (${((100 * length) / (ran.length || 1)).toFixed(1)}%)`;
  const silent = ran.filter(({ difference, warnings }) => difference && warnings.length === 0);
  console.log(`| ${name} | ${ran.length} | ${silent.length} | ${share(warned)} | ${share(warned.filter(({ difference }) => !difference))} | ${share(ran.filter(({ modernised }) => modernised))} |`);
  return ran.length > 0 && silent.length === 0;
}

async function main() {
  const scratch = options.keep ? path.resolve(options.keep) : fs.mkdtempSync(path.join(os.tmpdir(), "differential-"));
  const outcomes = new Map();
  for (const { name, label, ...batch } of batches()) {
    const folder = path.join(scratch, label);
    fs.rmSync(folder, { recursive: true, force: true });
    const found = await runBatch({ ...batch, typeshift: path.resolve(options.typeshift), scratch, folder });
    for (const outcome of found) report(name, outcome);
    outcomes.set(name, [...(outcomes.get(name) ?? []), ...found]);
  }
  if (!options.keep) fs.rmSync(scratch, { recursive: true });
  console.log("\n| Setup | Programs | Differ in silence | Warned | Warned, with no difference | Modernised |\n| --- | --- | --- | --- | --- | --- |");
  for (const [name, found] of outcomes) printRow(name, found);
  if (!printRow("All", [...outcomes.values()].flat())) process.exitCode = 1;
}

main().catch((error) => fail(error.message));
