// What counts as a difference between two runs of a program, and what excuses one.
"use strict";

/** The codes that say that the result behaves differently under Node. */
const ABOUT_BEHAVIOUR = new Set(["sloppy-only", "field-not-emitted", "emit-differs", "exports-differ", "missing-from-build"]);

function warningsOf(program, messages, { keepsNames }) {
  // A build gives each file its old name back, so a string that names one is harmless there.
  const counts = (code) => ABOUT_BEHAVIOUR.has(code) || (keepsNames && code === "names-renamed-file");
  const inside = ({ place }) => place?.path.startsWith(`src/${program.folder}/`);
  return messages.filter((message) => message.severity !== "info" && counts(message.code) && (inside(message) || message.notes?.some(inside)));
}

function outputDifference(before, after) {
  const lines = Math.max(before.printed.length, after.printed.length);
  for (let i = 0; i < lines; i++) {
    if (before.printed[i] !== after.printed[i]) return { in: "output", before: before.printed[i] ?? "nothing more", after: after.printed[i] ?? after.threw ?? "nothing more" };
  }
  return after.threw && { in: "loading", before: "loads", after: after.threw };
}

/** An ES module has the mark, and lists its names in its own order: that is what `--modules esm` asks for. */
function sameAsEsModule(before, after) {
  return after.kind === before.kind && String(after.members.toSorted()) === String(before.members.toSorted());
}

function exportsDifference(name, before, after, converted) {
  // So is a single value under `default`.
  if (converted && sameAsEsModule(before, after.default)) return undefined;
  const shown = ({ kind, marked, members }) => `${kind} { ${members.join(", ")} }${marked ? " with __esModule" : ""}`;
  if (converted ? !sameAsEsModule(before, after) : shown(before) !== shown(after)) return { in: `exports of ${name}`, before: shown(before), after: shown(after) };
  // A name that becomes importable breaks no importer.
  const lost = before.importable.filter((key) => !after.importable.includes(key) && !(converted && key === "default"));
  return lost.length > 0 && { in: `importable names of ${name}`, before: before.importable.join(), after: after.importable.join() };
}

/** The first difference, if there is one. `converted` holds the files that `--modules esm` rewrote. */
function difference(before, after, converted) {
  const inExports = () => Object.keys(after.exports).map((name) => exportsDifference(name, before.exports[name], after.exports[name], converted.has(name)));
  return outputDifference(before, after) || inExports().find(Boolean);
}

module.exports = { difference, warningsOf };
