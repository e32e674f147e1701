// Links the jar and the parts of the JDK that it uses into a runtime, with an archive of its classes.
"use strict";

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { JAVA, MODULE, MAIN_MODULE, collector } = require("./jvm");

const home = path.join(__dirname, "..");

/**
 * @param {string} command
 * @param {string[]} words
 * @param {number} [worstStatus]
 * @returns {string} its standard output
 */
function run(command, words, worstStatus = 0) {
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  const { status, stdout, stderr, error } = spawnSync(command, words, { env, encoding: "utf8", maxBuffer: Infinity });
  if (status === null || status > worstStatus) throw new Error(`${command} failed: ${error?.message ?? stdout + stderr}`);
  return stdout;
}

/** @param {string} name */
const jdkTool = (name) => (process.env.JAVA_HOME ? path.join(process.env.JAVA_HOME, "bin", name) : name);

/**
 * An archive of a jar's classes holds only while the jar keeps its path and its time, and npm keeps neither.
 * One of a linked module's classes holds anywhere.
 *
 * @param {string} jar
 * @param {string} version
 * @param {string} scratch
 * @returns {string} a copy of the jar that is a module
 */
function asModule(jar, version, scratch) {
  // Only our own classes count: StringTemplate's debugger, which never runs, would bring in all of Swing.
  const needed = run(jdkTool("jdeps"), ["--print-module-deps", "--ignore-missing-deps", "-include", "typeshift\\..*", jar]);
  const requires = needed.trim().split(",").map((name) => `requires ${name};`);
  const source = path.join(scratch, "module-info.java");
  fs.writeFileSync(source, `open module ${MODULE} { ${requires.join(" ")} }`);
  run(jdkTool("javac"), ["--patch-module", `${MODULE}=${jar}`, "-d", scratch, source]);
  const modular = path.join(scratch, `${MODULE}.jar`);
  fs.copyFileSync(jar, modular);
  run(jdkTool("jar"), ["--update", "--file", modular, "--module-version", version, "-C", scratch, "module-info.class"]);
  return modular;
}

/**
 * One run on the examples and some fixtures lists the classes that it loads. The JVM finds the archive by itself.
 *
 * @param {string} runtime
 * @param {string} scratch
 */
function archiveClasses(runtime, scratch) {
  const java = path.join(runtime, "bin", JAVA);
  const tsc = path.join(home, "node_modules", "typescript");
  const options = [`@${path.join(__dirname, "java.options")}`, ...collector(""), `-Dtypeshift.tsc=${tsc}`];
  const fixtures = path.join(home, "approved", "fixtures");
  const some = fs.readdirSync(fixtures).filter((name) => /^[imrtw].*-/.test(name));
  const projects = [path.join(home, "examples"), ...some.map((name) => path.join(fixtures, name))];
  const classes = path.join(scratch, "classes");
  // Some fixtures hold errors on purpose.
  run(java, [...options, `-XX:DumpLoadedClassList=${classes}`, ...MAIN_MODULE, "migrate", ...projects], 1);
  run(java, [...options, "-Xshare:dump", `-XX:SharedClassListFile=${classes}`, ...MAIN_MODULE]);
}

/**
 * @param {string} jar
 * @param {string} version
 * @param {string} runtime the folder to make
 * @param {string} scratch an empty folder
 */
function linkRuntime(jar, version, runtime, scratch) {
  const trimmed = ["--strip-java-debug-attributes", "--no-header-files", "--no-man-pages"];
  // Debian's JDK keeps hundreds of megabytes of symbols in its libraries. The plug-in exists on Linux alone.
  if (process.platform === "linux") trimmed.push("--strip-native-debug-symbols", "exclude-debuginfo-files");
  run(jdkTool("jlink"), ["--module-path", asModule(jar, version, scratch), "--add-modules", MODULE, ...trimmed, "--output", runtime]);
  archiveClasses(runtime, scratch);
}

module.exports = { linkRuntime };
