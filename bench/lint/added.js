// Lints each migrated file, and its original under the new name, and prints the errors that only the first has.
const fs = require("node:fs");
const path = require("node:path");
const { Linter } = require("eslint");
const { configs } = require("typescript-eslint");

const COUNTED = new Map([
  ["@typescript-eslint/no-explicit-any", "any"],
  ["@typescript-eslint/ban-ts-comment", "suppression"],
  ["@typescript-eslint/no-require-imports", "CommonJS form"],
]);

const linter = new Linter();
const lint = (text, name) => linter.verify(text, configs.recommended, { filename: name, allowInlineConfig: false }).filter((it) => it.severity === 2);

/** A namespace is the only way to give types to a value that `export =` exports, and `let` to an `exports` that is assigned. */
function excuseFor({ ruleId, line }, text) {
  const source = text.split("\n")[line - 1];
  const name = ruleId === "@typescript-eslint/no-namespace" && source.match(/namespace ([\w$]+)/)?.[1];
  const typesExports = name ? text.split(/;?\r?\n/).includes(`export = ${name}`) : ruleId === "prefer-const" && assignsExports(source, text);
  return typesExports ? "CommonJS form" : COUNTED.get(ruleId);
}

const assignsExports = (source, text) => /^(declare let )?exports\b/.test(source) && /^declare let exports:/m.test(text);

function sourcesIn(dir, below = "") {
  return fs.readdirSync(path.join(dir, below), { withFileTypes: true }).flatMap((entry) => {
    const name = path.join(below, entry.name);
    return entry.isDirectory() ? sourcesIn(dir, name) : /\.[cm]?tsx?$/.test(name) ? [name] : [];
  });
}

/** The scorecard links each project's node_modules to that of the package as it was published. */
function originalOf(project, name) {
  const origin = path.dirname(fs.realpathSync(path.join(project, "node_modules")));
  const stem = path.join(origin, name).replace(/\.([cm]?)tsx?$/, ".$1");
  const file = ["js", "jsx"].map((ending) => stem + ending).find(fs.existsSync);
  return file ? fs.readFileSync(file, "utf8") : "";
}

/** Errors move with the inserted lines, so an old one is known by its rule and its words. */
function addedTo(project, name) {
  const text = fs.readFileSync(path.join(project, name), "utf8");
  const keyOf = (error) => `${error.ruleId} ${error.message}`;
  const old = new Map();
  for (const error of lint(originalOf(project, name), name)) old.set(keyOf(error), (old.get(keyOf(error)) ?? 0) + 1);
  return lint(text, name)
    .filter((error) => old.set(keyOf(error), (old.get(keyOf(error)) ?? 0) - 1).get(keyOf(error)) < 0)
    .map((error) => ({ ...error, name, excuse: excuseFor(error, text), source: text.split("\n")[error.line - 1].trim() }));
}

const [run] = process.argv.slice(2);
const packages = run && fs.existsSync(run) ? fs.readdirSync(run).filter((name) => fs.existsSync(path.join(run, name, "project"))) : [];
if (packages.length === 0) {
  console.error("usage: bench/lint/run FOLDER, with the folder that a run of the scorecard printed");
  process.exit(2);
}
const totals = new Map();
for (const name of packages) {
  const project = path.join(run, name, "project");
  for (const error of sourcesIn(project).flatMap((file) => addedTo(project, file))) {
    const kind = error.excuse ? `allowed: ${error.excuse}` : (error.ruleId ?? "syntax");
    totals.set(kind, (totals.get(kind) ?? 0) + 1);
    if (!error.excuse) {
      console.log(`${name}/${error.name}:${error.line}\t${kind}\t${error.source.slice(0, 120)}`);
      process.exitCode = 1;
    }
  }
}
for (const [kind, count] of [...totals].sort()) console.log(`${String(count).padStart(6)}  ${kind}`);
