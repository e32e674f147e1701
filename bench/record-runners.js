// Records a small project under each test runner, as CommonJS and as ES modules, with the Node on the PATH.
// node bench/record-runners.js [REGEX]
"use strict";

const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { typeshift, emptyFolder } = require("./measure");

const PACKAGES = ["ava@6.4.1", "jest@30.5.2", "mocha@12.0.3", "tape@5.12.0", "vitest@3.2.7"];

/** `from` is the module that gives `test`, where that is no global; `end` finishes a test. */
const RUNNERS = {
  node: { script: "node --test", from: "node:test" },
  mocha: { script: "mocha", test: "it" },
  tape: { script: "tape test/a.test.js", from: "tape", end: "t.end();" },
  ava: { script: "ava", from: "ava", end: "t.pass();" },
  jest: { script: "jest", moduleScript: "NODE_OPTIONS=--experimental-vm-modules jest" },
  vitest: { script: "vitest run --globals" },
};

const TWICE = `function (x) {
  if (x === null) throw new Error("no value");
  return x + x;
};`;
const SEEN = '"calls":1,"threw":1,"arguments":[["number"]],"rejected":[["null"]],"result":["number"]';

function filesFor({ script, moduleScript = script, from, test = "test", end = "" }, type) {
  const isModule = type === "module";
  const load = (names, source) => (isModule ? `import ${names} from "${source}";` : `const ${names} = require("${source}");`);
  return {
    "package.json": JSON.stringify({ type, scripts: { test: isModule ? moduleScript : script } }),
    "lib.js": `${isModule ? "export const twice" : "exports.twice"} = ${TWICE}`,
    "test/a.test.js": `${from ? load("test", from) : ""}
      ${load("{ twice }", "../lib.js")}
      ${test}("twice", (${from ? "t" : ""}) => {
        twice(1);
        try { twice(null); } catch (error) { console.log("thrown at", /lib.js:\\d+/.exec(error.stack)[0]); }
        ${end}
      });`,
  };
}

const home = emptyFolder();
execFileSync("npm", ["install", "--prefix", home, "--ignore-scripts", "--silent", ...PACKAGES], { stdio: "inherit" });
for (const [name, runner] of Object.entries(RUNNERS).filter(([it]) => new RegExp(process.argv[2] ?? "").test(it))) {
  for (const type of ["commonjs", "module"]) {
    const cwd = path.join(home, `${name}-${type}`);
    fs.mkdirSync(path.join(cwd, "test"), { recursive: true });
    for (const [file, text] of Object.entries(filesFor(runner, type))) fs.writeFileSync(path.join(cwd, file), text);
    const { status, stdout } = spawnSync(`${typeshift} record --out run.observed -- npm test 2>&1 && cat run.observed`, { cwd, shell: true, encoding: "utf8" });
    const works = status === 0 && stdout.includes("thrown at lib.js:2") && stdout.includes(SEEN);
    console.log(`${name}, ${type}: ${works ? "recorded" : `failed\n${stdout}`}`);
    if (!works) process.exitCode = 1;
  }
}
