// What strict mode changes (Annex C of the ECMAScript specification), and the legacy forms of Annex B.
"use strict";

const { route } = require("./routes");

function receiver(piece) {
  const global = piece.name("counter");
  const body = piece.choose({
    typeof: "return typeof this;",
    "is-global": "return this === globalThis;",
    reads: "return typeof this.Array;",
    writes: `this.${global} = 1; return globalThis.${global};`,
    arrow: "return (() => typeof this)();",
    saved: "var self = this; return self == null;",
    fallback: "return (this || 0) === 0;",
    boxed: "return this instanceof Object;",
    "hands-on": "return Object.prototype.toString.call(this);",
  });
  const made = piece.choose({
    declaration() {
      const name = piece.name("probe");
      piece.add(`function ${name}() { ${body} }`);
      return name;
    },
    expression: () => piece.bind("probe", `function () { ${body} }`),
    method: () => piece.bind("probe", `${piece.bind("owner", `{ run() { ${body} } }`)}.run`),
    prototype() {
      const name = piece.name("Owner");
      piece.add(`function ${name}() {}`, `${name}.prototype.run = function () { ${body} };`);
      return piece.bind("probe", `new ${name}().run`);
    },
  });
  const f = route(piece, made);
  piece.show(piece.choose({
    plain: `${f}()`,
    optional: `${f}?.()`,
    tagged: `${f}\`\``,
    comma: `(0, { f: ${f} }.f)()`,
    "call-null": `${f}.call(null)`,
    "apply-nothing": `${f}.apply()`,
    "call-number": `${f}.call(5)`,
    "bind-string": `${f}.bind("text")()`,
    reflect: `Reflect.apply(${f}, undefined, [])`,
    mapped: `[1].map(${f})[0]`,
    replacer: `"a".replace("a", ${f})`,
    "on-object": `({ f: ${f} }).f()`,
  }));
}

function quietWrite(piece) {
  const [made, key] = piece.choose({
    frozen: ["Object.freeze({ size: 1 })", "size"],
    "frozen-later"() {
      const name = piece.bind("open", "{ size: 1 }");
      piece.add(`Object.freeze(${name});`);
      return [name, "size"];
    },
    "frozen-by-helper"() {
      const name = piece.name("lock");
      piece.add(`function ${name}(item) { Object.freeze(item); return item; }`);
      return [`${name}({ size: 1 })`, "size"];
    },
    "frozen-array": ["Object.freeze([1, 2])", "length"],
    sealed: ["Object.seal({ size: 1 })", piece.random.pick(["size", "extra"])],
    "not-extensible": ["Object.preventExtensions({ size: 1 })", "extra"],
    defined: ['Object.defineProperty({}, "size", { value: 1 })', "size"],
    "defined-many": ["Object.defineProperties({}, { size: { get() { return 1; } } })", "size"],
    created: ["Object.create(null, { size: { value: 1 } })", "size"],
    inherited: ["Object.create(Object.freeze({ size: 1 }))", "size"],
    getter: ["{ get size() { return 1; } }", "size"],
    "class-getter": ["new (class { get size() { return 1; } })()", "size"],
    proxy: ["new Proxy({ size: 1 }, { set: () => false, deleteProperty: () => false })", "size"],
    string: ['"text"', piece.random.pick(["length", "extra"])],
    number: ["5", "extra"],
    function: ["function named(a) { return a; }", piece.random.pick(["name", "length"])],
    "built-in": piece.random.pick([["Math", "PI"], ["Number", "EPSILON"], ["/a/g", "global"], ["new Set([1])", "size"], ["new Uint8Array(2)", "length"]]),
    ordinary: ["{ size: 1 }", "size"],
  });
  const target = route(piece, piece.bind("target", made));
  const inFunction = (rest, call) => {
    const name = piece.name("change");
    piece.add(`function ${name}${rest}`);
    return name + call;
  };
  piece.show(`${target}.${key}`, piece.choose({
    assign: `${target}.${key} = 7;`,
    "value-used": `console.log(${target}.${key} = 7);`,
    compound: `${target}.${key} += 7;`,
    increment: `${target}.${key}++;`,
    logical: `${target}.${key} &&= 7;`,
    computed: `${target}[${JSON.stringify(key)}.trim()] = 7;`,
    pattern: `[${target}.${key}] = [7];`,
    "loop-head": `for (${target}.${key} of [7]);`,
    delete: `console.log(delete ${target}.${key});`,
    parameter: () => inFunction(`(item) { item.${key} = 7; }`, `(${target});`),
    "through-this": () => inFunction(`() { this.${key} = 7; }`, `.call(${target});`),
    copied: () => inFunction("(to, from) { for (var key in from) to[key] = from[key]; }", `(${target}, { ${key}: 7 });`),
  }));
}

