// How long a correction takes to show: in the served page, and under --watch. Fails past the limits.
const path = require("node:path");
const { parseArgs } = require("node:util");
const { cache, read } = require("../scorecard/lib/system");
const { stage } = require("../scorecard/lib/workspace");
const { WAYS } = require("./ways");

const LIMITS = { "find-my-way": 2, undici: 10 };

/** Answers the first questions that have a candidate. Each time runs from the answer to the new page or files. */
async function timesOf(session, count) {
  const times = [];
  try {
    for (const { slots, candidates } of session.questions().filter((it) => it.candidates.length > 0)) {
      const start = performance.now();
      if (await session.answer([{ ...slots[0], type: candidates[0] }])) times.push((performance.now() - start) / 1000);
      if (times.length === count) break;
    }
  } finally {
    session.close();
  }
  return times;
}

async function main() {
  const { values } = parseArgs({ options: { only: { type: "string", default: "" }, way: { type: "string" }, corrections: { type: "string", default: "3" } } });
  const entries = ["packages", "scale"].flatMap((set) => JSON.parse(read(__dirname, `../corpus/${set}.json`)));
  for (const entry of entries.filter(({ name }) => name in LIMITS && new RegExp(values.only).test(name))) {
    for (const way of values.way ? [values.way] : Object.keys(WAYS)) {
      const { dir } = stage(entry, path.join(cache, "runs", "review-latency"));
      const times = await timesOf(await WAYS[way](dir), Number(values.corrections));
      const median = times.toSorted((a, b) => a - b)[times.length >> 1];
      console.log(`${entry.name} (${entry.lines} lines), ${way}: ${times.map((it) => it.toFixed(1)).join(", ")} s; the limit is ${LIMITS[entry.name]} s`);
      if (!(median <= LIMITS[entry.name])) process.exitCode = 1;
    }
  }
}

main();
