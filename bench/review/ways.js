// The two ways to answer a question, as a person has them: in the served page, and in the editor.
const { spawn, spawnSync } = require("node:child_process");
const { once } = require("node:events");
const path = require("node:path");
const { ts, glob, read, write, walk } = require("../scorecard/lib/system");
const { slotsOf } = require("./symbols");

const TYPESHIFT = path.join(__dirname, "../../typeshift");
const parse = (name, text) => ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);

/** Casts, `!` and suppressions. A chain of casts counts once. */
function countCasts(files) {
  let count = 0;
  for (const file of files) {
    count += file.commentDirectives?.length ?? 0;
    walk(file, (node) => {
      const endsChain = ts.isAsExpression(node) && !ts.isConstTypeReference(node.type) && !ts.isAsExpression(ts.walkUpParenthesizedExpressions(node.parent));
      if (endsChain || ts.isNonNullExpression(node)) count++;
    });
  }
  return count;
}

async function inPage(dir) {
  const server = spawn(TYPESHIFT, ["review", "--no-open", "--quiet", "."], { cwd: dir, stdio: ["ignore", "pipe", "inherit"] });
  const address = new URL(String(await once(server.stdout, "data")).trim());
  let data;
  const load = async () => {
    data = JSON.parse((await (await fetch(address)).text()).match(/id="data">\n(.*)\n<\/script>/)[1]);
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
    answer: (decisions) => send("decide", { decisions, force: true }),
    undo: () => send("undo"),
    close: () => server.kill(),
  };
}

/** Replaces the annotation of a slot, or adds one. False if the file has no such slot. */
function correct(dir, { file, symbol, type }) {
  const target = path.join(dir, file);
  const source = parse(file, read(target));
  const node = slotsOf(source).get(symbol);
  if (!node || ts.isConstructorDeclaration(node)) return false;
  const close = ts.isFunctionLike(node) && source.text.indexOf(")", node.parameters.end) + 1;
  const start = close || (node.questionToken && type.includes("undefined") ? node.questionToken : node.name).end;
  write(target, `${source.text.slice(0, start)}: ${type}${source.text.slice(node.type?.end ?? start)}`);
  return true;
}

function inEditor(dir) {
  const run = () => JSON.parse(spawnSync(TYPESHIFT, ["migrate", "--write", "--format", "json", "."], { cwd: dir, encoding: "utf8", maxBuffer: 1 << 29 }).stdout);
  const sources = () => glob(dir, ["**/*.{ts,tsx,mts,cts}", "!**/*.d.ts"]);
  run();
  let result = run();
  let before;
  const slot = ({ symbol, place }) => ({ symbol, file: place.path });
  return {
    files: () => sources().map((name) => parse(name, read(dir, name))),
    questions: () => result.questions.map((it) => ({ ...it, slots: [it, ...it.alike].map(slot) })),
    answer(decisions) {
      before = { result, texts: [...sources(), "typeshift.own.json"].map((name) => [name, read(dir, name)]) };
      const isEdited = decisions.filter((it) => correct(dir, it)).length > 0;
      if (isEdited) result = run();
      return isEdited;
    },
    undo() {
      before.texts.forEach(([name, text]) => write(path.join(dir, name), text));
      result = before.result;
    },
    close() {},
  };
}

module.exports = { TYPESHIFT, countCasts, correct, inPage, inEditor };
