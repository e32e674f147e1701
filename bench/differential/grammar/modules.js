// How files export, how others load them, and what each can see of the other's timing and changes.
"use strict";

const STEP = "function (n) { return n + 1; }";

/** Each form exports `step` and `limit`. */
function commonJsExports(piece, file) {
  const { program } = piece;
  const passedOn = (write) => () => {
    const inner = program.file("cjs", piece.random.oneIn(2));
    inner.body.push(`exports.step = ${STEP};`, "exports.limit = 3;");
    return write(`require(${program.specifier(file, inner)})`);
  };
  const locals = "function step(n) { return n + 1; }\nconst limit = 3;";
  return piece.choose({
    members: `exports.step = ${STEP};\nexports.limit = 3;`,
    "module-members": `module.exports.step = ${STEP};\nmodule.exports["limit"] = 3;`,
    shorthand: `${locals}\nmodule.exports = { step, limit };`,
    "shorthand-first": `module.exports = { step, limit: 3 };\nfunction step(n) { return n + 1; }`,
    literal: `module.exports = { limit: 3, step(n) { return n + 1; } };`,
    "literal-then-member": `${locals}\nmodule.exports = { step };\nmodule.exports.limit = limit;`,
    variable: `const api = { step: ${STEP}, limit: 3 };\nmodule.exports = api;`,
    function: `${locals}\nfunction api() { return 0; }\nmodule.exports = api;\nmodule.exports.step = step;\napi.limit = limit;`,
    class: "module.exports = class Api { static step(n) { return n + 1; } static get limit() { return 3; } };",
    chained: `exports = module.exports = {};\nexports.step = ${STEP};\nexports.limit = 3;`,
    "chained-var": `var exports = module.exports = { limit: 3 };\nexports.step = ${STEP};`,
    "stale-exports": `${locals}\nmodule.exports = { step, limit };\nexports.lost = 1;`,
    "exports-alias": `const api = exports;\napi.step = ${STEP};\napi.limit = 3;`,
    "module-alias": `const own = module;\nown.exports = { step: ${STEP}, limit: 3 };`,
    this: `this.step = ${STEP};\nthis.limit = 3;`,
    assign: `Object.assign(exports, { step: ${STEP}, limit: 3 });`,
    defined: `${locals}\nObject.defineProperty(exports, "step", { enumerable: true, value: step });\nObject.defineProperty(exports, "limit", { enumerable: true, get: function () { return limit; } });`,
    marked: `Object.defineProperty(exports, "__esModule", { value: true });\nexports.step = ${STEP};\nexports.limit = 3;\nexports.default = "marked";`,
    "default-member": `exports.step = ${STEP};\nexports.limit = 3;\nexports.default = "plain";`,
    conditional: `${locals}\nif (process.argv.length > 0) module.exports = { step, limit };\nelse module.exports = {};`,
    guarded: `${locals}\nif (typeof module !== "undefined" && module.exports) module.exports = { step, limit };`,
    "set-twice": `${locals}\nmodule.exports = { early: limit };\nmodule.exports = { step, limit };`,
    "returns-early": `${locals}\nmodule.exports = { step, limit };\nif (process.argv.length > 0) return;\nmodule.exports = {};`,
    wrapped: `(function (exports) { exports.step = ${STEP}; exports.limit = 3; })(exports);`,
    umd: `(function (root, factory) { if (typeof define === "function" && define.amd) define(factory); else if (typeof module === "object") module.exports = factory(); else root.api = factory(); })(this, function () { return { step: ${STEP}, limit: 3 }; });`,
    "uses-this": "exports.limit = 3;\nexports.step = function (n) { return n + (this ? this.limit : 0); };",
    "literal-uses-this": "module.exports = { limit: 3, step(n) { return n + (this ? this.limit : 0); } };",
    "calls-own": "exports.limit = 3;\nexports.inner = function () { return 1; };\nexports.step = function (n) { return n + exports.inner() + exports.limit; };",
    "changes-export": "exports.limit = 3;\nexports.step = function (n) { exports.limit++; return n + 1; };",
    "changes-local": "let limit = 3;\nfunction step(n) { limit++; return n + 1; }\nmodule.exports = { step, limit };",
    "replaced-later": "module.exports = { limit: 3, step(n) { module.exports = { limit: 4 }; return n + 1; } };",
    frozen: `${locals}\nmodule.exports = Object.freeze({ step, limit });`,
    "passes-on": passedOn((inner) => `module.exports = ${inner};`),
    "spreads-in": passedOn((inner) => `const own = 1;\nmodule.exports = { own, ...${inner} };`),
    "picks-out": passedOn((inner) => `exports.step = ${inner}.step;\nexports.limit = ${inner}.limit;`),
    "copies-keys": passedOn((inner) => `var inner = ${inner};\nObject.keys(inner).forEach(function (key) { if (key === "default" || key === "__esModule") return; exports[key] = inner[key]; });`),
  });
}

