// Generates a program from a seed: a main file with one to three pieces, and the files that they need.
"use strict";

const { constructorFunction } = require("./constructors");
const emit = require("./emit");
const modules = require("./modules");
const { Program, Piece } = require("./program");
const { Random } = require("./random");
const sloppy = require("./sloppy");

const { requires, imports, cycle, loadOrder, patchedDependency, surroundings } = modules;
const SLOPPY = Object.values(sloppy);
const ANYWHERE = [...Object.values(emit), constructorFunction, constructorFunction, constructorFunction];

/** A rule that is listed twice is twice as likely. */
const KINDS = {
  sloppy: { format: "cjs", rules: [...SLOPPY, sloppy.receiver, sloppy.quietWrite, sloppy.legacy, constructorFunction] },
  commonjs: { format: "cjs", rules: [...ANYWHERE, ...Array(8).fill(requires), cycle, loadOrder, patchedDependency, surroundings] },
  esm: { format: "esm", rules: [...ANYWHERE, ...Array(7).fill(imports), cycle] },
};

const WRAPPERS = [
  (code) => code,
  (code) => code,
  (code) => `(function () {\n${code}\n})();`,
  (code) => `(() => {\n${code}\n})();`,
  (code) => `({ run() {\n${code}\n} }).run();`,
];

/** The layout is the package's kind, which decides the files' extensions and nothing else. */
function generate(seed, layout) {
  const random = new Random(seed);
  const program = new Program(seed, random, layout);
  const kind = random.pick(Object.keys(KINDS));
  const main = program.file(KINDS[kind].format, kind !== "sloppy" && random.oneIn(2), "main");
  const pieces = [];
  for (let count = 1 + random.below(3); count > 0 && !program.waits; count--) {
    const rule = random.pick(KINDS[kind].rules);
    const piece = new Piece(program, main, rule.name, kind === "sloppy");
    rule(piece);
    const wrap = rule.name in modules ? WRAPPERS[0] : random.pick(WRAPPERS);
    main.body.push(wrap(piece.lines.filter(Boolean).join("\n")));
    pieces.push(piece.choices.join(" "));
  }
  const files = Object.fromEntries(program.files.map((file) => [file.name, file.text()]));
  return { seed, folder: `p${seed}`, pieces, files, modules: program.files.filter((file) => file.format).map(({ name, format }) => ({ name, format })) };
}

module.exports = { generate };
