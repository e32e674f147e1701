const assert = require("node:assert/strict");
const picomatch = require("./index.js");

const matches = picomatch(["src/**/*.{js,ts}", "*.md"], { ignore: "**/old/**" });
assert.deepEqual(["src/a/b.ts", "src/old/c.js", "a.md", "b/a.md"].map((path) => matches(path)), [true, false, true, false]);
assert.equal(picomatch.isMatch("ab1", "+(a|b)[[:digit:]]"), true);
assert.equal(picomatch.scan("a/b/*.js").base, "a/b");
