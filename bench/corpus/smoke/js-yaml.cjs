const assert = require("node:assert/strict");
const yaml = require("./index.js");

const value = { name: "a: b", sizes: [1, 2.5], nested: { on: true, none: null }, text: "x\ny\n" };
assert.deepEqual(yaml.load(yaml.dump(value)), value);
assert.deepEqual(yaml.loadAll("a: &x [1]\nb: *x\n---\n0x10"), [{ a: [1], b: [1] }, 16]);
assert.throws(() => yaml.load("a: [1"), yaml.YAMLException);
