// Answers a question with the type that the package's authors wrote, spelled out, or under typeshift's names for its parts.
const path = require("node:path");
const { ts, openProgram, walk } = require("../scorecard/lib/system");
const { stem } = require("../scorecard/lib/workspace");
const { slotsOf } = require("./symbols");

const DEPTH = 4;
const isPrimitive = (type) => type.flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike);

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

function spell(context, type, outer = []) {
  const { checker, nameFor } = context;
  const inner = (part) => spell(context, part, [...outer, type]);
  const operand = (part) => (/=>|[|&]|^readonly/.test(inner(part)) ? `(${inner(part)})` : inner(part));
  if (type.flags & ts.TypeFlags.Any) return "unknown";
  if (type.flags & ts.TypeFlags.Instantiable) return type.isTypeParameter() && type.getConstraint() ? inner(type.getConstraint()) : "unknown";
  if (type.flags & ts.TypeFlags.EnumLike) return "number";
  if (type.isUnion()) {
    const parts = [...new Set(type.types.map((it) => (it.getCallSignatures().length > 0 ? operand(it) : spell(context, it, outer))))];
    return parts.includes("unknown") ? "unknown" : parts.join(" | ").replace("false | true", "boolean");
  }
  const isRecord = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !(type.objectFlags & ts.ObjectFlags.Class) && !checker.isArrayLikeType(type);
  const ours = isRecord && outer.length > 0 && nameFor(type, outer.includes(type) || outer.length > DEPTH);
  if (ours) return ours;
  // A brand cannot be spelled out, so a branded primitive is that primitive.
  if (type.isIntersection() && type.types.some(isPrimitive)) return type.types.filter(isPrimitive).map(operand).join(" & ");
  if (type.isIntersection() && type.types.some((it) => it.symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) || checker.isArrayLikeType(it))) return type.types.map(operand).join(" & ");
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return checker.typeToString(type);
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

/** The names of the members of each of our interfaces, with whether they are optional, by the interface's name. */
function shapesIn(files) {
  const declared = new Map(files.flatMap((file) => file.statements.filter(ts.isInterfaceDeclaration).map((it) => [it.name.text, it])));
  const inherited = ({ expression, typeName = expression, typeArguments: [base, keys] = [] }) => {
    if (typeName?.text === "Partial") return inherited(base).map(([name]) => [name, true]);
    if (typeName?.text === "Omit") return inherited(base).filter(([name]) => !keys.getText().split(/\W+/).includes(name));
    return declared.has(typeName?.text) ? membersOf(declared.get(typeName.text)) : [];
  };
  const membersOf = ({ heritageClauses: [{ types } = { types: [] }] = [], members }) => [...types.flatMap(inherited), ...members.filter((it) => it.name).map((it) => [it.name.getText(), Boolean(it.questionToken)])];
  return new Map([...declared].map(([name, it]) => [name, new Map(membersOf(it))]));
}

const isOptional = (symbol) => Boolean(symbol.flags & ts.SymbolFlags.Optional);

/** From 0 to 1, by the names of the members; a little more for each that is optional in both or in neither. */
function likeness(type, shape) {
  const shared = type.getProperties().filter((it) => shape.has(it.name));
  const agreeing = shared.filter((it) => isOptional(it) === shape.get(it.name));
  return (shared.length + agreeing.length / 4) / (type.getProperties().length + shape.size - shared.length) / 1.25;
}

const likest = (items, score) => items.filter((it) => score(it) > 0).sort((a, b) => score(b) - score(a))[0];

/** Reads the authors' TypeScript, before it is erased. */
function authorOf(dir) {
  const { checker, files } = openProgram(dir);
  const slots = new Map(files.map((file) => [stem(path.relative(dir, file.fileName)), slotsOf(file)]));
  const objects = [];
  for (const file of files) walk(file, (it) => (ts.isInterfaceDeclaration(it) || ts.isTypeLiteralNode(it) || ts.isIntersectionTypeNode(it)) && objects.push(checker.getTypeAtLocation(it)));

  /** The authors have other names for invented types, so a member is found by those beside it. */
  const memberLike = (symbol, shapes) => {
    const [owner, name] = symbol.split(".");
    const having = shapes.has(owner) ? objects.filter((it) => it.getProperty(name)) : [];
    const found = likest(having, (it) => likeness(it, shapes.get(owner)));
    return found && checker.getTypeOfSymbol(found.getProperty(name));
  };
  return ({ file, target, symbol }, migrated) => {
    const shapes = shapesIn(migrated);
    const words = new Set(migrated.find((it) => it.fileName === target)?.text.match(/\w+/g));
    /** Our name for one of their types, if the file has one: the same members, or the likest where theirs cannot be spelled out. */
    const nameFor = (type, isNeeded) => {
      const [name, shape] = likest([...shapes].filter(([it]) => words.has(it)), ([, it]) => likeness(type, it)) ?? [];
      return name && likeness(type, shape) >= (isNeeded ? 0.5 : 0.99) ? name : undefined;
    };
    const context = { checker, nameFor };
    const node = slots.get(stem(file))?.get(symbol);
    const signature = node && ts.isFunctionLike(node) && checker.getSignatureFromDeclaration(node);
    const predicate = signature && checker.getTypePredicateOfSignature(signature);
    if (predicate?.kind === ts.TypePredicateKind.Identifier) {
      const promised = spell(context, predicate.type);
      return promised === "unknown" ? undefined : `${predicate.parameterName} is ${promised}`;
    }
    const type = signature ? signature.getReturnType() : node ? checker.getTypeAtLocation(node) : memberLike(symbol, shapes);
    // `any` would remove every cast and help nobody, and a type parameter cannot be given.
    const text = type && spell(context, type);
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
