// Code that is right in any mode, and that a compiler rewrites for an older target or reads as TypeScript.
"use strict";

const { route } = require("./routes");

function classField(piece) {
  const [base, child] = [piece.name("Base"), piece.name("Child")];
  const inherited = piece.choose({
    empty: "",
    setter: 'set size(value) { console.log("set", value); } get size() { return 0; }',
    getter: "get size() { return 0; }",
    method: "size() { return 0; }",
    assigned: "constructor() { this.size = 5; }",
    "base-field": "size = 5;",
    "calls-down": "constructor() { this.prepare?.(); }",
  });
  const own = piece.choose({
    bare: "size;",
    valued: "size = 1;",
    computed: '["si" + "ze"] = 1;',
    "in-constructor": "constructor() { super(); this.size = 1; }",
    "set-later": "grow() { this.size = 1; }",
    "set-by-base": "prepare() { this.size = 1; }",
    ordered: "late = this.size; size = 1;",
    private: "#size = 1; get shown() { return this.#size; }",
    static: 'static size; static name = "renamed";',
    "static-block": "static { this.size = 1; }",
  });
  piece.add(`class ${base} { ${inherited} }`, `class ${child} extends ${base} { ${own} }`);
  const made = route(piece, child);
  piece.show(`Object.entries(new ${made}()), typeof new ${made}().size, Object.keys(${made})`);
}

function iteration(piece) {
  const source = route(piece, piece.bind("items", piece.choose({
    array: "[1, 2]",
    holes: "[1, , 2]",
    set: "new Set([1, 2])",
    entries: 'new Map([["a", 1]])',
    text: '"a\\u{1F600}"',
    typed: "new Uint8Array([1, 2])",
    generator: "(function* () { yield 1; yield 2; })()",
    parsed: 'JSON.parse("[1, 2]").values()',
  })));
  piece.show("seen", `const seen = []; ${piece.choose({
    loop: `for (const item of ${source}) seen.push(item);`,
    spread: `seen.push([...${source}]);`,
    "spread-call": `seen.push(...${source});`,
    destructure: `const [head, ...tail] = ${source}; seen.push(head, tail);`,
    closures: `const later = []; for (const item of ${source}) later.push(() => item); seen.push(later.map((get) => get()));`,
  })}`);
}

function syntax(piece) {
  const name = piece.name("thing");
  piece.add(`function ${name}() { ${piece.choose({
    "less-than": "const a = 1, b = 2, c = 3; return Array.of(a < b, c > (a));",
    "arrow-in-conditional": "const a = 1, c = 2; return a ? a ? (c) : d => d : 3;",
    "contextual-words": "var type = 1, declare = 2, as = 3, namespace = 4;\ntype\nas\ndeclare\nnamespace\nreturn type + as;",
    "extends-error": "class Failure extends Error {} return new Failure() instanceof Failure;",
    "extends-array": "class List extends Array {} return new List(1, 2).length;",
    "class-keys": "class Shape { area() {} } const keys = []; for (const key in new Shape()) keys.push(key); return keys;",
    "function-names": "const a = () => {}, b = class {}, { c = function () {} } = {}; return [a.name, b.name, c.name];",
    "function-length": "return [((a, b = 1) => a + b).length, (async (a, b) => a + b).length];",
    "spread-getter": "let reads = 0; const copy = { ...{ a: 1 }, get b() { return ++reads; } }; return [reads, copy.b, copy.b];",
    "optional-chain": "const o = { f() { return this === o; }, n: null }; return [o?.f(), o.n?.a.b, o.n ?? 1];",
    "dead-zone": "try { early; } catch (error) { return error.name; } let early = 1; return early;",
    "constant-assigned": "const fixed = 1; try { fixed = 2; } catch (error) { return error.name; } return fixed;",
    "template-raw": "return String.raw`a\\n${1}`;",
    "big-numbers": "return [2n ** 3n, 1_000, 2 ** 3];",
    "helper-name": "const __assign = 1, __rest = 2, _a = 3, _this = 4; const { a, ...others } = { ...{ a: 1 }, b: 2 }; return [a, others, __assign, __rest, _a, _this];",
  })} }`);
  piece.show(`${name}()`);
}

function asynchronous(piece) {
  const name = piece.name("task");
  piece.add(`async function ${name}(a) { ${piece.choose({
    awaits: "return (await a) + arguments.length;",
    "for-await": "let sum = 0; for await (const item of [a, Promise.resolve(2)]) sum += item; return sum;",
    finally: "try { await Promise.reject(new RangeError()); } finally { a++; }",
  })} }`);
  piece.showLater(`${route(piece, name)}(1)`);
}

module.exports = { classField, iteration, syntax, asynchronous };