function esExports(piece, file) {
  const passedOn = (write) => () => {
    const inner = piece.program.file("esm");
    inner.body.push(`export const step = ${STEP};`, "export const limit = 3;");
    return write(piece.program.specifier(file, inner));
  };
  return piece.choose({
    declarations: "export function step(n) { return n + 1; }\nexport const limit = 3;",
    list: `const a = ${STEP}, b = 3;\nexport { a as step, b as limit };`,
    live: "export let limit = 3;\nexport function step(n) { limit++; return n + 1; }",
    pattern: `export const { step, limit } = { step: ${STEP}, limit: 3 };`,
    "sees-receiver": "export const limit = 3;\nexport function step(n) { return this === undefined ? n : -n; }",
    "top-level-this": `export const step = ${STEP};\nexport const limit = typeof this;`,
    "commonjs-names": `const exports = { limit: 3 }, require = ${STEP};\nexport const step = require, limit = exports.limit;`,
    star: passedOn((from) => `export * from ${from};`),
    named: passedOn((from) => `export { step, limit } from ${from};`),
    "import-then-export": passedOn((from) => `import { step, limit } from ${from};\nexport { step, limit };`),
  }) + piece.random.pick(["", "\nexport default function () { return 0; }", "\nexport default { limit: 4 };"]);
}

function library(piece, format) {
  const file = piece.program.file(format, piece.random.oneIn(2));
  if (piece.random.oneIn(3)) file.body.push(`console.log("loading ${file.name.split(".")[0]}");`);
  if (piece.random.oneIn(4)) file.body.push("/** @typedef {{ width: number }} Box */");
  file.body.push(format === "esm" ? esExports(piece, file) : commonJsExports(piece, file));
  return file;
}

function useWhole(piece, api) {
  piece.choose({
    calls: () => piece.show(`${api}.step(1), ${api}.limit`),
    "calls-twice": () => piece.show(`${api}.step(1), ${api}.step(2), ${api}.limit`),
    lists: () => piece.show(`Object.keys(${api})`),
    mark: () => piece.show(`${api}.__esModule, typeof ${api}.default`),
    indexed: () => piece.show(`${api}["li".concat("mit")]`),
    patches: () => piece.show(`${api}.step(1)`, `${api}.inner = () => 5; ${api}.limit = 9;`),
    "hands-on": () => piece.show(`((whole) => typeof whole.step)(${api})`),
  });
}

function requires(piece) {
  const { program, file } = piece;
  const target = library(piece, "cjs");
  const from = program.specifier(file, target);
  const name = piece.name("api");
  const place = piece.random.oneIn(4) ? piece.lines : file.imports;
  const whole = (line, api = name) => () => {
    place.push(line);
    useWhole(piece, api);
  };
  const parts = (line) => () => {
    place.push(line);
    piece.show(`${name}Step(1), ${name}Limit`);
  };
  piece.choose({
    const: whole(`const ${name} = require(${from});`),
    var: whole(`var ${name} = require(${from});`),
    destructured: parts(`const { step: ${name}Step, limit: ${name}Limit } = require(${from});`),
    member: parts(`const ${name}Step = require(${from}).step, ${name}Limit = require(${from}).limit;`),
    unused: () => place.push(`const ${name} = require(${from});`),
    lazy: whole(`function ${name}() { return require(${from}); }`, `${name}()`),
    optional: whole(`let ${name};\ntry { ${name} = require(${from}); } catch { ${name} = {}; }`),
    computed: whole(`require(${from});\nconst ${name} = require("./" + ${from.replace("./", "")});`),
    "require-alias": whole(`require(${from});\nconst ${name}Load = require;\nconst ${name} = ${name}Load(${from});`),
    "module-require": whole(`const ${name} = module.require(${from});`),
    reloaded: whole(`require(${from});\ndelete require.cache[require.resolve(${from})];\nconst ${name} = require(${from});`),
    saved() {
      place.push(`const ${name} = require(${from});`, `const { step: ${name}Step } = require(${from});`);
      piece.show(`${name}.step(1)`, `${name}.step = (n) => ${name}Step(n) * 10;`);
    },
    dynamic: () => piece.showLater(`import("./${target.name}").then((all) => [typeof all.step, typeof all.default.step])`),
  });
}

function imports(piece) {
  const { program, file } = piece;
  const target = library(piece, piece.random.pick(["cjs", "esm"]));
  const from = program.specifier(file, target);
  const name = piece.name("api");
  const whole = (line) => () => {
    file.imports.push(line);
    useWhole(piece, name);
  };
  // Node links a CommonJS file by the names that its lexer finds, so a missing one is read from the namespace.
  const form = target.format === "cjs" ? { default: whole(`import ${name} from ${from};`) } : {
    names() {
      file.imports.push(`import { step as ${name}Step, limit as ${name}Limit } from ${from};`);
      piece.show(`${name}Step(1), ${name}Limit`);
    },
  };
  piece.choose({
    ...form,
    namespace: whole(`import * as ${name} from ${from};`),
    unused: () => file.imports.push(`import * as ${name} from ${from};`),
    "no-names": () => file.imports.push(`import {} from ${from};`),
    "only-in-comment": () => file.imports.push(`import * as ${name} from ${from};\n/** @type {typeof ${name} | undefined} */\nlet ${name}Later;`),
    dynamic: () => piece.showLater(`import(${from}).then((all) => [typeof all.step, typeof all.default])`),
  });
}

