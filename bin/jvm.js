// What the npm launcher and the making of a platform's runtime must agree on.
"use strict";

const JAVA = process.platform === "win32" ? "java.exe" : "java";

const MODULE = "typeshift";
const MAIN_MODULE = ["--module", `${MODULE}/typeshift.internal.cli.Main`];

/**
 * @param {string} [platform] such as `linux-x64`
 * @returns {string} the name of the package that holds its runtime
 */
function platformPackage(platform = `${process.platform}-${process.arch}`) {
  return `@typeshift/${platform}`;
}

/**
 * See java.options. A file of options may hold any choice.
 *
 * @param {string} chosen the user's own options
 * @returns {string[]}
 */
function collector(chosen) {
  if (/Use.*GC|Tenure|AggressiveHeap|@|Flags=|OptionsFile=/s.test(chosen)) return [];
  const heap = /-Xm[xsn]|HeapSize|RAM/.test(chosen) ? [] : ["-Xmn384m", "-XX:+UseCompressedOops"];
  return ["-XX:+UseParallelGC", "-XX:+AlwaysTenure", ...heap];
}

module.exports = { JAVA, MODULE, MAIN_MODULE, platformPackage, collector };
