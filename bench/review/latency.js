// How long a correction takes to show: in the served page, and under --watch. Fails past the limits.
const { spawn } = require("node:child_process");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { cache, read } = require("../scorecard/lib/system");
const { stage, migratedName } = require("../scorecard/lib/workspace");
const { TYPESHIFT, correct, inPage, inEditor } = require("./ways");

const LIMITS = { "find-my-way": 2, undici: 10 };
const CORRECTIONS = 3;

const answersTo = (questions) =>
  questions.filter((it) => it.candidates.length > 0 && it.slots[0].symbol.endsWith(")")).map((it) => ({ ...it.slots[0], type: it.candidates[0] }));

async function timed(step) {
  const start = performance.now();
  return (await step()) && (performance.now() - start) / 1000;
}

/** From sending the decision to having the new page. */
async function page(dir) {
  const session = await inPage(dir);
  const times = [];
  try {
    for (const answer of answersTo(session.questions())) {
      if (times.length < CORRECTIONS) times.push(...[await timed(() => session.answer([answer]))].filter(Boolean));
    }
  } finally {
    session.close();
  }
  return times;
}

/** From saving the file to the end of the write that follows it up. */
async function editor(dir) {
  const answers = answersTo(inEditor(dir).questions());
  const watcher = spawn(TYPESHIFT, ["migrate", "--write", "--watch", "."], { cwd: dir, stdio: ["ignore", "ignore", "pipe"] });
  let wake;
  watcher.stderr.on("data", (text) => String(text).includes("Watching for") && wake(true));
  const idle = () => new Promise((resolve) => (wake = resolve));
  const times = [];
  try {
    await idle();
    for (const answer of answers) {
      const file = migratedName(dir, answer.file) ?? answer.file;
      if (times.length < CORRECTIONS) times.push(...[await timed(() => correct(dir, { ...answer, file }) && idle())].filter(Boolean));
    }
  } finally {
    watcher.kill();
  }
  return times;
}

async function main() {
  const { values } = parseArgs({ options: { only: { type: "string", default: "" }, way: { type: "string" } } });
  const entries = ["packages", "scale"].flatMap((set) => JSON.parse(read(__dirname, `../corpus/${set}.json`)));
  for (const entry of entries.filter(({ name }) => name in LIMITS && new RegExp(values.only).test(name))) {
    for (const way of [page, editor].filter(({ name }) => name === (values.way ?? name))) {
      const times = await way(stage(entry, path.join(cache, "runs", "review-latency")).dir);
      const median = times.toSorted((a, b) => a - b)[times.length >> 1];
      console.log(`${entry.name} (${entry.lines} lines), ${way.name}: ${times.map((it) => it.toFixed(1)).join(", ")} s; the limit is ${LIMITS[entry.name]} s`);
      if (!(median <= LIMITS[entry.name])) process.exitCode = 1;
    }
  }
}

main();
