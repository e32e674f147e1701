// Builds and packs the package in the working folder, which is a copy, and then loads the packed
// files as a package that depends on it would. It reads request.json and writes answer.json.
import { execSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** @typedef {{ runner: string, packs: boolean, specifiers?: string[] }} Request */

/** @type {Request} */
const request = JSON.parse(fs.readFileSync(new URL("request.json", import.meta.url), "utf8"));
const manifest = JSON.parse(fs.readFileSync("package.json", "utf8"));

/** @param {string} script */
function run(script) {
  if (manifest.scripts?.[script]) {
    const { status } = spawnSync(`${request.runner} run ${script}`, { shell: true, stdio: "inherit" });
    if (status !== 0) process.exit(1);
  }
}

/** @returns {string[]} */
function packedFiles() {
  // Scripts may print, so they run by themselves, in the order of `npm pack`.
  run("prepack");
  run("prepare");
  const said = execSync("npm pack --dry-run --json --ignore-scripts", { encoding: "utf8", maxBuffer: 1 << 28 });
  const packed = JSON.parse(said.slice(said.search(/^[[{]$/m)));
  return Object.values(packed)[0].files.map((/** @type {{ path: string }} */ file) => file.path);
}

/**
 * Installs the files below the package, from where its dependencies are still found.
 * @param {string[]} files
 */
function install(files) {
  const user = fs.mkdtempSync(path.resolve(".typeshift-user-"));
  fs.writeFileSync(path.join(user, "package.json"), "{}");
  for (const file of files) {
    fs.cpSync(file, path.join(user, "node_modules", manifest.name, file));
  }
  return user;
}

/** The subpaths that package.json offers by name. */
function entryPoints() {
  const subpaths = Object.keys(manifest.exports ?? {}).filter((key) => key.startsWith("./") && !key.includes("*"));
  return [manifest.name, ...subpaths.map((subpath) => manifest.name + subpath.slice(1))];
}

/**
 * The specifiers of single files, which are resolved and not run.
 * @param {string[]} files
 */
function deepImports(files) {
  const code = files.filter((file) => /\.[cm]?js$/.test(file));
  if (!manifest.exports) {
    const inner = code.filter((file) => !/(^|\/)(tests?|specs?|__tests__|bin|scripts|examples?|bench\w*)[/.]|[._-](test|spec)\./.test(file));
    return inner.map((file) => `${manifest.name}/${file}`);
  }
  return Object.entries(manifest.exports).flatMap(([key, target]) => {
    const [start = "", end = ""] = /"\.\/([^"]*)\*([^"]*js)"/.exec(JSON.stringify(target))?.slice(1) ?? [];
    return code
      .filter((file) => end && file.startsWith(start) && file.endsWith(end))
      .map((file) => manifest.name + key.slice(1).replace("*", file.slice(start.length, -end.length)));
  });
}

/**
 * The names that `import` and `require` see, or null if neither loads it. Each runs apart, since
 * a package may end the process or keep it alive.
 * @param {string} user
 * @param {string} specifier
 */
function exportedNames(user, specifier) {
  const answer = path.join(user, "names.json");
  const names = ["await import(specifier)", "createRequire(process.cwd() + '/')(specifier)"].map((load) => {
    fs.rmSync(answer, { force: true });
    const probe = `import fs from "node:fs"; import { createRequire } from "node:module";
      const [specifier, answer] = process.argv.splice(1);
      fs.writeFileSync(answer, JSON.stringify(Object.keys(${load} ?? {})));
      process.exit();`;
    spawnSync(process.execPath, ["--input-type=module", "-e", probe, specifier, answer], { cwd: user, stdio: "ignore", timeout: 30_000 });
    return fs.existsSync(answer) ? /** @type {string[]} */ (JSON.parse(fs.readFileSync(answer, "utf8"))) : null;
  });
  return names.some(Boolean) ? [...new Set(names.flatMap((each) => each ?? []))] : null;
}

/**
 * @param {string} user
 * @param {string} specifier
 */
function resolves(user, specifier) {
  try {
    return Boolean(createRequire(user + path.sep).resolve(specifier));
  } catch {
    return false;
  }
}

run("build");
const files = request.packs ? packedFiles() : [];
/** @type {Record<string, string[]>} */
const entries = {};
if (request.packs) {
  const user = install(files);
  const loaded = new Set(entryPoints());
  const commands = typeof manifest.bin === "string" ? { [manifest.name]: manifest.bin } : (manifest.bin ?? {});
  for (const specifier of request.specifiers ?? [...loaded, ...deepImports(files)]) {
    const names = loaded.has(specifier) ? exportedNames(user, specifier) : resolves(user, specifier) ? [] : null;
    if (names) entries[specifier] = names;
  }
  for (const [name, file] of Object.entries(commands)) {
    if (files.includes(path.posix.normalize(file))) entries[`the command ${name}`] = [];
  }
  fs.rmSync(user, { recursive: true });
}
fs.writeFileSync(new URL("answer.json", import.meta.url), JSON.stringify({ files, entries }));
