const path = require("node:path");
const { parseArgs } = require("node:util");
const { meets } = require("./report");
const { cache, read } = require("./system");

const bench = path.join(__dirname, "../..");
const SUITES = {
  corpus: { set: "corpus/packages.json", tool: "./typeshift migrate --write" },
  truth: { set: "corpus/truth.json", tool: "./typeshift migrate --write" },
  overhead: { set: "corpus/packages.json" },
  dts: { set: "corpus/packages.json", tool: `sh -c './typeshift dts "$0" --out "$1"'` },
};

const text = { type: "string" };
const flag = { type: "boolean" };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { tool: text, set: text, only: text, label: text, require: text, quick: flag, observe: flag, halves: flag },
});
const [suite] = positionals;
if (!SUITES[suite]) {
  console.error(`usage: scorecard ${Object.keys(SUITES).join("|")} [--tool COMMAND] [--set PATH] [--only REGEX] [--label NAME] [--require MARKS] [--quick] [--observe] [--halves]`);
  process.exit(2);
}

const set = path.resolve(values.set ?? path.join(bench, SUITES[suite].set));
const all = JSON.parse(read(set));
const entries = all.filter(({ name }) => new RegExp(values.only ?? "").test(name));
if (entries.length === 0) throw new Error(`nothing in ${set} matches --only ${values.only}`);

const home = path.join(cache, "runs", values.label ?? "latest", suite);
console.log(`results and logs: ${home}`);
const figures = require(`./${suite}`)(entries, { ...values, set, tool: values.tool ?? SUITES[suite].tool, home });
if (values.require && !meets(figures, values.require)) process.exitCode = 1;
