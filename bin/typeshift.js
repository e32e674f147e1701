#!/usr/bin/env node
// The command of the npm package: starts this platform's runtime, or else the machine's Java, with the pinned TypeScript.
"use strict";

const { spawn, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const tty = require("node:tty");
const { JAVA, MAIN_MODULE, collector, platformPackage } = require("./jvm");

const home = path.join(__dirname, "..");
const jar = path.join(home, "dist", "typeshift.jar");
// Under another locale, Java 17 cannot open a path with an accent.
const env = { ...process.env, LC_ALL: "C.UTF-8" };

function fail(cause) {
  console.error(`typeshift: ${cause}`);
  process.exit(1);
}

function findJava() {
  const { JAVA_HOME, PATH = "" } = process.env;
  const folders = JAVA_HOME ? [path.join(JAVA_HOME, "bin")] : PATH.split(path.delimiter).filter(Boolean);
  return folders.map((folder) => path.join(folder, JAVA)).find((file) => fs.existsSync(file));
}

/** The runtime has typeshift's classes linked in, so only one of this version will do. */
function findRuntime() {
  try {
    const manifest = require.resolve(`${platformPackage()}/package.json`);
    const fits = require(manifest).version === require("../package.json").version;
    return fits ? path.join(path.dirname(manifest), "runtime", "bin", JAVA) : undefined;
  } catch {
    return undefined;
  }
}

function isRecent(java) {
  const { stderr } = spawnSync(java, ["-version"], { encoding: "utf8" });
  return Number(/version "(\d+)/.exec(stderr ?? "")?.[1]) >= 17;
}

function findTypeScript() {
  const folders = require.resolve.paths("typescript").map((modules) => path.join(modules, "typescript"));
  return folders.find((folder) => fs.existsSync(folder)) ?? "";
}

/** An archive of classes fits one jar and one JVM, so its name tells them apart. */
function archiveFor(java) {
  const stamps = [java, jar].map((file) => fs.statSync(file)).map(({ ino, mtimeMs }) => `${ino}-${Math.floor(mtimeMs)}`);
  return path.join(home, "dist", `${stamps.join("-")}.jsa`);
}

/** One run on the examples lists the classes that it loads, which later runs map in at once. */
function train(java, options, archive) {
  const draft = `${archive}.${process.pid}`;
  const classes = `${draft}.classes`;
  const run = (...words) => spawnSync(java, [...options, ...words], { env, stdio: "ignore" });
  try {
    fs.writeFileSync(draft, "");
    if (tty.isatty(2)) console.error("typeshift: preparing for its first run, which takes a few seconds");
    run(`-XX:DumpLoadedClassList=${classes}`, "-jar", jar, "migrate", path.join(home, "examples"));
    run("-Xshare:dump", `-XX:SharedClassListFile=${classes}`, `-XX:SharedArchiveFile=${draft}`, "-cp", jar);
    fs.rmSync(classes, { force: true });
    fs.renameSync(draft, archive);
  } catch {
    // An installation that cannot be written to works without the archive, a little slower.
  }
}

function commonOptions() {
  const variables = ["JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "TYPESHIFT_JAVA_OPTIONS"];
  const chosen = variables.map((name) => process.env[name]).join(" ");
  return [`@${path.join(__dirname, "java.options")}`, ...collector(chosen), `-Dtypeshift.tsc=${findTypeScript()}`];
}

/** Runs the user's command. If `isBroken` explains a failure, `otherwise` takes over. */
function start(java, options, program, { isBroken = () => false, otherwise = () => {} } = {}) {
  const words = [
    ...options,
    `-Dtypeshift.terminal=${tty.isatty(1) ? "out" : ""},${tty.isatty(2) ? "err" : ""}`,
    `-Dtypeshift.launcher=${process.pid}`,
    `-Dtypeshift.locale=${process.env.LC_ALL ?? ""}`,
    ...(process.env.TYPESHIFT_JAVA_OPTIONS?.match(/\S+/g) ?? []),
    ...program,
    ...process.argv.slice(2),
  ];
  const child = spawn(java, words, { env, stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
  child.on("error", (error) => (isBroken() ? otherwise() : fail(`cannot start Java: ${error.message}`)));
  child.on("exit", (status, signal) => {
    if (status && isBroken()) otherwise();
    else process.exit(status ?? 128 + os.constants.signals[signal]);
  });
}

function startWithSystemJava() {
  if (!fs.existsSync(jar)) fail("the jar is not built; run `npm run prepare` in the package");
  const java = findJava();
  const archive = java && archiveFor(java);
  const isKnown = java && fs.existsSync(archive);
  if (!isKnown && !(java && isRecent(java))) fail("needs Java 17 or later, on the PATH or in JAVA_HOME");

  const options = commonOptions();
  if (!isKnown) train(java, options, archive);
  start(java, [...options, `-XX:SharedArchiveFile=${archive}`], ["-jar", jar]);
}

function main() {
  const runtime = findRuntime();
  if (!runtime) return startWithSystemJava();
  // A runtime does not start where the C library is older than the one that it was built for.
  const isBroken = () => spawnSync(runtime, ["-Xinternalversion"], { env: {}, stdio: "ignore" }).status !== 0;
  start(runtime, commonOptions(), MAIN_MODULE, { isBroken, otherwise: startWithSystemJava });
}

main();
