// Reads what typeshift has prepared beside these scripts, and writes the recording.
"use strict";

const { openSync, readFileSync, writeFileSync, writeSync } = require("node:fs");
const { join } = require("node:path");
const { fileURLToPath } = require("node:url");

const { parse } = JSON;

/**
 * @typedef {object} FilePlan
 * @property {string} text the file as typeshift read it
 * @property {[number, number, string][]} edits each replaces a span, in order
 * @property {string[]} addresses for each probe, the start of its lines in the recording
 */

/** @param {string} name */
const read = (name) => parse(readFileSync(join(__dirname, `${name}.json`), "utf8"));

/** @type {{ out: string, option: string, files: Record<string, number> }} */
const { out, option, files } = read("run");
Object.setPrototypeOf(files, null);

/** @type {FilePlan[]} */
const plans = [];

/** @param {number} file @returns {FilePlan} */
const plan = (file) => (plans[file] ??= read(`file-${file}`));

function vocabulary() {
  /** @type {Record<string, true>} */
  const words = Object.create(null);
  for (const word of read("keys")) words[word] = true;
  return words;
}

/** Leaves a sign by which typeshift can say how far a run got. @param {string} stage */
function mark(stage) {
  try {
    writeFileSync(join(__dirname, stage), "");
  } catch {
    // The run is over, and this process has outlived it.
  }
}

/** @type {number | undefined} */
let log;

/** Many processes append to the one file, each line in one write. @param {string} line */
function append(line) {
  try {
    writeSync((log ??= openSync(out, "a")), line);
  } catch {
    mark("unwritten");
  }
}

/** @param {FilePlan} planned */
function edited({ text, edits }) {
  let result = "";
  let at = 0;
  for (const [start, end, replacement] of edits) {
    result += text.slice(at, start) + replacement;
    at = end;
  }
  return result + text.slice(at);
}

/** The text with its probes, if it is that of a watched file; else as it is. @param {string} path @param {string} text */
function instrumented(path, text) {
  const file = files[path];
  if (file === undefined) return text;
  const isSame = plan(file).text === (text[0] === "\uFEFF" ? text.slice(1) : text);
  return isSame ? edited(plan(file)) : text;
}

/** What a `load` hook gives for a module. @param {string} url @param {{ source?: string | Uint8Array }} loaded */
function withProbes(url, loaded) {
  const path = url.startsWith("file:") ? fileURLToPath(url) : "";
  if (files[path] === undefined || loaded.source == null) return loaded;
  return { ...loaded, source: instrumented(path, Buffer.from(loaded.source).toString()) };
}

/** The author's text for a piece of an instrumented file. @param {string} piece */
function original(piece) {
  for (const planned of plans) {
    const start = planned === undefined ? -1 : edited(planned).indexOf(piece);
    if (start >= 0) return planned.text.slice(offsetBefore(planned, start), offsetBefore(planned, start + piece.length));
  }
  return piece;
}

/** Where an offset of the instrumented text was before. @param {FilePlan} planned @param {number} offset */
function offsetBefore({ edits }, offset) {
  let grown = 0;
  for (const [start, end, replacement] of edits) {
    if (start + grown >= offset) break;
    if (start + grown + replacement.length >= offset) return end;
    grown += replacement.length - (end - start);
  }
  return offset - grown;
}

module.exports = { files, option, plan, vocabulary, mark, append, instrumented, withProbes, original };
