// Leaves two tarballs in dist/npm: the main package, and the runtime for this platform that it takes as an optional dependency.
"use strict";

const { execSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { platformPackage } = require("./jvm");
const { linkRuntime } = require("./runtime");

const PLATFORMS = ["darwin-arm64", "darwin-x64", "linux-arm64", "linux-x64", "win32-arm64", "win32-x64"];

const home = path.join(__dirname, "..");
const out = path.join(home, "dist", "npm");
const manifest = JSON.parse(fs.readFileSync(path.join(home, "package.json"), "utf8"));

/**
 * @param {string} folder
 * @param {object} itsManifest
 */
function pack(folder, itsManifest) {
  fs.writeFileSync(path.join(folder, "package.json"), `${JSON.stringify(itsManifest, null, 2)}\n`);
  // On Windows npm is a batch file, which only a shell can start.
  const name = execSync("npm pack --silent --ignore-scripts", { cwd: folder, encoding: "utf8" }).trim();
  fs.copyFileSync(path.join(folder, name), path.join(out, name));
  console.log(`dist/npm/${name}  ${(fs.statSync(path.join(out, name)).size / 1e6).toFixed(1)} MB`);
}

/**
 * Only the tarball names the runtimes, so that `npm install` in a clone fetches none.
 *
 * @param {string} folder
 */
function packMain(folder) {
  for (const name of [...manifest.files, "README.md", "LICENSE"]) {
    fs.cpSync(path.join(home, name), path.join(folder, name), { recursive: true });
  }
  const optionalDependencies = Object.fromEntries(PLATFORMS.map((platform) => [platformPackage(platform), manifest.version]));
  pack(folder, { ...manifest, scripts: undefined, devDependencies: undefined, optionalDependencies });
}

/**
 * @param {string} folder
 * @param {string} scratch
 */
function packRuntime(folder, scratch) {
  const linked = path.join(scratch, "runtime");
  linkRuntime(path.join(home, "dist", "typeshift.jar"), manifest.version, linked, scratch);
  // npm leaves links out, and the JDK's licences are links to each other.
  fs.cpSync(linked, path.join(folder, "runtime"), { recursive: true, dereference: true });
  fs.copyFileSync(path.join(home, "LICENSE"), path.join(folder, "LICENSE"));
  pack(folder, {
    name: platformPackage(),
    version: manifest.version,
    description: `typeshift with its Java runtime, for ${process.platform} on ${process.arch}.`,
    license: "MIT AND GPL-2.0-only WITH Classpath-exception-2.0",
    os: [process.platform],
    cpu: [process.arch],
    preferUnplugged: true,
  });
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "typeshift-pack-"));
try {
  fs.rmSync(out, { recursive: true, force: true });
  fs.mkdirSync(out, { recursive: true });
  packMain(path.join(scratch, "main"));
  packRuntime(path.join(scratch, "platform"), scratch);
} catch (error) {
  console.error(`typeshift: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
