// A program under construction: its files, and the pieces that rules of the grammar add to them.
"use strict";

const EXTENSIONS = {
  commonjs: { cjs: ".js", esm: ".mjs" },
  module: { cjs: ".cjs", esm: ".js" },
  // A compiler turns both kinds into CommonJS.
  compiled: { cjs: ".js", esm: ".js" },
};

class File {
  imports = [];
  body = [];

  constructor(name, format, strict) {
    this.name = name;
    this.format = format;
    this.strict = strict || format === "esm";
  }

  text() {
    const directive = this.strict && this.format === "cjs" ? ['"use strict";'] : [];
    return [...directive, ...this.imports, ...this.body, ""].join("\n");
  }
}

class Program {
  files = [];
  /** Whether a piece is asynchronous. A second would race with it. */
  waits = false;
  #names = 0;

  constructor(seed, random, layout) {
    this.seed = seed;
    this.random = random;
    this.layout = layout;
  }

  /** Programs share a project, and so its global scope: the seed keeps their names apart. */
  name(stem) {
    return `${stem}${this.seed}_${this.#names++}`;
  }

  file(format, strict, stem = `lib${this.files.length}`) {
    const file = new File(stem + EXTENSIONS[this.layout][format], format, strict);
    this.files.push(file);
    return file;
  }

  data(value) {
    const file = { name: `data${this.files.length}.json`, text: () => JSON.stringify(value) };
    this.files.push(file);
    return file;
  }

  specifier(from, to) {
    const short = this.random.oneIn(2) && from.format === "cjs";
    return JSON.stringify(`./${short ? to.name.replace(/\.js$/, "") : to.name}`);
  }
}

/** One use of one rule. Its label lists the choices made, so that a difference names its cause. */
class Piece {
  lines = [];
  /** Whether its lines use an import of its file, and so cannot move to another. */
  pinned = false;

  constructor(program, file, rule, sloppy) {
    this.program = program;
    this.random = program.random;
    this.file = file;
    this.choices = [rule];
    this.sloppy = sloppy;
  }

  name(stem) {
    return this.program.name(stem);
  }

  /** Takes one alternative of a production. One that is a function is expanded only if it is taken. */
  choose(alternatives, ...inputs) {
    const key = this.random.pick(Object.keys(alternatives));
    this.choices.push(key);
    const taken = alternatives[key];
    return typeof taken === "function" ? taken(...inputs) : taken;
  }

  add(...lines) {
    this.lines.push(...lines);
  }

  /** Declares a variable, and returns its name. */
  bind(stem, value) {
    const name = this.name(stem);
    this.add(`${this.random.pick(["var", "let", "const"])} ${name} = ${value};`);
    return name;
  }

  /** Runs the statements, and prints the value or the kind of error. */
  show(value, statements = "") {
    const label = JSON.stringify(this.choices.join(" "));
    this.add(`try { ${statements && `${statements} `}console.log(${label}, ${value}); } catch (error) { console.log(${label}, error.name); }`);
  }

  showLater(promise) {
    const label = JSON.stringify(this.choices.join(" "));
    this.add('console.info("waiting");', `${promise}.catch((error) => error.name).then((value) => { console.log(${label}, value); console.info("settled"); });`);
    this.program.waits = true;
  }
}

module.exports = { Program, Piece };
