// Checks a project as the vue-tsc whose script is the first argument does, and stays for the next
// round. It answers the requests that TscServer sends to `tsc --api`.
"use strict";
const { createRequire } = require("node:module");
const path = require("node:path");

const load = createRequire(require("node:fs").realpathSync(process.argv[2]));
const ts = load("typescript");

/** What vue-tsc would hand to tsc. That differs between its versions, so it is asked. */
function pluginsOfVueTsc() {
  let plugins;
  load("@volar/typescript/lib/quickstart/runTsc").runTsc = (/** @type {unknown[]} */ ...given) => {
    plugins = given.find((it) => typeof it === "function");
  };
  load("..").run();
  return plugins;
}

const plugins = pluginsOfVueTsc();

/** @type {Map<string, {text: string, file: unknown}>} */
const parsed = new Map();

/** A host that parses a file again only if its text has changed. @param {object} options */
function hostFor(options) {
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode?.ParseForTypeErrors;
  host.getSourceFile = (/** @type {string} */ name, /** @type {unknown} */ language) => {
    const text = host.readFile(name);
    if (text !== undefined && parsed.get(name)?.text !== text) {
      parsed.set(name, { text, file: ts.createSourceFile(name, text, language) });
    }
    return text === undefined ? undefined : parsed.get(name)?.file;
  };
  return host;
}

/** Reads the configuration, and gives a function that makes the program. @param {string} config */
function open(config) {
  const { config: json } = ts.readConfigFile(config, ts.sys.readFile);
  const read = ts.parseJsonConfigFileContent(json, ts.sys, path.dirname(config), undefined, config);
  const options = { ...read.options, allowNonTsExtensions: true };
  const create = load("@volar/typescript").proxyCreateProgram(ts, ts.createProgram, plugins);
  return () =>
    create({
      rootNames: read.fileNames,
      options,
      host: hostFor(options),
      configFileParsingDiagnostics: read.errors,
    });
}

let configPath = "";
/** @type {() => any} */
let makeProgram;
/** @type {any} */
let program;

/** @param {any} chain @returns {object} */
function wording(chain) {
  return typeof chain === "string"
    ? { text: chain }
    : { text: chain.messageText, messageChain: chain.next?.map(wording) };
}

/** @param {any} found @returns {object} */
function diagnostic(found) {
  const { file, start, length, code, category } = found;
  const place = file && {
    fileName: file.fileName,
    startPosition: ts.getLineAndCharacterOfPosition(file, start),
    endPosition: ts.getLineAndCharacterOfPosition(file, start + length),
  };
  const relatedInformation = found.relatedInformation?.map(diagnostic);
  return { code, category, relatedInformation, ...wording(found.messageText), ...place };
}

/** @param {string} method @param {string[]} names */
function inFiles(method, names) {
  const files = names.map((name) => program.getSourceFile(name)).filter(Boolean);
  return files.flatMap((file) => program[method](file)).map(diagnostic);
}

const snapshot = { snapshot: 1, projects: [{ handle: 1 }] };

/** @type {Record<string, (parameters: any) => unknown>} */
const methods = {
  initialize: () => null,
  release: () => null,
  createSnapshot({ openProjects }) {
    configPath = openProjects[0];
    return methods.updateSnapshot({ changes: { fileNotifications: {} } });
  },
  updateSnapshot({ changes }) {
    const edited = changes.fileNotifications.changed;
    if (!edited || edited.includes(configPath)) {
      makeProgram = open(configPath);
    }
    program = makeProgram();
    return snapshot;
  },
  getConfigFileParsingDiagnostics: () => program.getConfigFileParsingDiagnostics().map(diagnostic),
  getSyntacticDiagnostics: () => program.getSyntacticDiagnostics().map(diagnostic),
  getProgramDiagnostics: () => program.getOptionsDiagnostics().map(diagnostic),
  getSemanticDiagnostics: ({ files }) => inFiles("getSemanticDiagnostics", files),
  getDeclarationDiagnostics: ({ files }) => inFiles("getDeclarationDiagnostics", files),
};

// The answers own the standard output.
console.log = console.error;

let pending = Buffer.alloc(0);
process.stdin.on("data", (/** @type {Buffer} */ chunk) => {
  pending = Buffer.concat([pending, chunk]);
  const start = pending.indexOf("\r\n\r\n") + 4;
  const length = Number(/\d+/.exec(pending.toString("ascii", 0, start)));
  if (start > 3 && pending.length >= start + length) {
    const { id, method, params } = JSON.parse(pending.toString("utf8", start, start + length));
    pending = pending.subarray(start + length);
    const answer = JSON.stringify({ id, result: methods[method](params) });
    process.stdout.write(`Content-Length: ${Buffer.byteLength(answer)}\r\n\r\n${answer}`);
  }
});
