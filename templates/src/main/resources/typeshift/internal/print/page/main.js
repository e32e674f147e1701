// Shows what the address names, and answers the keys.

let openFile = null;
let chosen = null;

function show(element, file = null) {
  openFile?.close();
  openFile = file;
  byId("view").replaceChildren(element);
  byId("view").scrollTop = 0;
  byId("view").focus();
}

function choose(remark) {
  chosen = remark;
  byId("why").hidden = !remark;
  byId("why").replaceChildren(...(remark ? whyPanel(remark, closeWhy) : []));
}

function closeWhy() {
  go(openFile && fileAddress(openFile.file));
}

function showFile(file, remark, line) {
  if (openFile?.file !== file) {
    const view = fileView(file);
    show(view.element, view);
  }
  // Following a link to the evidence leaves the reasons open.
  if (!line) choose(remark);
  const row = line ? openFile.rowOfLine(line) : remark && openFile.rowOfRemark(remark);
  for (const marked of document.querySelectorAll(".cited, .chosen")) marked.classList.remove("cited", "chosen");
  if (line || remark?.spans.length === 0) row?.classList.add("cited");
  for (const link of document.querySelectorAll(`.diff a[href$="remark=${chosen?.id}"]`)) link.classList.add("chosen");
  const { top, bottom } = byId("view").getBoundingClientRect();
  const at = row?.getBoundingClientRect();
  if (at && (at.top < top + 60 || at.bottom > bottom - 20)) row.scrollIntoView({ block: "center" });
}

const VIEWS = { questions: questionsView, summary: summaryView, queue: queueView, shapes: shapesView, types: typesView, decisions: decisionsView };

function route() {
  const address = new URLSearchParams(location.hash.slice(1));
  const remark = remarksById.get(address.get("remark")) ?? null;
  // An insertion that a decision has changed has another id, and its file is the nearest place.
  const file = remark ? files[remark.place.file] : files.find(({ path }) => path === address.get("file"));
  const tab = Object.keys(VIEWS).find((name) => address.has(name)) ?? (questions.length > 0 || address.has("question") ? "questions" : "summary");
  if (file) {
    showFile(file, remark, Number(address.get("line")));
  } else {
    if (tab === "queue") narrowed.topics = address.get("queue").split(",").filter((topic) => topic in TOPICS);
    choose(null);
    show(VIEWS[tab]());
    document.getElementById(`question-${address.get("question")}`)?.focus();
  }
  rememberPlace();
  document.querySelectorAll("[aria-current]").forEach((link) => link.removeAttribute("aria-current"));
  const current = document.querySelector(file ? `#tree a[href="${fileAddress(file)}"]` : `#tabs a[href="#${tab}"]`);
  current?.setAttribute("aria-current", "page");
  current?.scrollIntoView({ block: "nearest" });
}

/** The neighbour of an item in a list; the first or last one if the item is not in it. */
function neighbour(list, item, step) {
  const index = list.indexOf(item);
  return index < 0 ? list.at(step > 0 ? 0 : -1) : list[index + step];
}

/** Does not wait for `hashchange`, so that a key that is held down loses no step. */
function go(address) {
  if (!address) return;
  history.pushState(null, "", address);
  route();
}

function stepWithin(step) {
  if (openFile) {
    const next = neighbour(openFile.remarks, chosen, step);
    go(next && remarkAddress(next));
  } else {
    const stops = "#view :is(.entry, .fold, section.item)";
    const here = document.activeElement.closest(".listed")?.lastElementChild ?? document.activeElement.closest(stops);
    neighbour([...document.querySelectorAll(stops)], here, step)?.focus();
  }
}

function stepQueue(step) {
  const next = neighbour(shownQueue().filter(remarkAddress), chosen, step);
  go(next && remarkAddress(next));
}

function stepFile(step) {
  const next = neighbour(shownFiles(), openFile?.file, step);
  go(next && fileAddress(next));
}

/** A control of the item that has the focus, or else of the insertion whose reasons are open. */
function control(selector) {
  return /** @type {HTMLElement} */ ((document.activeElement.closest(".item") ?? byId("why")).querySelector(selector));
}

function setDark(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
}

const KEYS = {
  j: () => stepWithin(1),
  k: () => stepWithin(-1),
  n: () => stepQueue(1),
  p: () => stepQueue(-1),
  "]": () => stepFile(1),
  "[": () => stepFile(-1),
  f: () => byId("file-filter").focus(),
  "/": () => (byId("list-filter") ?? byId("file-filter")).focus(),
  s: () => go("#summary"),
  q: () => go(`#queue=${narrowed.topics}`),
  a: () => go("#questions"),
  y: () => go("#types"),
  x: () => control(".tick")?.click(),
  e: () => control("form.decide input")?.focus(),
  u: () => session?.canUndo && send("undo"),
  t: () => setDark(document.documentElement.dataset.theme !== "dark"),
  "?": () => byId("help").showModal(),
  Escape: closeWhy,
};

function onKey(event) {
  if (event.target.matches("input:not([type=checkbox]), select")) {
    if (event.key === "Escape" || (event.key === "Enter" && !event.target.form)) (event.target.closest("section.item") ?? byId("view")).focus();
  } else if (Object.hasOwn(KEYS, event.key) && !byId("help").open && !event.metaKey && event.ctrlKey === event.altKey) {
    // Control and Alt together are AltGr, which some keyboards need for brackets.
    event.preventDefault();
    KEYS[event.key]();
  }
}

function start() {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  setDark(prefersDark.matches);
  prefersDark.addEventListener("change", () => setDark(prefersDark.matches));
  document.title = `${report.project} · typeshift report`;
  byId("project").textContent = report.project;
  drawCounts();
  byId("shape-count").textContent = number(shapeChanges.length);
  byId("theme").addEventListener("click", KEYS.t);
  byId("show-help").addEventListener("click", KEYS["?"]);
  byId("file-filter").addEventListener("input", drawTree);
  addEventListener("keydown", onKey);
  addEventListener("hashchange", route);
  if (session) {
    byId("decision-count").textContent = number(session.decisions.length);
    byId("undo").disabled = !session.canUndo;
    byId("undo").addEventListener("click", KEYS.u);
    byId("write").addEventListener("click", () => send("write"));
  }
  if (!location.hash) history.replaceState(null, "", lastPlace().replace(/^(?!#)/, "#"));
  drawTree();
  route();
  resume();
}

start();
