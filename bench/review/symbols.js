// Finds a slot of a TypeScript file by the symbol that typeshift gives it.
const { ts, walk } = require("../scorecard/lib/system");

function slotsOf(file) {
  const slots = new Map();
  const paths = new Map();
  const counts = new Map();
  const numbered = (name) => (counts.set(name, (counts.get(name) ?? 0) + 1).get(name) > 1 ? `${name}#${counts.get(name)}` : name);
  const hasBody = (node) => ts.isFunctionLike(node) && node.body !== undefined;
  const local = (node, name) => {
    const scope = ts.findAncestor(node.parent, hasBody);
    return scope ? `${pathOf(scope)}/${name}` : name;
  };
  const wanted = (node) => {
    if (ts.isClassElement(node) || ts.isObjectLiteralElement(node)) return `${pathOf(node.parent)}.${node.name?.getText() ?? "constructor"}`;
    const holder = ts.findAncestor(node.parent, (it) => !ts.isParenthesizedExpression(it) && !ts.isAsExpression(it));
    if (ts.isPropertyAssignment(holder) || ts.isPropertyDeclaration(holder)) return `${pathOf(holder.parent)}.${holder.name.getText()}`;
    if (ts.isVariableDeclaration(holder)) return local(holder, holder.name.getText());
    const self = ts.isBinaryExpression(holder) && holder.left.getText().match(/^this(\.\w+)$/);
    if (self) return pathOf(ts.findAncestor(holder, ts.isClassLike) ?? file) + self[1];
    const member = ts.isBinaryExpression(holder) && holder.left.getText().match(/^([A-Z]\w*)(?:\.prototype)?(\.\w+)$/);
    if (member) return member[1] + member[2];
    const callee = ts.isCallOrNewExpression(holder) && (holder.expression.name ?? holder.expression).text;
    return local(node, node.name?.getText() ?? (callee || "anonymous"));
  };
  function pathOf(node) {
    if (node === file) return "";
    if (!paths.has(node)) paths.set(node, hasBody(node) ? numbered(` ${wanted(node)}`).trim() : wanted(node));
    return paths.get(node);
  }
  walk(file, (node) => {
    if (hasBody(node)) {
      const own = node.parameters.filter((it) => it.name.getText() !== "this");
      own.forEach((it, index) => slots.set(`${pathOf(node)}(${ts.isIdentifier(it.name) ? it.name.text : index + 1})`, it));
      slots.set(`${pathOf(node)}()`, node);
    } else if (ts.isVariableDeclaration(node) && ts.isIdentifier(node.name) && !ts.isForInOrOfStatement(node.parent.parent)) {
      slots.set(numbered(local(node, node.name.text)), node);
    } else if (ts.isPropertyDeclaration(node) || ts.isPropertySignature(node)) {
      const owner = node.parent.name ?? (ts.isTypeAliasDeclaration(node.parent.parent) && node.parent.parent.name);
      if (owner) slots.set(`${owner.text}.${node.name.getText()}`, node);
    }
  });
  return slots;
}

module.exports = { slotsOf };
