const assert = require("node:assert/strict");
const fs = require("node:fs");
const SonicBoom = require("./index.js");

const out = new SonicBoom({ dest: "smoke.log", sync: false, minLength: 4, append: false });
out.write("one\n");
out.write("two\n");
out.end();
process.on("exit", () => assert.equal(fs.readFileSync("smoke.log", "utf8"), "one\ntwo\n"));
