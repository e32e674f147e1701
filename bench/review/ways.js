// The two ways to answer a question, as a person has them: in the served page, and in the editor.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const path = require("node:path");
const readline = require("node:readline");
const { ts, glob, read, write, walk } = require("../scorecard/lib/system");
const { stem } = require("../scorecard/lib/workspace");
const { slotsOf } = require("./symbols");

const TYPESHIFT = path.join(__dirname, "../../typeshift");
const parse = (name, text) => ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);

const dataOf = (page) => JSON.parse(page.match(/id="data">\n(.*)\n<\/script>/)[1]);

const isAssertion = (node) => ts.isNonNullExpression(node) || (ts.isAsExpression(node) && !ts.isConstTypeReference(node.type) && !ts.isAsExpression(ts.walkUpParenthesizedExpressions(node.parent)));

/** Casts count with `!` and suppressions, and a chain of them once. */
function count(files) {
  const counts = { casts: 0, anys: 0 };
  for (const file of files) {
    counts.casts += file.commentDirectives?.length ?? 0;
    walk(file, (node) => {
      if (isAssertion(node)) counts.casts++;
      if (node.kind === ts.SyntaxKind.AnyKeyword) counts.anys++;
    });
  }
  return counts;
}

/** A key for each cast and `!`, which is the same in the authors' file and in ours: the file, and the code that is asserted. */
function assertionsIn(files) {
  const code = (node) => {
    if (ts.isAsExpression(node) || ts.isNonNullExpression(node) || ts.isParenthesizedExpression(node)) return code(node.expression);
    const parts = [];
    ts.forEachChild(node, (child) => void (ts.isTypeNode(child) || parts.push(code(child))));
    return `${node.kind}${node.text ?? ""}(${parts})`;
  };
  const keys = [];
  for (const file of files) walk(file, (node) => isAssertion(node) && keys.push(`${path.basename(stem(file.fileName))} ${code(node)}`));
  return keys;
}

async function inPage(dir) {
  const server = spawn(TYPESHIFT, ["review", "--no-open", "--quiet", "."], { cwd: dir, stdio: ["ignore", "pipe", "inherit"] });
  const address = new URL(String(await once(server.stdout, "data")).trim());
  let data;
  const load = async () => {
    data = dataOf(await (await fetch(address)).text());
  };
  const send = async (action, body) => {
    const reply = await fetch(new URL(action, address), { method: "POST", headers: { origin: address.origin }, body: JSON.stringify({ revision: data.session.revision, ...body }) });
    await load();
    return reply.ok;
  };
  await load();
  return {
    files: () => data.files.filter((it) => /\.[cm]?tsx?$/.test(it.path)).map((it) => parse(it.path, it.after.text)),
    questions: () => data.questions,
    errors: () => data.summary.errorsLeft,
    answer: (decisions) => send("decide", { decisions: decisions.map(({ file, symbol, type }) => ({ file, symbol, type })), force: true }),
    undo: () => send("undo"),
    close: () => server.kill(),
  };
}

/** The text with the annotation of a slot replaced or added; the same if it has no such slot. */
function corrected(text, { target, symbol, type }) {
  const node = slotsOf(parse(target, text)).get(symbol);
  if (!node || ts.isConstructorDeclaration(node)) return text;
  const close = ts.isFunctionLike(node) && text.indexOf(")", node.parameters.end) + 1;
  const start = close || (node.questionToken && type.includes("undefined") ? node.questionToken : node.name).end;
  return `${text.slice(0, start)}: ${type}${text.slice(node.type?.end ?? start)}`;
}

/** Saves files under `--watch`, and reads the questions from the report of each run. */
async function inEditor(dir) {
  const report = path.join(dir, "..", "report.html");
  const watcher = spawn(TYPESHIFT, ["migrate", "--write", "--watch", "--report", report, "."], { cwd: dir, stdio: ["ignore", "ignore", "pipe"] });
  const lines = readline.createInterface({ input: watcher.stderr })[Symbol.asyncIterator]();
  let data;
  let before;
  const save = async (texts) => {
    texts.forEach((text, name) => write(path.join(dir, name), text));
    for (let line = await lines.next(); !line.value?.startsWith("Watching for"); line = await lines.next()) {
      if (line.done) throw new Error("typeshift has stopped watching");
      if (line.value.startsWith("debug:")) console.error(line.value);
    }
    data = dataOf(read(report));
  };
  const sources = () => glob(dir, ["**/*.{ts,tsx,mts,cts}", "!**/*.d.ts"]);
  await save(new Map());
  return {
    files: () => sources().map((name) => parse(name, read(dir, name))),
    questions: () => data.questions,
    errors: () => data.summary.errorsLeft,
    async answer(decisions) {
      before = new Map(["typeshift.own.json", ...sources()].map((name) => [name, read(dir, name)]));
      const texts = new Map();
      for (const it of decisions) texts.set(it.target, corrected(texts.get(it.target) ?? before.get(it.target), it));
      const isEdited = [...texts].some(([name, text]) => text !== before.get(name));
      if (isEdited) await save(texts);
      return isEdited;
    },
    undo: () => save(before),
    close: () => watcher.kill(),
  };
}

module.exports = { WAYS: { page: inPage, editor: inEditor }, count, assertionsIn };
