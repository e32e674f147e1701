// Keeps the recorder in the processes and workers that are given a NODE_OPTIONS of their own, or none.
"use strict";

const children = /** @type {any} */ (require("node:child_process"));
const threads = /** @type {any} */ (require("node:worker_threads"));
const { option } = require("./plan.cjs");

/** As in the script `NODE_OPTIONS=--experimental-vm-modules jest`. */
const ASSIGNMENT = /(?:^|[;&]) *(?:export |env |\w+=[^\s"']* )*NODE_OPTIONS=/g;
const PAIR = "NODE_OPTIONS=";

/** @param {unknown} theirs */
const withOption = (theirs = "") => (String(theirs).includes(option) ? String(theirs) : `${option} ${theirs}`);

/** @param {any} options */
function withRecorder(options) {
  const env = options?.env;
  if (typeof env !== "object" || env === null) return options;
  // Node passes on inherited variables too.
  /** @type {Record<string, unknown>} */
  const copy = {};
  for (const name in env) copy[name] = env[name];
  return { ...options, env: { ...copy, NODE_OPTIONS: withOption(env.NODE_OPTIONS) } };
}

/** The shell joins the quoted option to whatever follows it. @param {string} script */
const inScript = (script) => script.replace(ASSIGNMENT, (start) => `${start}'${option.replaceAll("'", "'\\''")} '`);

/** Every asynchronous way to start a process ends in this method. */
function hookSpawn() {
  const { spawn } = children.ChildProcess.prototype;
  children.ChildProcess.prototype.spawn = function (/** @type {{ file: string, args?: string[], envPairs?: string[] }} */ options) {
    const { file, args = [], envPairs = [] } = options;
    const theirs = envPairs.find((pair) => pair.startsWith(PAIR));
    const isScript = /(^|\/)(ba|da|z)?sh$/.test(file) && args[1] === "-c";
    return spawn.call(this, {
      ...options,
      args: args.map((word, i) => (isScript && i === 2 ? inScript(word) : word)),
      envPairs: [...envPairs.filter((pair) => pair !== theirs), PAIR + withOption(theirs?.slice(PAIR.length))],
    });
  };
}

function hookChildren() {
  hookSpawn();
  for (const name of ["spawnSync", "execSync", "execFileSync"]) {
    children[name] = new Proxy(children[name], { apply: (run, self, given) => Reflect.apply(run, self, given.map(withRecorder)) });
  }
  threads.Worker = new Proxy(threads.Worker, { construct: (Worker, given, target) => Reflect.construct(Worker, given.map(withRecorder), target) });
}

module.exports = { hookChildren };
