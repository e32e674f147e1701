// A simulated reviewer answers the first ten questions of each package with its authors' types.
const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { cache, read, write, openProgram } = require("../scorecard/lib/system");
const { stage } = require("../scorecard/lib/workspace");
const { authorOf } = require("./author");
const { countCasts, inPage, inEditor } = require("./ways");

const QUESTIONS = 10;
const WAYS = { page: inPage, editor: inEditor };

/** The casts that are left after each question. An answer that adds casts is undone, and still counts as asked. */
async function review(entry, way) {
  const compilerOptions = { module: "esnext", moduleResolution: "bundler", ...entry.compilerOptions };
  const { dir, sources } = stage({ ...entry, compilerOptions }, path.join(cache, "runs", `reviewer-${way}`));
  const authorsType = authorOf(dir);
  const { program } = openProgram(dir, { removeComments: true });
  for (const source of sources) program.emit(program.getSourceFile(path.join(dir, source)), write);
  for (const source of sources) fs.rmSync(path.join(dir, source));

  const session = await WAYS[way](dir);
  const curve = [countCasts(session.files())];
  const asked = new Set();
  const log = [];
  try {
    while (curve.length <= QUESTIONS) {
      const question = session.questions().find(({ slots }) => !asked.has(JSON.stringify(slots[0])));
      const slots = question?.slots ?? [];
      slots.forEach((slot) => asked.add(JSON.stringify(slot)));
      // One answer for each question: it goes to those of the like slots to which the authors gave the same type.
      const files = session.files();
      const type = question && authorsType(slots[0], files);
      const alike = slots.filter((slot) => type && authorsType(slot, files) === type);
      const isTaken = alike.length > 0 && (await session.answer(alike.map((slot) => ({ ...slot, type }))));
      const casts = countCasts(session.files());
      if (isTaken && casts > curve.at(-1)) await session.undo();
      log.push(`${slots[0]?.symbol} (${question?.stake}; ${alike.length} of ${slots.length} slots): ${question?.type}\n  ${type}\n  ${isTaken ? `${curve.at(-1)} -> ${casts}` : "no answer"}`);
      curve.push(Math.min(casts, curve.at(-1)));
    }
  } finally {
    session.close();
    write(path.join(dir, "..", "answers.log"), `${log.join("\n")}\n`);
  }
  return curve;
}

async function main() {
  const { values } = parseArgs({ options: { only: { type: "string", default: "" }, way: { type: "string" } } });
  const entries = JSON.parse(read(__dirname, "../corpus/truth.json")).filter(({ name }) => new RegExp(values.only).test(name));
  const row = (name, way, curve) => console.log(name.padEnd(30), way.padEnd(6), ...curve.map((it) => String(it).padStart(4)), ` ${Math.round(100 - (100 * curve.at(-1)) / curve[0])}%`);
  for (const way of values.way ? [values.way] : Object.keys(WAYS)) {
    const total = Array(QUESTIONS + 1).fill(0);
    for (const entry of entries) {
      const curve = await review(entry, way);
      curve.forEach((casts, index) => (total[index] += casts));
      row(entry.name, way, curve);
    }
    if (entries.length > 1) row("all", way, total);
  }
}

main();