function undeclared(piece) {
  const name = piece.name("leak");
  const write = piece.choose({
    assign: `${name} = 3;`,
    chained: `var ${piece.name("local")} = ${name} = 3;`,
    for: `for (${name} = 0; ${name} < 3; ${name}++);`,
    "for-in": `for (${name} in { a: 1 });`,
    "for-of": `for (${name} of [3]);`,
    array: `[${name}] = [3];`,
    rest: `[...${name}] = [3];`,
    shorthand: `({ ${name} } = { ${name}: 3 });`,
    defaulted: `({ ${name} = 3 } = {});`,
    function: `${name} = function () { return 3; };`,
    guarded: `if (typeof ${name} === "undefined") ${name} = 3;`,
    "global-first": `globalThis.${name} = 1; ${name} += 2;`,
  });
  piece.add(piece.random.oneIn(2) ? write : `(function () { ${write} })();`);
  piece.show(piece.choose({
    read: `typeof ${name}`,
    global: `typeof globalThis.${name}`,
    "its-name": `${name}.name`,
    shorthand: `Object.keys({ ${name} }).length`,
    deleted: `delete ${name}, typeof ${name}`,
  }));
}

function argumentsObject(piece) {
  const name = piece.name("gather");
  const parameters = piece.choose({ simple: "a, b", one: "a", repeated: "a, a", defaulted: "a, b = 0" });
  const write = piece.choose({
    parameter: "a = 9;",
    increment: "a++;",
    fallback: "a = a || 9;",
    pattern: "[a] = [9];",
    redeclared: "var a = 9;",
    closure: "(function () { a = 9; })();",
    slot: "arguments[0] = 9;",
    "computed-slot": "for (var i = 0; i < arguments.length; i++) arguments[i] = 9;",
    alias: "var all = arguments; all[0] = 9;",
    shifted: "[].shift.call(arguments);",
    arrow: "(() => { arguments[0] = 9; })();",
    unlinked: "delete arguments[0]; a = 9;",
    replaced: "arguments = [9];",
    nothing: "",
  });
  const read = piece.choose({
    "gives-parameter": "a",
    "gives-slot": "arguments[0]",
    "gives-slice": "[].slice.call(arguments)",
    "gives-applied": "Math.max.apply(null, arguments)",
    "gives-callee": "arguments.callee.length",
    "gives-both": "[a, ...arguments]",
  });
  piece.add(`function ${name}(${parameters}) { ${write} return ${read}; }`);
  const f = route(piece, name);
  piece.show(`${f}(1, 2), ${f}()`);
}

