// Generated projects that each grow in one way. `size` is where the search for a run of three seconds starts,
// and `most` is the largest size that typeshift's limits admit.
"use strict";

const times = (n, make, separator = "\n") => Array.from({ length: n }, (_, i) => make(i)).join(separator);
const single = (text) => ({ "main.js": `${text}\n` });
const many = (n, make) => Object.fromEntries(Array.from({ length: n }, (_, i) => [`m${i}.js`, make(i)]));

/** Twenty-five lines of ordinary code: a class, an option bag, an initializer and a callback. */
const ordinary = (i) => `
class Queue${i} {
  constructor(options) {
    this.items = [];
    this.limit = options.limit || 10;
  }
  push(item) {
    if (this.items.length < this.limit) this.items.push(item);
    return this;
  }
}
function stamp${i}(job) {
  job.started${i} = Date.now();
}
function run${i}(names, done) {
  const queue = new Queue${i}({ limit: names.length });
  for (const name of names) {
    const job = { name: name.trim() };
    stamp${i}(job);
    queue.push(job);
  }
  done(queue.items.map((job) => job.name + job.started${i}));
}
run${i}(["a"], (lines) => console.log(lines.join()));
`;

const kinds = {
  "more files": {
    size: 200,
    files: (n) => many(n, (i) => `${i ? `require("./m${i >> 1}");` : ""}${ordinary(i)}exports.run = run${i};\n`),
  },
  "one long file": { size: 200, files: (n) => single(times(n, ordinary)) },
  "one long line": { size: 240, files: (n) => single(`${"//\n".repeat(n * 10)}${times(n, ordinary).replace(/\n */g, " ")}`) },
  "terms of an expression": { size: 2000, most: 90000, files: (n) => single(`exports.f = (a) => ${times(n, () => "a.length", " +\n")};`) },
  "terms of a condition": { size: 2000, most: 90000, files: (n) => single(`exports.f = (a) => ${times(n, (i) => `a === ${i}`, " ||\n")};`) },
  "links of a chain": { size: 900, most: 9000, files: (n) => single(`exports.f = (a) => a.split(",")${times(n, () => ".slice(1)")};`) },
  "branches of else if": {
    size: 500,
    most: 19000,
    files: (n) => single(`exports.f = (a) => {\nlet b;\n${times(n, (i) => `if (a.kind === "k${i}") b = ${i};`, "\nelse ")}\nreturn b;\n};`),
  },
  "cases of a switch": {
    size: 500,
    files: (n) => single(`exports.f = (a) => {\nswitch (a) {\n${times(n, (i) => `case ${i}: return { p${i}: ${i} };`)}\n}\n};`),
  },
  "nested callbacks": {
    size: 100,
    most: 6000,
    files: (n) =>
      single(`function step(a, next) { next(a + 1); }\nconst a0 = 0;\n${times(n, (i) => `step(a${i}, function (a${i + 1}) {`)}\n${times(n, () => "});")}`),
  },
  "nested literals": { size: 100, most: 6000, files: (n) => single(`exports.f = (a) => (${times(n, () => "{ inner:")} a ${times(n, () => "}")});`) },
  "nested loops": {
    size: 50,
    most: 6000,
    files: (n) => single(`exports.f = (a) => {\nlet sum = 0;\n${times(n, (i) => `for (let i${i} = 0; i${i} < a; i${i}++) { sum += i${i};`)}${"}".repeat(n)}\n};`),
  },
  "properties of a literal": {
    size: 500,
    files: (n) => single(`function f(table) { return table.p0; }\nf({\n${times(n, (i) => `p${i}: ${i},`)}\n});`),
  },
  "properties assigned": { size: 500, files: (n) => single(`const a = {};\n${times(n, (i) => `a.p${i} = ${i};`)}\nexports.a = a;`) },
  "properties assigned in branches": {
    size: 500,
    files: (n) => single(`exports.f = (a) => {\nconst b = {};\n${times(n, (i) => `if (a.p${i}) b.p${i} = ${i};`)}\nreturn b;\n};`),
  },
  "methods of a prototype": {
    size: 500,
    files: (n) => single(`function A() { this.n = 0; }\n${times(n, (i) => `A.prototype.m${i} = function (a) { return this.n + a * ${i}; };`)}\nnew A();`),
  },
  "rows of a table": {
    size: 2000,
    files: (n) => single(`const rows = [\n${times(n, (i) => `{ id: ${i}, name: "n${i}", tags: [] },`)}\n];\nexports.f = (id) => rows.find((row) => row.id === id);`),
  },
  "records read by a key": {
    size: 2000,
    files: (n) => single(`const table = {\n${times(n, (i) => `k${i}: { id: ${i}, p${i % 40}: true },`)}\n};\nexports.f = (key) => table[key].id;`),
  },
  "variables of a function": {
    size: 500,
    files: (n) => single(`exports.f = (v0) => {\n${times(n, (i) => `var v${i + 1} = v${i} ? v${i} * 2 : null;`)}\nreturn v${n};\n};`),
  },
  "a chain of calls": {
    size: 500,
    files: (n) => single(`${times(n, (i) => `function f${i}(a) { return f${i + 1}(a); }`)}\nfunction f${n}(a) { return a.trim(); }\nf0("a");`),
  },
  "callers of one helper": {
    size: 500,
    files: (n) => single(`function mark(a) { a.seen = true; return a; }\n${times(n, (i) => `console.log(mark({ p${i}: ${i} }).p${i});`)}`),
  },
  "functions that add a property": {
    size: 3000,
    files: (n) =>
      single(times(n, (i) => `export function f${i}(o) { o.p${i} = g${i}([]); return o; } function g${i}(a) { a.push({ n: ${i} }); return a; } f${i}({});`)),
  },
  "classes of one base": {
    size: 1000,
    files: (n) =>
      single(`class Base { run(a) { return this.step(a); } }\n${times(n, (i) => `class C${i} extends Base { step(a) { this.p${i} = a; return ${i}; } }\nnew C${i}().run(${i});`)}`),
  },
  "exports of a module": {
    size: 2000,
    files: (n) => ({
      "lib.js": times(n, (i) => `exports.f${i} = function (options) { return options.size${i % 7} * 2; };`),
      "main.js": `const lib = require("./lib");\n${times(n, (i) => `lib.f${i}({ size${i % 7}: ${i} });`)}`,
    }),
  },
  "handlers of a table": {
    size: 500,
    files: (n) =>
      single(`const handlers = {\n${times(n, (i) => `k${i}(node) { return node.v${i}; },`)}\n};\nconst visit = (node) => handlers[node.type](node);\n${times(n, (i) => `visit({ type: "k${i}", v${i}: ${i} });`)}`),
  },
  "documented types": {
    size: 1000,
    files: (n) =>
      single(times(n, (i) => `/** @typedef {{ id: number, p${i}: string }} T${i} */\n/** @param {T${i}} a @param {Object} b */\nfunction f${i}(a, b) { return a.p${i} + b.name; }\nf${i}({ id: 1, p${i}: "" }, { name: "" });`)),
  },
  "a cycle of modules": {
    size: 50,
    files: (n) => many(n, (i) => `const next = require("./m${(i + 1) % n}");\nexports.f = function (a) { return a.left ? next.f(a) : a.name.trim(); };\n`),
  },
};

/** Every kind that no limit bounds, in one project, each in a folder of its own. */
function mixed(n) {
  const parts = Object.values(kinds).filter(({ most }) => !most);
  return Object.fromEntries(
    parts.flatMap(({ size, files }, i) => Object.entries(files(Math.ceil((size * n) / 1000))).map(([name, text]) => [`k${i}/${name}`, text])),
  );
}

module.exports = { ...kinds, "all of these at once": { size: 50, files: mixed } };
