// Runs programs one after another in this process, and prints a line of JSON for each: what it printed and exports.
// Each has its own files and its own global names, so none can tell that it is not alone.
"use strict";

const fs = require("node:fs");
const { register } = require("node:module");
const { setTimeout: sleep } = require("node:timers/promises");
const { pathToFileURL } = require("node:url");
const { inspect } = require("node:util");

const { programs, strippedType } = JSON.parse(fs.readFileSync(0, "utf8"));
if (strippedType) register("./stripped-hooks.mjs", pathToFileURL(__filename), { data: strippedType });

let printed = [];
let awaited = 0;
console.log = (...values) => printed.push(values.map((value) => (typeof value === "string" ? value : inspect(value, { breakLength: Infinity }))).join(" "));
// A program prints "waiting" when it starts something asynchronous, and "settled" when that has ended.
console.info = (state) => (awaited += state === "waiting" ? 1 : -1);
// When a CommonJS file throws under `import`, Node 20 also rejects a promise of its own.
process.on("unhandledRejection", () => {});

function summary(value) {
  return Object(value) === value ? typeof value : inspect(value);
}

function members(value) {
  return Object(value) === value ? Object.keys(value).map((key) => `${key}: ${summary(value[key])}`) : [];
}

async function exportsOf({ file, format }) {
  const namespace = await import(pathToFileURL(file));
  const value = format === "cjs" ? require(file) : namespace;
  return {
    kind: summary(value),
    marked: Boolean(value?.__esModule),
    members: members(value),
    importable: Object.keys(namespace),
    default: { kind: summary(value?.default), members: members(value?.default) },
  };
}

async function observe({ modules }) {
  printed = [];
  awaited = 0;
  const seen = { printed, exports: {} };
  try {
    const [main] = modules;
    await (main.format === "cjs" ? require(main.file) : import(pathToFileURL(main.file)));
    for (let waits = 0; awaited > 0 && waits < 5000; waits++) await sleep(1);
    printed = [];
    for (const module of modules) seen.exports[module.name] = await exportsOf(module);
  } catch (error) {
    seen.threw = `${error?.name}: ${String(error?.message).split("\n")[0]}`;
  }
  return seen;
}

(async () => {
  for (const program of programs) fs.writeSync(1, `${JSON.stringify(await observe(program))}\n`);
  process.exit();
})();
