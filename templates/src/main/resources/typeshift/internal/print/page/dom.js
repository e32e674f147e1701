// Builds elements. Text only ever becomes text nodes, so nothing in the data can be markup.

/** @type {(id: string) => HTMLInputElement & HTMLDialogElement} */
const byId = (id) => document.querySelector(`#${id}`);

/**
 * An element from `tag.class.class`, attributes (`on…` ones are listeners) and children.
 * @returns {HTMLInputElement}
 */
function h(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length > 0) element.className = classes.join(" ");
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  for (const child of children.flat(2)) {
    if (child || child === 0) element.append(child);
  }
  return element;
}

/** A sentence whose code is in backticks. */
function sentence(text) {
  return h("span", {}, text.split("`").map((part, index) => (index % 2 ? h("code", {}, part) : part)));
}

function table(selector, headings, rows) {
  return h(`table${selector}`, {}, h("tr", {}, headings.map((heading) => h("th", { scope: "col" }, heading))), rows);
}

const cells = (...values) => values.map((value) => h("td", {}, value));
const number = (count) => count.toLocaleString("en");
const counted = (count, noun, plural = `${noun}s`) => `${number(count)} ${count === 1 ? noun : plural}`;
