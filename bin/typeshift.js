#!/usr/bin/env node
// The command of the npm package: finds Java, and starts the jar with the pinned TypeScript.
"use strict";

const { spawn, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const tty = require("node:tty");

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
  const name = process.platform === "win32" ? "java.exe" : "java";
  return folders.map((folder) => path.join(folder, name)).find((file) => fs.existsSync(file));
}

function isRecent(java) {
  const { stderr } = spawnSync(java, ["-version"], { encoding: "utf8" });
  return Number(/version "(\d+)/.exec(stderr ?? "")?.[1]) >= 17;
}

function findTypeScript() {
  const folders = require.resolve.paths("typescript").map((modules) => path.join(modules, "typescript"));
  return folders.find((folder) => fs.existsSync(folder)) ?? "";
}

/** See java.options. A file of options may hold any choice. */
function collector() {
  const variables = ["JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "TYPESHIFT_JAVA_OPTIONS"];
  const chosen = variables.map((name) => process.env[name]).join(" ");
  if (/Use.*GC|Tenure|AggressiveHeap|@|Flags=|OptionsFile=/s.test(chosen)) return [];
  return ["-XX:+UseParallelGC", "-XX:+AlwaysTenure", ...(/-Xm[xsn]|HeapSize|RAM/.test(chosen) ? [] : ["-Xmn384m"])];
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

function main() {
  if (!fs.existsSync(jar)) fail("the jar is not built; run `npm run prepare` in the package");
  const java = findJava();
  const archive = java && archiveFor(java);
  const isKnown = java && fs.existsSync(archive);
  if (!isKnown && !(java && isRecent(java))) fail("needs Java 17 or later, on the PATH or in JAVA_HOME");

  const options = [`@${path.join(__dirname, "java.options")}`, ...collector(), `-Dtypeshift.tsc=${findTypeScript()}`];
  if (!isKnown) train(java, options, archive);
  options.push(
    `-XX:SharedArchiveFile=${archive}`,
    `-Dtypeshift.terminal=${tty.isatty(1) ? "out" : ""},${tty.isatty(2) ? "err" : ""}`,
    `-Dtypeshift.launcher=${process.pid}`,
    `-Dtypeshift.locale=${process.env.LC_ALL ?? ""}`,
    ...(process.env.TYPESHIFT_JAVA_OPTIONS?.match(/\S+/g) ?? []),
  );
  const child = spawn(java, [...options, "-jar", jar, ...process.argv.slice(2)], { env, stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
  child.on("error", (error) => fail(`cannot start Java: ${error.message}`));
  child.on("exit", (status, signal) => process.exit(status ?? 128 + os.constants.signals[signal]));
}

main();
