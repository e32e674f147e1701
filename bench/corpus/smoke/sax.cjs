const assert = require("node:assert/strict");
const sax = require("./lib/sax.js");

const seen = [];
const parser = sax.parser(true, { xmlns: true });
parser.onopentag = (tag) => seen.push(`${tag.local}@${tag.uri}`);
parser.ontext = (text) => seen.push(text);
parser.write('<a xmlns:n="urn:n"><n:b>1 &amp; 2</n:b></a>').close();
assert.deepEqual(seen, ["a@", "b@urn:n", "1 & 2"]);
assert.throws(() => sax.parser(true).write("<a></b>").close(), /Unmatched closing tag/);
