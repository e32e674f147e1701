// Loaded first into each Node process and worker of a recorded command. It hands the project's
// files, with their probes, to whatever loads them.
"use strict";

const fs = require("node:fs");
const Module = require("node:module");
const { join } = require("node:path");
const { URL, fileURLToPath, pathToFileURL } = require("node:url");
const vm = require("node:vm");
const { hookChildren } = require("./children.cjs");
const { files, mark, instrumented, withProbes, original } = require("./plan.cjs");
const { watchOf, flushAll } = require("./watch.cjs");

/** The name by which instrumented code finds the recorder. */
const GLOBAL = "__typeshift";

/**
 * The functions by which runners read a file that they go on to compile and run themselves. Node 20
 * does the same for what a `require`d ES module imports, without asking its hooks.
 */
const LOADERS = /[\\/]jest-runtime[\\/]|[\\/]@jest[\\/]transform[\\/]|[\\/]vite[\\/].* loadAndTransform$|[\\/]tsx[\\/]dist[\\/]|^node:.* getSourceSync$/;
/** The packages that run the project's code under a global object of their own. */
const SANDBOXES = /[\\/](jest-environment-[\w-]+|jsdom|vitest)[\\/]/;

/** Whether the caller of a function is one that the pattern names. @param {Function} callee @param {RegExp} pattern */
function isCalledBy(callee, pattern) {
  const { prepareStackTrace, stackTraceLimit } = Error;
  /** @type {{ stack?: NodeJS.CallSite[] }} */
  const trace = {};
  try {
    Error.prepareStackTrace = (_, sites) => sites;
    Error.stackTraceLimit = 1;
    Error.captureStackTrace(trace, callee);
    return (trace.stack ?? []).some((site) => pattern.test(`${site.getFileName()} ${site.getFunctionName()}`));
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

/** @param {object} global */
function expose(global) {
  if (!Object.hasOwn(global, GLOBAL)) Object.defineProperty(global, GLOBAL, { value: watchOf, configurable: true });
}

/** It goes first, so that a hook such as Babel's, which wraps this one, compiles the probes too. */
function hookCommonJs() {
  const { _extensions: extensions } = /** @type {any} */ (Module);
  const load = extensions[".js"];
  extensions[".js"] = function (/** @type {any} */ module, /** @type {string} */ path) {
    if (files[path] !== undefined) {
      const { _compile: compile } = module;
      Object.defineProperty(module, "_compile", {
        configurable: true,
        writable: true,
        value: (/** @type {string} */ text, /** @type {unknown[]} */ ...rest) => compile.call(module, instrumented(path, text), ...rest),
      });
    }
    return load.call(this, module, path);
  };
}

function hookModules() {
  const { register, registerHooks } = /** @type {any} */ (Module);
  if (registerHooks) {
    registerHooks({ load: (/** @type {string} */ url, /** @type {unknown} */ context, /** @type {Function} */ next) => withProbes(url, next(url, context)) });
  } else if (register) {
    register(pathToFileURL(join(__dirname, "hooks.mjs")));
  } else {
    mark("old-node");
  }
}

/** @param {unknown} file a path, a URL or a descriptor */
function watchedPath(file) {
  const path = file instanceof URL && file.protocol === "file:" ? fileURLToPath(file) : file;
  return typeof path === "string" && files[path] !== undefined ? path : undefined;
}

/** @param {string} path @param {unknown} content */
function asRead(path, content) {
  const text = instrumented(path, String(content));
  return typeof content === "string" ? text : Buffer.from(text);
}

/** Everything else that reads a source, as a linter does, gets the file as it is. */
function hookRunners() {
  const { readFileSync } = fs;
  const { readFile } = fs.promises;
  const { createContext } = vm;
  /** @param {any[]} given @returns {any} */
  function readNow(...given) {
    const content = Reflect.apply(readFileSync, fs, given);
    const path = watchedPath(given[0]);
    return path && isCalledBy(readNow, LOADERS) ? asRead(path, content) : content;
  }
  /** @param {any[]} given @returns {any} */
  function readLater(...given) {
    const content = Reflect.apply(readFile, fs.promises, given);
    const path = watchedPath(given[0]);
    return path && isCalledBy(readLater, LOADERS) ? content.then((/** @type {unknown} */ it) => asRead(path, it)) : content;
  }
  /** @param {any[]} given */
  function create(...given) {
    const context = Reflect.apply(createContext, vm, given);
    if (isCalledBy(create, SANDBOXES)) expose(context);
    return context;
  }
  fs.readFileSync = readNow;
  fs.promises.readFile = readLater;
  vm.createContext = create;
}

/** A program that reads a function's source gets its author's text. */
function hookSources() {
  const sourceOf = Function.prototype.call.bind(Function.prototype.toString);
  const native = Function.prototype.toString;
  const { toString } = {
    /** @returns {string} */
    toString() {
      const source = sourceOf(this === toString ? native : this);
      return source.includes(GLOBAL) ? original(source) : source;
    },
  };
  // oxlint-disable-next-line no-extend-native -- It is replaced, and nothing is added.
  Object.defineProperty(Function.prototype, "toString", { value: toString });
}

// In a run that records a run, the outer one has the global.
if (!Object.hasOwn(globalThis, GLOBAL)) {
  mark("started");
  expose(globalThis);
  hookCommonJs();
  // Node's own loader keeps the `readFileSync` that it finds at its first use.
  hookRunners();
  if (fs.existsSync(join(__dirname, "has-modules"))) hookModules();
  hookChildren();
  hookSources();
  process.on("exit", flushAll);
}