function blockFunction(piece) {
  const name = piece.name("inner");
  const declared = (result) => `function ${name}() { return ${result}; }`;
  const block = piece.choose({
    block: `{ ${declared(1)} }`,
    branches: `if (process.argv.length > 0) { ${declared(1)} } else { ${declared(2)} }`,
    skipped: `if (process.argv.length < 0) { ${declared(1)} }`,
    "bare-if": `if (process.argv.length > 0) ${declared(1)}`,
    switch: `switch (1) { case 1: ${declared(1)} }`,
    try: `try { ${declared(1)} } finally { console.log("left"); }`,
    loop: `for (let turn = 0; turn < 2; turn++) { ${declared("turn")} }`,
    "used-above": `{ console.log(${name}()); ${declared(1)} }`,
    twice: `{ ${declared(1)} ${declared(2)} }`,
    reassigned: `{ ${declared(1)} ${name} = () => 2; }`,
    "left-early": `early: { break early; ${declared(1)} }`,
    labelled: `label: ${declared(1)}`,
    async: `{ async ${declared(1)} }`,
  });
  piece.add(piece.choose({ alone: "", "over-function": declared(0), "over-var": `var ${name} = () => 0;`, "under-let": block.startsWith("label") ? "" : `let ${name} = () => 0;` }));
  if (piece.random.oneIn(3)) piece.show(`typeof ${name}`);
  piece.add(block);
  piece.show(piece.choose({ called: `typeof ${name}(), String(${name}())`, typeof: `typeof ${name}`, "in-closure": `(function () { return String(${name}()); })()` }));
}

function legacy(piece) {
  const word = piece.random.pick(["public", "private", "static", "interface", "package", "implements", "protected", "yield", "let", "await", "eval", "arguments"]);
  const name = piece.name("item");
  const body = piece.choose({
    octal: `return [0${piece.random.below(778)}, -017, 08.5, { 010: 1 }];`,
    escape: `return escape("\\${piece.random.pick(["7", "01", "101", "400", "8", "08", "377"])}");`,
    "reserved-variable": `var ${word} = 1; return { ${word} };`,
    "reserved-parameter": `return (function (${word}) { return ${word} + 1; })(1);`,
    "reserved-function": `function ${word}() { return 1; } return typeof ${word};`,
    "reserved-pattern": `var { ${word} = 2 } = { ${word}: 1 }; return ${word};`,
    "reserved-catch": `try { throw 1; } catch (${word}) { return ${word}; }`,
    "reserved-label": `${word}: for (;;) break ${word}; return 1;`,
    "catch-var": `try { throw 1; } catch (${name}) { var ${name} = 2; } return ${name};`,
    "for-in-value": `for (var ${name} = 1 in {}); return ${name};`,
    "html-comment": "var a = 1; <!-- a = 2;\n--> a = 3;\nreturn a;",
    with: `var ${name} = 1; with ({ ${name}: 2 }) return ${name};`,
    "eval-declares": `eval("var ${name} = 1"); return typeof ${name};`,
    "eval-indirect": `return (0, eval)("typeof this");`,
    "function-constructor": `return Function("return typeof this")();`,
    "delete-variable": `var ${name} = 1; return delete ${name};`,
    "own-name": `return (function ${name}() { ${name} = 1; return typeof ${name}; })();`,
    "global-constant": `${piece.random.pick(["undefined", "NaN", "Infinity"])} = 1; return 1;`,
    caller: `function ${name}() { return typeof ${name}.caller; } return ${name}();`,
    "function-arguments": `function ${name}(a) { return ${name}.arguments.length; } return ${name}(1);`,
    "callee-recursion": "return (function (n) { return n ? n * arguments.callee(n - 1) : 1; })(3);",
    "call-as-target": "try { String() = 1; } catch (error) { return error.name; }",
    "proto-key": "return Object.keys({ __proto__: { a: 1 }, b: 2, b: 3 });",
    "define-getter": 'var o = {}; o.__defineGetter__("a", function () { return 1; }); o.a = 2; return o.a;',
    "loose-pattern": "return [/\\8]{/.test('8]{'), /(?=a)*\\c/.test('\\\\c'), /\\01/.test('\\x01')];",
    "on-string-prototype": `String.prototype.${name} = function () { return typeof this; }; return "a".${name}();`,
    "declared-twice": `function ${name}() { return 1; } var first = ${name}(); function ${name}() { return 2; } return first;`,
  });
  const run = piece.name("legacy");
  piece.add(`function ${run}() { ${body} }`);
  piece.show(`${route(piece, run)}()`);
}

module.exports = { receiver, quietWrite, undeclared, argumentsObject, blockFunction, legacy };
