// Builds the jar that the npm package carries. npm runs it on `pack`, and on an install from git.
"use strict";

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const home = path.join(__dirname, "..");

// On Windows mvn is a batch file, which only a shell can start. `npm pack` owns standard output.
const maven = spawnSync("mvn --batch-mode --quiet -Dquick package", {
  cwd: home,
  shell: true,
  stdio: ["ignore", 2, 2],
});
if (maven.status !== 0) {
  console.error("typeshift: the build failed; it needs Maven and a JDK, version 17 or later");
  process.exit(1);
}
fs.mkdirSync(path.join(home, "dist"), { recursive: true });
fs.copyFileSync(path.join(home, "transform/target/typeshift.jar"), path.join(home, "dist/typeshift.jar"));
