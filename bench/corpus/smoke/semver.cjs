const assert = require("node:assert/strict");
const semver = require("./index.js");

assert.equal(semver.satisfies("1.4.2", "^1.2.0 || 3.x"), true);
assert.equal(semver.inc("1.2.3", "prerelease", "beta"), "1.2.4-beta.0");
assert.equal(semver.maxSatisfying(["1.0.0", "1.9.1", "2.0.0"], "~1.9"), "1.9.1");
assert.deepEqual(semver.sort(["2.0.0", "1.10.0", "1.2.0"]), ["1.2.0", "1.10.0", "2.0.0"]);
assert.equal(semver.coerce("v3.4").version, "3.4.0");
assert.equal(semver.subset("1.2.x", ">=1.0.0"), true);
assert.equal(semver.valid("one"), null);
