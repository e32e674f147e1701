// What counts as a difference between two runs of a program, and what excuses one.
"use strict";

/** The codes that say that the result behaves differently under Node, or that a file was refused. */
const ABOUT_BEHAVIOUR = new Set(["sloppy-only", "field-not-emitted", "emit-differs", "exports-differ", "missing-from-build", "syntax"]);

function warningsOf(program, messages, { keepsNames }) {
  // A build gives each file its old name back, so a string that names one is harmless there.
  const counts = (code) => ABOUT_BEHAVIOUR.has(code) || (keepsNames && code === "names-renamed-file");
  const inside = ({ place }) => place?.path.startsWith(`src/${program.folder}/`);
  return messages.filter((message) => message.severity !== "info" && counts(message.code) && (inside(message) || message.notes?.some(inside)));
}

function outputDifference(baselines, after) {
  const [before] = baselines;
  const lines = Math.max(...baselines.map(({ printed }) => printed.length), after.printed.length);
  for (let i = 0; i < lines; i++) {
    if (baselines.some(({ printed }) => printed[i] === after.printed[i])) continue;
    return { in: "output", before: before.printed[i] ?? "nothing more", after: after.printed[i] ?? after.threw ?? "nothing more" };
  }
  return after.threw && { in: "loading", before: "loads", after: after.threw };
}

/** An ES module has the mark, and lists its names in its own order: that is what `--modules esm` asks for. */
function sameAsEsModule(before, after) {
  return after.kind === before.kind && String(after.members.toSorted()) === String(before.members.toSorted());
}

function exportsDifference(name, before, after, converted) {
  // Nothing loads a main file, so the mark shows nowhere if it has no exports.
  if (name.startsWith("main.") && before.members.length + after.members.length === 0) return undefined;
  // `--modules esm` asks for a single value under `default`.
  if (converted && sameAsEsModule(before, after.default)) return undefined;
  const shown = ({ kind, marked, members }) => `${kind} { ${members.join(", ")} }${marked ? " with __esModule" : ""}`;
  if (converted ? !sameAsEsModule(before, after) : shown(before) !== shown(after)) return { in: `exports of ${name}`, before: shown(before), after: shown(after) };
  // A name that becomes importable breaks no importer.
  const lost = before.importable.filter((key) => !after.importable.includes(key) && !(converted && key === "default"));
  return lost.length > 0 && { in: `importable names of ${name}`, before: before.importable.join(), after: after.importable.join() };
}

/** The first thing that the result does and no baseline did. `converted` holds the files that `--modules esm` rewrote. */
function difference(baselines, after, converted) {
  const inExports = (name) => {
    const each = baselines.map((before) => exportsDifference(name, before.exports[name], after.exports[name], converted.has(name)));
    return each.every(Boolean) && each[0];
  };
  return outputDifference(baselines, after) || Object.keys(after.exports).map(inExports).find(Boolean);
}

module.exports = { difference, warningsOf };
