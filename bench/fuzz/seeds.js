// Fills a folder with a fuzz target's first inputs, cut from the tests: seeds.js TARGET FOLDER
"use strict";

const fs = require("node:fs");
const path = require("node:path");

const [target, folder] = process.argv.slice(2);
const home = path.join(__dirname, "..", "..");

function textsUnder(name, pattern) {
  const root = path.join(home, name);
  const files = fs.readdirSync(root, { recursive: true }).filter((file) => pattern.test(file));
  return files.map((file) => fs.readFileSync(path.join(root, file), "utf8"));
}

const snippets = textsUnder("grammar/src/test", /\.txt$/)
  .flatMap((text) => text.match(/(?<=^[cm]?[jt]sx? ).*/gm))
  .map((line) => line.replaceAll("⏎", "\n").replace("‸", ""));
const examples = textsUnder("transform/src/test", /modernise.\w+\.txt$/).flatMap((text) => text.split(/^(?:===|---|>>>|!!!) .*\n/m));
const programs = [...textsUnder("approved/fixtures", /input.*\.[cm]?jsx?$/), ...examples];
const comments = [...programs, ...textsUnder("transform/src/test", /\.java$/)]
  .flatMap((text) => text.match(/(?<=\/\*\*)[^]*?(?=\*\/)/g) ?? [])
  .filter((comment) => /@\w+ \{/.test(comment));

fs.mkdirSync(folder, { recursive: true });
const seeds = target === "jsdoc" ? comments : [...snippets, ...programs];
seeds.forEach((text, index) => fs.writeFileSync(path.join(folder, `seed-${index}`), text));
