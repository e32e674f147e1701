// The ways in which a value gets from where it is made to where it is used.
"use strict";

/** Moves all that the piece has declared into a new file, and returns the value as the piece's file sees it. */
function elsewhere(piece, value) {
  const { program, file, random } = piece;
  if (piece.pinned) return value;
  const format = file.format === "esm" && !piece.sloppy && random.oneIn(2) ? "esm" : "cjs";
  const other = program.file(format, !piece.sloppy && random.oneIn(2));
  const name = piece.name("shared");
  const whole = random.oneIn(3);
  const exported = {
    esm: whole ? `export default ${value};` : `export const ${name} = ${value};`,
    cjs: whole ? `module.exports = ${value};` : random.pick([`exports.${name} = ${value};`, `const ${name} = ${value};\nmodule.exports = { ${name} };`]),
  };
  other.body.push(...piece.lines.splice(0), exported[format]);
  piece.pinned = true;
  const from = program.specifier(file, other);
  const binding = whole ? name : `{ ${name} }`;
  if (file.format === "esm") file.imports.push(`import ${binding} from ${from};`);
  else if (whole || random.oneIn(2)) file.imports.push(`const ${binding} = require(${from});`);
  else {
    file.imports.push(`const ${name}Module = require(${from});`);
    return piece.bind("member", `${name}Module.${name}`);
  }
  return name;
}

function helper(piece, stem, rest) {
  const name = piece.name(stem);
  piece.add(`function ${name}${rest}`);
  return name;
}

const ROUTES = {
  alias: (piece, value) => value,
  property: (piece, value) => `${piece.bind("holder", `{ held: ${value} }`)}.held`,
  "computed-key": (piece, value) => `${piece.bind("table", `{ ab: ${value} }`)}["a".concat("b")]`,
  element: (piece, value) => `${piece.bind("list", `[${value}]`)}[0]`,
  pushed(piece, value) {
    const list = piece.bind("stack", "[]");
    piece.add(`${list}.push(${value});`);
    return `${list}.pop()`;
  },
  map: (piece, value) => `${piece.bind("registry", `new Map([["key", ${value}]])`)}.get("key")`,
  values: (piece, value) => `Object.values({ only: ${value} })[0]`,
  returned: (piece, value) => `${helper(piece, "fetch", `() { return ${value}; }`)}()`,
  passed: (piece, value) => `${helper(piece, "pass", "(item) { return item; }")}(${value})`,
  rest: (piece, value) => `${helper(piece, "first", "(...items) { return items[0]; }")}(${value})`,
  defaulted: (piece, value) => `${helper(piece, "either", `(item = ${value}) { return item; }`)}()`,
  callback: (piece, value) => `[0].map(() => ${value})[0]`,
  conditional: (piece, value) => `process.argv.length > 0 ? ${value} : null`,
  destructured(piece, value) {
    const name = piece.name("part");
    piece.add(`const { inner: [${name}] } = { inner: [${value}] };`);
    return name;
  },
  field(piece, value) {
    const box = helper(piece, "Box", "(content) { this.content = content; }");
    return `new ${box}(${value}).content`;
  },
  file: elsewhere,
  required: elsewhere,
};

/** Sends the value of a variable along up to two routes, and returns the variable in which it ends. */
function route(piece, variable) {
  let name = variable;
  for (let steps = piece.random.pick([0, 0, 1, 1, 1, 2]); steps > 0; steps--) name = piece.bind("routed", piece.choose(ROUTES, piece, name));
  return name;
}

module.exports = { route };
