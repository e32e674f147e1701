// Each build turns the `src` of a project into `built/src`. A file that a tool refuses becomes one that throws its message.
"use strict";

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const amaro = require("amaro");
const { transformFileSync } = require("@babel/core");
const esbuild = require("esbuild");

const CODE = /\.[cm]?[jt]s$/;

function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

function sources(project) {
  return fs.readdirSync(path.join(project, "src"), { recursive: true }).filter((name) => /\.\w+$/.test(name) && !/\.d\.[cm]?ts$/.test(name)).map((name) => path.join("src", name));
}

async function eachFile(project, names, compile, rename = (name) => name.replace(/ts$/, "js")) {
  for (const name of names) {
    const file = path.join(project, name);
    let text;
    try {
      text = CODE.test(name) ? await compile(file) : fs.readFileSync(file);
    } catch (error) {
      text = `throw new Error(${JSON.stringify(`not built: ${error.errors?.[0].text ?? error.message}`)});`;
    }
    write(path.join(project, "built", rename(name)), text);
  }
}

function tsc(project) {
  const ran = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", "--outDir", "built", "--rootDir", "."], { cwd: project, encoding: "utf8" });
  if (!fs.existsSync(path.join(project, "built"))) throw new Error(`tsc emitted nothing in ${project}\n${ran.stdout}${ran.stderr}`);
}

function babel(project) {
  return eachFile(project, sources(project), (file) => transformFileSync(file, { cwd: project }).code);
}

async function esbuildOne(file, options) {
  const result = await esbuild.build({ entryPoints: [file], platform: "node", write: false, logLevel: "silent", ...options });
  return result.outputFiles[0].text;
}

function esbuildFiles(project) {
  return eachFile(project, sources(project), (file) => esbuildOne(file, { format: "cjs" }));
}

function esbuildBundle(project) {
  const mains = sources(project).filter((name) => path.basename(name).startsWith("main."));
  return eachFile(project, mains, (file) => esbuildOne(file, { bundle: true, format: /\.m[jt]s$/.test(file) ? "esm" : "cjs" }));
}

/** Node keeps the files' names when it strips types, so a specifier must name the TypeScript file. */
function strip(project) {
  const stripped = (file) => amaro.transformSync(fs.readFileSync(file, "utf8"), { mode: "strip-only" }).code;
  return eachFile(project, sources(project), (file) => (file.endsWith("ts") ? stripped(file) : fs.readFileSync(file)), (name) => name);
}

module.exports = { tsc, babel, esbuildFiles, esbuildBundle, strip, write };
