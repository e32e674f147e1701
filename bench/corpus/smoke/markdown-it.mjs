import assert from "node:assert/strict";
import MarkdownIt from "./index.mjs";

const markdown = new MarkdownIt({ linkify: true, typographer: true });
assert.equal(markdown.render("# A *b*"), "<h1>A <em>b</em></h1>\n");
assert.equal(markdown.renderInline("[a](/b) `c`"), '<a href="/b">a</a> <code>c</code>');
assert.match(markdown.render("- one\n- example.com\n\n> q"), /<li><a href="http:\/\/example.com">/);
assert.match(markdown.render("a | b\n--- | ---\n1 | 2"), /<td>2<\/td>/);
assert.equal(MarkdownIt("zero").render("*a*"), "<p>*a*</p>\n");
