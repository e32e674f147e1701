#!/usr/bin/env node
// Migrates applications with one command, and checks that their own commands still work.
// docs/applications.md describes the manifest.
const { spawn, spawnSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const net = require("node:net");
const os = require("node:os");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { parseArgs, stripVTControlCharacters } = require("node:util");

const USAGE = "usage: bench/applications.js MANIFEST [--checkouts DIR] [--only REGEX] [--work DIR]";
const TYPESHIFT = path.join(__dirname, "..", "typeshift");
const COMMAND_MILLISECONDS = 600_000;
const SERVER_SECONDS = 40;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { checkouts: { type: "string" }, only: { type: "string", default: "" }, work: { type: "string" } },
});

/** Runs a shell command, and appends what it prints to the log. */
function shell(command, folder, log, environment = {}) {
  fs.writeSync(log, `\n$ ${command}\n`);
  const env = { ...process.env, CI: "true", ...environment };
  const settings = { shell: true, cwd: folder, env, stdio: ["ignore", log, log], timeout: COMMAND_MILLISECONDS };
  return spawnSync(command, settings).status === 0;
}

async function answers(port, page) {
  try {
    const response = await fetch(`http://127.0.0.1:${port}${page}`, { signal: AbortSignal.timeout(30_000) });
    return response.status;
  } catch {
    return null;
  }
}

async function freePort() {
  const probe = net.createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** Starts a server, and gives the status of its answer; null if it gives none. */
async function serve({ run, page }, folder, log, environment) {
  const port = await freePort();
  fs.writeSync(log, `\n$ ${run}\n`);
  const env = { ...process.env, CI: "true", BROWSER: "none", PORT: String(port), ...environment };
  const server = spawn(run, { shell: true, cwd: folder, env, stdio: ["pipe", log, log], detached: true });
  let status = null;
  for (let second = 0; second < SERVER_SECONDS && status !== 200 && server.exitCode === null; second++) {
    await sleep(1000);
    status = await answers(port, page);
  }
  if (server.exitCode === null) process.kill(-server.pid, "SIGKILL");
  await sleep(500);
  return status;
}

/** How a command ends: null if it fails, or else the part of its output that must stay the same. */
function complete({ run, same }, folder, log, environment) {
  const start = fs.fstatSync(log).size;
  if (!shell(run, folder, log, environment)) return null;
  const output = Buffer.alloc(fs.fstatSync(log).size - start);
  fs.readSync(log, output, 0, output.length, start);
  return same ? (new RegExp(same).exec(stripVTControlCharacters(output.toString()))?.[0] ?? null) : "ok";
}

async function tryCommands({ commands, environment }, folder, log) {
  const results = [];
  for (const command of commands) {
    results.push(await (command.page ? serve : complete)(command, folder, log, environment));
  }
  return results;
}

function git(folder, ...words) {
  const ended = spawnSync("git", words, { cwd: folder, encoding: "utf8" });
  if (ended.status !== 0) throw new Error(`git ${words.join(" ")}: ${ended.stderr}`);
  return ended.stdout;
}

function countLines(changes, folder) {
  const renamed = changes.filter((change) => change.action === "rename" && /\.[cm]?tsx?$/.test(change.path));
  const texts = renamed.map((change) => fs.readFileSync(path.join(folder, change.path), "utf8"));
  return texts.reduce((sum, text) => sum + text.split("\n").length - 1, 0);
}

/** Gives the checkout its commit and dependencies. One that is there already keeps its downloads. */
function prepare(application, checkout, folder, log) {
  if (!fs.existsSync(checkout)) {
    const local = options.checkouts && path.resolve(options.checkouts, application.name);
    git(path.dirname(checkout), "clone", "--quiet", local ?? application.repository, checkout);
  }
  git(checkout, "reset", "--quiet", "--hard", application.commit);
  git(checkout, "clean", "--quiet", "-dfx", "-e", "node_modules");
  if (!shell(application.install, folder, log)) {
    throw new Error(`${application.name} cannot be installed: see ${checkout}.log`);
  }
}

/** What each command with a `same` prints before the migration, which is found once. */
function baseline(application, checkout, folder, log) {
  const file = `${checkout}.before.json`;
  const { commit, commands, environment } = application;
  const known = fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : {};
  const results = commands.map((command) => {
    const key = `${commit} ${command.run}`;
    if (!command.same) return command.page ? 200 : "ok";
    known[key] ??= complete(command, folder, log, environment);
    if (known[key] === null) throw new Error(`\`${command.run}\` fails before the migration: see ${checkout}.log`);
    return known[key];
  });
  fs.writeFileSync(file, JSON.stringify(known));
  // What the original built must not stand in for what the result does not.
  git(checkout, "clean", "--quiet", "-dfx", ...["node_modules", ".env", "*lock*"].flatMap((name) => ["-e", name]));
  return results;
}

async function measure(application, work) {
  const checkout = path.join(work, application.name);
  const folder = path.join(checkout, application.folder ?? "");
  const log = fs.openSync(`${checkout}.log`, "w+");
  prepare(application, checkout, folder, log);
  const before = baseline(application, checkout, folder, log);

  const words = ["migrate", "--write", "--setup", "--install", "--format", "json", "."];
  const run = spawnSync(TYPESHIFT, words, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 });
  fs.writeFileSync(`${checkout}.json`, run.stdout);
  const { changes = [], summary = {} } = JSON.parse(run.stdout);
  const lines = countLines(changes, folder);
  const after = await tryCommands(application, folder, log);
  fs.closeSync(log);

  const { commands } = application;
  const broken = commands.filter((_, i) => after[i] !== before[i]).map((command) => `\`${command.run}\``);
  const casts = lines ? Math.round((1000 * summary.casts) / lines) : "";
  const name = application.name + (application.heldOut ? " (held out)" : "");
  const cells = [name, lines, run.status, casts, `${commands.length - broken.length} of ${commands.length}`, broken.join(", ")];
  console.log(`| ${cells.join(" | ")} |`);
  return run.status === 0 && broken.length === 0;
}

async function main() {
  if (positionals.length !== 1) throw new Error(USAGE);
  const manifest = JSON.parse(fs.readFileSync(positionals[0], "utf8"));
  const work = path.resolve(options.work ?? fs.mkdtempSync(path.join(os.tmpdir(), "typeshift-applications-")));
  fs.mkdirSync(work, { recursive: true });
  console.log("| Application | Lines | Exit status | Casts per 1,000 lines | Commands that still work | Broken |");
  console.log("| --- | --- | --- | --- | --- | --- |");
  for (const application of manifest.filter(({ name }) => new RegExp(options.only).test(name))) {
    const unset = (application.needs ?? []).filter((name) => !process.env[name]);
    if (unset.length > 0) console.error(`${application.name} is not run: set ${unset.join(", ")}`);
    if (unset.length > 0 || !(await measure(application, work))) process.exitCode = 1;
  }
  console.error(`The checkouts and logs are in ${work}`);
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
