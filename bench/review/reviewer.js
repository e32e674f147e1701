// A simulated reviewer answers the first ten questions of each package with its authors' types.
const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { cache, read, write, openProgram } = require("../scorecard/lib/system");
const { stage } = require("../scorecard/lib/workspace");
const { authorOf, underOurName } = require("./author");
const { WAYS, count, assertionsIn } = require("./ways");

const QUESTIONS = 10;
const nameOf = ({ target, symbol }) => `${target} ${symbol}`;

/** How many of our assertions the authors have too, on the same code. */
function countShared(ours, theirs) {
  const unmatched = [...theirs];
  return ours.filter((it) => unmatched.includes(it) && unmatched.splice(unmatched.indexOf(it), 1)).length;
}

/** The casts that are left after each question, and how many of those at the start the authors share. Each new `any` counts as one. An answer that adds casts or errors is undone, and still counts as asked. */
async function review(entry, way) {
  const compilerOptions = { module: "esnext", moduleResolution: "bundler", ...entry.compilerOptions };
  const { dir, sources } = stage({ ...entry, compilerOptions }, path.join(cache, "runs", `reviewer-${way}`));
  const authorsType = authorOf(dir);
  const { program, files: originals } = openProgram(dir, { removeComments: true });
  const theirAssertions = assertionsIn(originals);
  for (const source of sources) program.emit(program.getSourceFile(path.join(dir, source)), write);
  for (const source of sources) fs.rmSync(path.join(dir, source));

  const session = await WAYS[way](dir);
  const state = () => ({ ...count(session.files()), errors: session.errors() });
  let kept = state();
  const { anys: firstAnys } = kept;
  const left = ({ casts, anys }) => casts + Math.max(0, anys - firstAnys);
  const curve = [left(kept)];
  const shared = countShared(assertionsIn(session.files()), theirAssertions);
  const asked = new Set();
  const log = [];
  const keep = (step) => session.files().forEach((it) => write(path.join(dir, "..", "steps", String(step), it.fileName), it.text));
  keep(0);
  try {
    while (curve.length <= QUESTIONS) {
      const question = session.questions().find(({ slots }) => !asked.has(nameOf(slots[0])));
      if (!question) break;
      const { slots, stake } = question;
      slots.forEach((slot) => asked.add(nameOf(slot)));
      // One answer for each question: it goes to those of the like slots to which the authors gave the same type.
      const files = session.files();
      const theirs = authorsType(slots[0], files);
      const alike = slots.filter((slot) => theirs && authorsType(slot, files) === theirs);
      const type = theirs && underOurName(theirs, question.type);
      const start = performance.now();
      const now = alike.length > 0 && (await session.answer(alike.map((slot) => ({ ...slot, type })))) && state();
      if (now) keep(curve.length);
      const outcome = now ? `${JSON.stringify(now)} in ${Math.round(performance.now() - start)} ms` : "no answer";
      log.push(`${slots[0].symbol} (${stake}; ${alike.length} of ${slots.length} slots): ${question.type}\n  ${type}\n  ${outcome}`);
      if (now && (left(now) > left(kept) || now.errors > kept.errors)) await session.undo();
      else if (now) kept = now;
      curve.push(left(kept));
    }
  } finally {
    session.close();
    write(path.join(dir, "..", "answers.log"), `${log.join("\n")}\n`);
  }
  return { curve: [...curve, ...Array(QUESTIONS + 1 - curve.length).fill(left(kept))], shared };
}

async function main() {
  const { values } = parseArgs({ options: { only: { type: "string", default: "" }, way: { type: "string" } } });
  const entries = JSON.parse(read(__dirname, "../corpus/truth.json")).filter(({ name }) => new RegExp(values.only).test(name));
  const row = (name, way, { curve, shared }) => console.log(name.padEnd(30), way.padEnd(6), ...curve.map((it) => String(it).padStart(4)), ` ${Math.round(100 - (100 * curve.at(-1)) / curve[0])}%`, ` ${shared} also the authors'`);
  for (const way of values.way ? [values.way] : Object.keys(WAYS)) {
    const total = { curve: Array(QUESTIONS + 1).fill(0), shared: 0 };
    for (const entry of entries) {
      const result = await review(entry, way);
      result.curve.forEach((casts, index) => (total.curve[index] += casts));
      total.shared += result.shared;
      row(entry.name, way, result);
    }
    if (entries.length > 1) row("all", way, total);
  }
}

main();