function cycle(piece) {
  const { program, file } = piece;
  const [first, second] = [program.file(file.format, true), program.file(file.format, true)];
  const [toFirst, toSecond] = [program.specifier(second, first), program.specifier(first, second)];
  const name = piece.name("ring");
  if (file.format === "esm") {
    first.body.push(`import { seen } from ${toSecond};`, piece.choose({ hoisted: "export function step() {}", var: "export var step = 1;" }), "export { seen };");
    second.body.push(`import { step } from ${toFirst};`, "const early = typeof step;", "export const seen = () => [early, typeof step];");
    file.imports.push(`import * as ${name} from ${program.specifier(file, first)};`);
  } else {
    const load = `const second = require(${toSecond});`;
    const seen = "function seen() { return second.seen(); }";
    first.body.push(...piece.choose({
      "members-first": [`exports.step = ${STEP};`, load, seen, "exports.seen = seen;"],
      "members-last": [load, seen, `exports.step = ${STEP};`, "exports.seen = seen;"],
      "whole-first": [`module.exports = { step: ${STEP}, seen };`, load, seen],
      "whole-last": [load, seen, `module.exports = { step: ${STEP}, seen };`],
      "function-first": ["module.exports = seen;", "seen.seen = seen;", load, seen],
    }));
    second.body.push(`const first = require(${toFirst});`, "const early = Object.keys(first);", "exports.seen = () => [early, Object.keys(first)];");
    file.imports.push(`const ${name} = require(${program.specifier(file, first)});`);
  }
  piece.show(`${name}.seen()`);
}

/** A file that changes what a later one finds when it loads. */
function loadOrder(piece) {
  const { program, file } = piece;
  const flag = piece.name("FLAG");
  const reader = program.file("cjs", true);
  reader.body.push(`exports.seen = process.env.${flag};`);
  const write = `process.env.${flag} = "set"`;
  piece.add(piece.choose({
    statement: `${write};`,
    initialiser: `const ${flag}Done = ${write};`,
    call: `function ${flag}Set() { ${write}; }\nconst ${flag}Done = ${flag}Set();`,
    getter: `const ${flag}Box = { get now() { return ${write}; } };\nconst ${flag}Done = ${flag}Box.now;`,
    "static-block": `class ${flag}Class { static { ${write}; } }`,
    none: "",
  }));
  piece.show(`${piece.bind("reader", `require(${program.specifier(file, reader)})`)}.seen`);
}

/** A member of a dependency that is taken out, and replaced afterwards. */
function patchedDependency(piece) {
  const { program, file } = piece;
  const name = piece.name("os");
  file.imports.push(piece.choose({ destructured: `const { tmpdir: ${name}Saved } = require("os");`, member: `const ${name}Saved = require("node:os").tmpdir;` }));
  const patcher = piece.random.oneIn(2) ? file : program.file("cjs", true);
  patcher.imports.push(`const ${name} = require("os");`);
  const swap = `function ${name}Swap(value) { const old = ${name}.tmpdir; ${piece.choose({
    assigned: `${name}.tmpdir = value;`,
    computed: `${name}["tmp".concat("dir")] = value;`,
    merged: `Object.assign(${name}, { tmpdir: value });`,
    "by-helper": `((target) => { target.tmpdir = value; })(${name});`,
  })} return old; }`;
  patcher.body.push(swap);
  if (patcher !== file) {
    patcher.body.push(`exports.${name}Swap = ${name}Swap;`);
    file.imports.push(`const { ${name}Swap } = require(${program.specifier(file, patcher)});`);
  }
  piece.show("seen", `const old = ${name}Swap(() => "patched"); const seen = ${name}Saved() === "patched"; ${name}Swap(old);`);
}

function surroundings(piece) {
  const { program, file } = piece;
  const data = () => program.specifier(file, program.data({ limit: 3, default: 4 }));
  piece.show(piece.choose({
    json: () => piece.bind("data", `require(${data()})`),
    "json-inline": () => `require(${data()}).limit`,
    "top-level-this": "this === module.exports",
    "exports-type": "typeof exports, typeof module, typeof require",
    dirname: 'require("path").basename(__dirname)',
    "wrapper-arguments": "arguments.length",
    "own-keys": "Object.getOwnPropertyNames(module.exports)",
    missing: 'require("./absent")',
  }));
}

module.exports = { requires, imports, cycle, loadOrder, patchedDependency, surroundings };
