// Puts programs into one project, and migrates, builds and runs them together.
"use strict";

const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { devDependencies } = require("../../package.json");
const { write } = require("./builds");
const { difference, warningsOf } = require("./compare");

const INSTALLED = path.join(__dirname, "../../node_modules");
const LIMITS = { encoding: "utf8", maxBuffer: Infinity, timeout: 600_000 };

function compiler(version, scratch) {
  if (!version) return path.join(INSTALLED, "typescript");
  const prefix = path.join(scratch, `typescript-${version}`);
  if (!fs.existsSync(prefix)) execFileSync("npm", ["install", "--silent", "--prefer-offline", "--no-audit", "--prefix", prefix, `typescript@${version}`]);
  return path.join(prefix, "node_modules/typescript");
}

function create(project, programs, setup, typescript) {
  const tools = ["@types/node", ...(setup.tools ?? [])];
  const manifest = {
    private: true,
    type: setup.layout === "module" ? "module" : undefined,
    devDependencies: Object.fromEntries(tools.map((tool) => [tool, devDependencies[tool]])),
    ...setup.manifest,
  };
  write(path.join(project, "package.json"), JSON.stringify(manifest, null, 2));
  if (setup.options) write(path.join(project, "tsconfig.json"), JSON.stringify({ compilerOptions: setup.options, include: ["src"] }, null, 2));
  for (const tool of [...tools, "undici-types", "typescript"]) {
    const link = path.join(project, "node_modules", tool);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(tool === "typescript" ? typescript : path.join(INSTALLED, tool), link);
  }
  for (const { folder, files } of programs) {
    for (const [name, text] of Object.entries(files)) write(path.join(project, "src", folder, name), text);
  }
}

/** A program that ends or hangs the process is noted as such, and the rest go on in a new one. */
function observe(root, programs, { layout, mainOnly, keepsNames }) {
  const located = programs.map(({ folder, modules }) => ({
    modules: modules.slice(0, mainOnly ? 1 : undefined).map(({ name, format }) => {
      const file = path.join(root, "src", folder, name);
      return { name, format, file: keepsNames && !fs.existsSync(file) ? file.replace(/js$/, "ts") : file };
    }),
  }));
  const strippedType = keepsNames && layout;
  const seen = [];
  while (seen.length < programs.length) {
    const input = JSON.stringify({ programs: located.slice(seen.length), strippedType });
    const ran = spawnSync(process.execPath, ["--no-warnings", path.join(__dirname, "observe.js")], { ...LIMITS, input, timeout: 60_000 });
    seen.push(...ran.stdout.split("\n").filter(Boolean).map((line) => JSON.parse(line)));
    if (seen.length < programs.length) seen.push({ printed: [], exports: {}, threw: `the process ended: ${ran.error?.message ?? ran.stderr}` });
  }
  return seen;
}

function migrate(project, typeshift, args) {
  const ran = spawnSync(typeshift, ["migrate", "--write", "--format", "json", ...args], { ...LIMITS, cwd: project });
  const result = ran.stdout?.startsWith("{") && JSON.parse(ran.stdout);
  if (!result?.written) throw new Error(`typeshift wrote nothing in ${project}\n${ran.error ?? ran.stderr}${ran.stdout?.slice(0, 2000)}`);
  write(path.join(project, "messages.json"), JSON.stringify(result.messages, null, 2));
  return result;
}

function convertedFiles(program, changes) {
  const isEsModule = ({ name }) => /^(export (?!=|type |interface |declare )|import (?!type |\w+ =))/m.test(changes.find(({ from }) => from === `src/${program.folder}/${name}`)?.text ?? "");
  return new Set(program.modules.filter((module) => module.format === "cjs" && isEsModule(module)).map(({ name }) => name));
}

function hasNewClass({ folder }, changes) {
  return changes.some(({ from, text }) => from?.startsWith(`src/${folder}/`) && /(?<!declare )class (Shape|Parent|Owner|Box)\d/.test(text));
}

/** Returns for each program whether the original runs, the warnings about it, and its first difference. */
async function runBatch({ programs, setup, flags, typeshift, scratch, folder }) {
  const [original, migrated] = [path.join(folder, "before"), path.join(folder, "after")];
  for (const project of [original, migrated]) create(project, programs, setup, compiler(setup.version, scratch));

  // Where the project had its tool before, the result may do what the original did with that tool or without it.
  const baselines = [observe(original, programs, { layout: setup.layout })];
  if (setup.buildsOriginal) {
    await setup.build(original);
    baselines.unshift(observe(path.join(original, "built"), programs, setup));
  }
  const { messages, changes } = migrate(migrated, typeshift, [...flags, ...(setup.selection ?? ["src"])]);
  await setup.build(migrated);
  const results = observe(path.join(migrated, "built"), programs, setup);

  return programs.map((program, i) => {
    const converted = flags.includes("esm") ? convertedFiles(program, changes) : new Set();
    const unusable = baselines[0][i].threw;
    const usable = baselines.map((baseline) => baseline[i]).filter(({ threw }) => !threw);
    return {
      program,
      unusable,
      warnings: warningsOf(program, messages, setup),
      difference: !unusable && difference(usable, results[i], converted),
      modernised: converted.size > 0 || hasNewClass(program, changes),
    };
  });
}

module.exports = { runBatch };
