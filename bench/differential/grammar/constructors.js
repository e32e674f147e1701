// Constructor functions, and all the ways in which a program can tell one from a class.
"use strict";

const { route } = require("./routes");

function declare(piece, name, body) {
  piece.add(piece.random.oneIn(4) ? `var ${name} = function (size) { ${body} };` : `function ${name}(size) { ${body} }`);
}

function inherit(piece, child, parent) {
  piece.add(piece.choose({
    create: `${child}.prototype = Object.create(${parent}.prototype);\n${child}.prototype.constructor = ${child};`,
    "create-only": `${child}.prototype = Object.create(${parent}.prototype);`,
    "set-prototype": `Object.setPrototypeOf(${child}.prototype, ${parent}.prototype);`,
    proto: `${child}.prototype.__proto__ = ${parent}.prototype;`,
    instance: `${child}.prototype = new ${parent}(0);`,
    inherits() {
      const util = piece.name("util");
      piece.file.imports.push(piece.file.format === "esm" ? `import ${util} from "node:util";` : `const ${util} = require("util");`);
      piece.pinned = true;
      return `${util}.inherits(${child}, ${parent});`;
    },
  }));
}

function build(piece) {
  const name = piece.name("Shape");
  const grow = "function (by) { this.size += by; return this.size; }";
  if (piece.random.oneIn(3)) {
    const parent = piece.name("Parent");
    declare(piece, parent, "this.size = size;");
    const members = piece.choose({
      "parent-methods": `${parent}.prototype.grow = ${grow};`,
      "parent-literal": `${parent}.prototype = { unit: "cm", grow: ${grow} };`,
    });
    const isLate = piece.random.oneIn(3);
    piece.add(isLate ? "" : members, `${parent}.describe = function () { return "parent"; };`);
    declare(piece, name, piece.choose({
      "calls-parent": `${parent}.call(this, size); this.own = 1;`,
      "applies-parent": `${parent}.apply(this, arguments);`,
      "calls-parent-late": `this.own = 1; ${parent}.call(this, size);`,
      "skips-parent": "this.own = size;",
    }));
    piece.add(isLate ? members : "");
    inherit(piece, name, parent);
    piece.add(`${name}.prototype.twice = function () { return ${parent}.prototype.grow.call(this, 2); };`);
    return name;
  }
  if (piece.random.oneIn(12)) piece.show(`new ${name}(1).size`);
  declare(piece, name, piece.random.oneIn(5) ? piece.choose({
    guarded: `if (!(this instanceof ${name})) return new ${name}(size); this.size = size;`,
    "binds-all": 'this.size = size; for (const key in this) if (typeof this[key] === "function") this[key] = this[key].bind(this);',
    "binds-one": "this.size = size; this.grow = this.grow.bind(this);",
  }) : "this.size = size;");
  if (piece.random.oneIn(12)) piece.show(`typeof new ${name}(1).grow`);
  piece.add(piece.choose({
    assigned: `${name}.prototype.grow = ${grow};`,
    "with-static": `${name}.prototype.grow = ${grow};\n${name}.describe = function () { return "shape"; };`,
    literal: `${name}.prototype = { grow: ${grow}, get double() { return this.size * 2; } };`,
    "literal-with-constructor": `${name}.prototype = { constructor: ${name}, grow: ${grow} };`,
    "through-alias": `var ${name}Proto = ${name}.prototype;\n${name}Proto.grow = ${grow};`,
    "with-data": `${name}.prototype.unit = "cm";\n${name}.prototype.grow = ${grow};`,
    "with-clone": `${name}.prototype.grow = ${grow};\n${name}.prototype.clone = function () { return this.constructor.call(Object.create(${name}.prototype), 1); };`,
  }));
  return name;
}

function useInstance(piece, made) {
  const item = route(piece, piece.bind("item", `new ${made}(1)`));
  piece.choose({
    "calls-method": () => piece.show(`${item}.grow(2)`),
    "own-keys": () => piece.show(`Object.keys(${item}), JSON.stringify(${item})`),
    spread: () => piece.show(`Object.keys({ ...${item} })`),
    "for-in": () => piece.show("keys", `const keys = []; for (const key in ${item}) keys.push(key);`),
    "for-in-child": () => piece.show("keys", `const keys = []; for (const key in Object.create(${item})) keys.push(key);`),
    "lists-prototype": () => piece.show(`Object.keys(Object.getPrototypeOf(${item}))`),
    "lists-proto": () => piece.show(`Object.keys(${item}.__proto__)`),
    "constructor-name": () => piece.show(`${item}.constructor.name`),
    "constructor-called": () => piece.show("typeof other", `const other = {}; ${item}.constructor.call(other, 1);`),
    "method-name": () => piece.show(`${item}.grow.name`),
    "method-constructed": () => piece.show(`typeof new ${item}.grow(1)`),
    "method-detached": () => piece.show("typeof loose(1)", `const loose = ${item}.grow;`),
    "writes-getter": () => piece.show(`${item}.double`, `${item}.double = 5;`),
    frozen: () => piece.show(`Object.freeze(${item}).grow(1)`),
    clone: () => piece.show(`typeof ${item}.clone?.()`),
  });
}

function useConstructor(piece, name) {
  piece.show(`new ${name}(1).grow(1)`);
  const made = route(piece, name);
  piece.choose({
    new: () => piece.show(`new ${made}(2) instanceof ${made}`),
    borrowed: () => piece.show("other.size", `const other = {}; ${made}.call(other, 3);`),
    applied: () => piece.show("other.size", `const other = {}; Reflect.apply(${made}, other, [3]);`),
    "mixed-in": () => piece.show(`Object.keys(Object.assign({}, ${made}.prototype))`),
    "lists-statics": () => piece.show(`Object.keys(${made})`),
    "reads-static": () => piece.show(`typeof ${made}.describe`),
    "new-prototype": () => piece.show(`typeof new ${made}(1).grow`, `${made}.prototype = {};`),
    patched: () => piece.show(`new ${made}(1).grow(1)`, `${made}.prototype.grow = function () { return "patched"; };`),
    source: () => piece.show(`String(${made}).startsWith("class")`),
    extended: () => piece.show(`new (class extends ${made} {})(1).grow(1)`),
    "extended-and-listed": () => piece.show("keys", `const keys = []; for (const key in new (class extends ${made} {})(1)) keys.push(key);`),
  });
}

function constructorFunction(piece) {
  const name = build(piece);
  if (piece.random.oneIn(2)) useInstance(piece, piece.random.oneIn(3) ? route(piece, name) : name);
  else useConstructor(piece, name);
}

module.exports = { constructorFunction };
