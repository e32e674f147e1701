// Asks tsc for the type of each expression in questions.txt, and prints the kinds of its alternatives.
// A line is empty if the expression is gone, or has an error in place of a type.
// The argument is the folder of TypeScript 7.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";

const { resolve } = createRequire(path.join(process.argv[2], "package.json"));
const load = (name) => import(pathToFileURL(resolve(name)));
const { API, TypeFlags: F } = await load("typescript/sync");
const { SyntaxKind } = await load("typescript/ast");

const ASKED = {
  [SyntaxKind.Identifier]: "IDENTIFIER",
  [SyntaxKind.PropertyAccessExpression]: "MEMBER",
  [SyntaxKind.ElementAccessExpression]: "INDEX",
  [SyntaxKind.CallExpression]: "CALL",
  [SyntaxKind.NewExpression]: "NEW",
};
const PRIMITIVES = Object.entries({
  any: F.Any,
  unknown: F.Unknown,
  never: F.Never,
  undefined: F.Undefined | F.Void,
  null: F.Null,
  boolean: F.BooleanLike,
  number: F.NumberLike,
  bigint: F.BigIntLike,
  string: F.StringLike,
  symbol: F.ESSymbolLike,
});

const api = new API({ cwd: process.cwd() });
const [{ program, checker }] = api.createSnapshot({ openProjects: [path.resolve("tsconfig.json")] }).getProjects();

function remembered(compute, keyOf = (it) => it) {
  const known = new Map();
  return (argument) => known.get(keyOf(argument)) ?? known.set(keyOf(argument), compute(argument)).get(keyOf(argument));
}

function kind(type, withElements) {
  const primitive = PRIMITIVES.find(([, flags]) => type.flags & flags);
  if (primitive) return primitive[0];
  if (type.isTypeParameter()) return checker.typeToString(type) === "this" ? "object" : "variable";
  if (type.isIntersectionType()) {
    const telling = type.getTypes().map((part) => kind(part, withElements)).find((it) => it !== "object");
    return telling ?? "object";
  }
  if (checker.isArrayType(type)) return withElements ? `(${kinds(checker.getTypeArguments(type)[0], false)})[]` : "array";
  if (checker.isTupleType(type)) return "array";
  return type.getCallSignatures().length || type.getConstructSignatures().length ? "function" : "object";
}

function kinds(type, withElements) {
  const parts = type.isUnionType() ? type.getTypes() : [type];
  return [...new Set(parts.map((part) => kind(part, withElements)))].sort().join("|");
}

const describe = remembered((type) => kinds(type, true), (type) => type.id);

/** The types of a file's expressions, by their kind and end. */
const typesIn = remembered((file) => {
  const nodes = [];
  const visit = (node) => {
    if (ASKED[node.kind]) nodes.push(node);
    node.forEachChild(visit);
  };
  visit(program.getSourceFile(file));
  const types = checker.getTypeAtLocation(nodes);
  return new Map(nodes.map((node, i) => [`${ASKED[node.kind]} ${node.end}`, types[i]]));
});

for (const line of fs.readFileSync("questions.txt", "utf8").trimEnd().split(/\r?\n/)) {
  const [file, place] = line.split("\t");
  const type = typesIn(file).get(place);
  console.log(type && !type.isErrorType() ? describe(type) : "");
}
api.close();
