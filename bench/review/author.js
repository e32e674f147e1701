// Answers a question with the type that the package's authors wrote, spelled out without their names for it.
const path = require("node:path");
const { ts, openProgram } = require("../scorecard/lib/system");
const { stem } = require("../scorecard/lib/workspace");
const { slotsOf } = require("./symbols");

const DEPTH = 4;
const isPrimitive = (type) => type.flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike);

/** The generic library type that an interface extends, if it adds no member: a person would write `Map<K, V>`, and not list its methods. */
function libraryBaseOf(checker, type) {
  if (!(type.symbol?.flags & ts.SymbolFlags.Interface)) return undefined;
  const target = type.target ?? type;
  const [base, ...others] = checker.getBaseTypes(target);
  if (!base?.target || others.length > 0 || !base.symbol.declarations[0].getSourceFile().fileName.includes("/node_modules/")) return undefined;
  if (type.getProperties().length > base.getProperties().length) return undefined;
  const given = checker.getTypeArguments(base).slice(0, base.target.typeParameters?.length);
  return given.length > 0 ? { symbol: base.symbol, given } : undefined;
}

function spell(checker, type, outer = []) {
  const inner = (part) => spell(checker, part, [...outer, type]);
  const operand = (part) => (/=>|[|&]|^readonly/.test(inner(part)) ? `(${inner(part)})` : inner(part));
  if (type.flags & ts.TypeFlags.Any) return "unknown";
  if (type.flags & ts.TypeFlags.Instantiable) return type.isTypeParameter() && type.getConstraint() ? inner(type.getConstraint()) : "unknown";
  if (type.flags & ts.TypeFlags.EnumLike) return "number";
  if (type.isUnion()) {
    const parts = [...new Set(type.types.map((it) => (it.getCallSignatures().length > 0 ? operand(it) : spell(checker, it, outer))))];
    return parts.includes("unknown") ? "unknown" : parts.join(" | ").replace("false | true", "boolean");
  }
  // A brand cannot be spelled out, so a branded primitive is that primitive.
  if (type.isIntersection()) return (type.types.some(isPrimitive) ? type.types.filter(isPrimitive) : type.types).map(operand).join(" & ");
  if (!(type.flags & ts.TypeFlags.Object)) return checker.typeToString(type);
  if (outer.includes(type) || outer.length > DEPTH) return "unknown";
  const parts = type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : [];
  if (checker.isArrayType(type)) return `${operand(parts[0])}[]`;
  if (checker.isTupleType(type)) return `[${type.target.elementFlags.map((flags, i) => (flags & ts.ElementFlags.Variable ? `...${operand(parts[i])}[]` : operand(parts[i]) + (flags & ts.ElementFlags.Optional ? "?" : ""))).join(", ")}]`;
  const { name, flags, declarations } = type.symbol ?? {};
  if (flags & ts.SymbolFlags.Class && !declarations[0].getSourceFile().fileName.includes("/node_modules/")) return name;
  if (flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class) && declarations[0].getSourceFile().fileName.includes("/node_modules/")) {
    const given = parts.slice(0, type.target?.typeParameters?.length);
    return given.length > 0 ? `${name}<${given.map(inner).join(", ")}>` : name;
  }
  const base = libraryBaseOf(checker, type);
  if (base) return `${base.symbol.name}<${base.given.map(inner).join(", ")}>`;
  const [call] = type.getCallSignatures();
  if (call) {
    const typeOf = (it) => inner(checker.getTypeOfSymbol(it)).replace(/^unknown$/, it.valueDeclaration?.dotDotDotToken ? "unknown[]" : "unknown");
    const parameter = (it, i) => `${it.valueDeclaration?.dotDotDotToken ? "..." : ""}${/^\w+$/.test(it.name) ? it.name : `arg${i}`}: ${typeOf(it)}`;
    return `(${call.parameters.map(parameter).join(", ")}) => ${inner(call.getReturnType())}`;
  }
  const members = type.getProperties().filter((it) => /^[\w$]+$/.test(it.name)).map((it) => `${it.name}${it.flags & ts.SymbolFlags.Optional ? "?" : ""}: ${inner(checker.getTypeOfSymbol(it))}`);
  const indexes = checker.getIndexInfosOfType(type).map((it) => `[key: ${inner(it.keyType)}]: ${inner(it.type)}`);
  return `{ ${[...indexes, ...members].join("; ")} }`;
}

/** Reads the authors' TypeScript, before it is erased. */
function authorOf(dir) {
  const { checker, files } = openProgram(dir);
  const slots = new Map(files.map((file) => [stem(path.relative(dir, file.fileName)), slotsOf(file)]));
  const properties = [...slots.values()].flatMap((all) => [...all.values()].filter((it) => ts.isPropertySignature(it) || ts.isPropertyDeclaration(it)));

  /** The authors have other names for invented types, so a member is found by those beside it. */
  const memberLike = (symbol, migrated) => {
    const ours = migrated.map((file) => slotsOf(file).get(symbol)).find(Boolean);
    if (!ours || !ts.isPropertySignature(ours)) return undefined;
    const names = new Set(ours.parent.members.map((it) => it.name?.getText()));
    const shared = (it) => it.parent.members.filter((other) => names.has(other.name?.getText())).length;
    return properties.filter((it) => it.name.getText() === ours.name.getText()).sort((a, b) => shared(b) - shared(a))[0];
  };
  return ({ file, symbol }, migrated) => {
    const node = slots.get(stem(file))?.get(symbol) ?? memberLike(symbol, migrated);
    if (!node) return undefined;
    const predicate = ts.isFunctionLike(node) && checker.getTypePredicateOfSignature(checker.getSignatureFromDeclaration(node));
    if (predicate?.kind === ts.TypePredicateKind.Identifier) {
      const promised = spell(checker, predicate.type);
      return promised === "unknown" ? undefined : `${predicate.parameterName} is ${promised}`;
    }
    const type = ts.isFunctionLike(node) ? checker.getSignatureFromDeclaration(node).getReturnType() : checker.getTypeAtLocation(node);
    // `any` would remove every cast and help nobody, and a type parameter cannot be given.
    const text = spell(checker, type);
    return text === "unknown" && !(type.flags & ts.TypeFlags.Unknown) ? undefined : text;
  };
}

/** Where the authors have objects and we have one name for them, but for what may be absent, the answer keeps that name. */
function underOurName(theirs, ours) {
  if (/^\w+ is /.test(theirs)) return theirs;
  const alternatives = (text) => {
    const { type } = ts.createSourceFile("type.ts", `type T = ${text}`, ts.ScriptTarget.Latest, true).statements[0];
    return (ts.isUnionTypeNode(type) ? type.types : [type]).map((it) => it.getText());
  };
  const split = (text) => [true, false].map((wanted) => alternatives(text).filter((it) => /^(null|undefined|void)$/.test(it) === wanted));
  const [absent, objects] = split(theirs);
  const [wasAbsent, names] = split(ours);
  const isRenamed = names.length === 1 && /^[A-Z]\w*$/.test(names[0]) && objects.length > 0 && objects.every((it) => /^\{.*\}$/.test(it));
  return isRenamed && absent.length < wasAbsent.length ? [...names, ...absent].join(" | ") : theirs;
}

module.exports = { authorOf, underOurName };
