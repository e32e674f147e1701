const assert = require("node:assert/strict");
const Mustache = require("./mustache.js");

const view = { name: "<a>", items: [{ n: 1 }, { n: 2 }], none: [] };
const template = "{{name}} {{{name}}} {{#items}}{{>row}}{{/items}}{{^none}}.{{/none}}";
assert.equal(Mustache.render(template, view, { row: "[{{n}}]" }), "&lt;a&gt; <a> [1][2].");
assert.throws(() => Mustache.render("{{#open}}", {}), /Unclosed section/);
