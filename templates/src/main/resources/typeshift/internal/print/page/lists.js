// The file tree, the queue, the shape changes, and the panel that says why.

const PAGE = 200;

/** What the queue is narrowed to. `n` and `p` keep to it. */
const narrowed = { topics: [], text: "", isOpen: false };

function treeItems(folder) {
  const label = (item) => [
    h("span.name", {}, item.name),
    item.looks > 0 && h("span.count", { title: "Needs a look" }, item.looks),
    h("span.muted", { title: "Typed" }, item.names > 0 && `${percent(item)}%`),
  ];
  return [...folder.children.values()].map((item) =>
    item.children
      ? h("details", { open: "" }, h("summary", {}, label(item)), treeItems(item))
      : h("a", { href: fileAddress(item), title: item.path }, label(item)),
  );
}

function shownFiles() {
  const wanted = byId("file-filter").value.toLowerCase();
  return resultFiles.filter((file) => file.path.toLowerCase().includes(wanted));
}

function drawTree() {
  byId("tree").replaceChildren(h("div", {}, treeItems(folderTree(shownFiles()))));
}

function evidence(place) {
  const { name, code } = describePlace(place);
  const href = place.file === undefined ? undefined : `${fileAddress(files[place.file])}&line=${place.line}`;
  return h("div.evidence", {}, h(href ? "a.link" : "span", { href }, name), h("span", {}, code));
}

function reasonList(remark) {
  return h("ol", {}, remark.reasons.map(({ text, place }) => h("li", {}, sentence(text), place && evidence(place))));
}

function propertyTable(remark) {
  const rows = remark.properties.map(({ name, before, after }) => {
    const change = before === after ? "kept" : before === undefined ? "added" : after === undefined ? "deleted" : "retyped";
    return h(`tr.${change}`, {}, cells(name, before ?? "–", after ?? "–", change));
  });
  return table(".properties", ["Property", "Before", "After", ""], rows);
}

function whyPanel(remark, close) {
  return [
    h("h2", {}, topicLabel(remark), sentence(remark.title), remark.needsLook && h("label", {}, tickBox(remark, remark.title), " Checked"), h("button", { type: "button", onclick: close }, "Close")),
    remark.check ? h("p.check", {}, sentence(remark.check), " ", remark.question && h("a.link", { href: `#question=${remark.question}` }, "Go to the slot that this rests on")) : "",
    session && remark.slot ? slotForm(sourceOf(remark.place), remark.slot.symbol, remark.slot.type) : "",
    remark.properties ? propertyTable(remark) : "",
    remark.reasons.length > 0 ? reasonList(remark) : remark.place.line ? evidence(remark.place) : "",
  ];
}

function entry(item) {
  const title = item.slots ? questionTitle(item) : item.title;
  return h("div.item.listed", {}, item.needsLook !== false && tickBox(item, title), item.slots ? questionEntry(item) : remarkEntry(item));
}

function questionEntry(question) {
  return h("a.entry", { href: questionAddress(question) },
    h("span.topic.cast", {}, question.stake),
    sentence(questionTitle(question)),
    h("span.muted", {}, describePlace(question.place).name),
    h("span.check", {}, "All of them rest on this type. Is it right?"),
  );
}

function remarkEntry(remark) {
  const { name, code } = describePlace(remark.place);
  const href = remarkAddress(remark);
  return h(href ? "a.entry" : "div.entry", { href, tabindex: 0 },
    topicLabel(remark),
    sentence(remark.title),
    h("span.muted", {}, name),
    code && h("div.evidence", {}, h("span", {}, code)),
    remark.check && h("span.check", {}, sentence(remark.check)),
    remark.properties && propertyTable(remark),
    remark.topic === "run_time" && remark.reasons.length > 0 && h("span.muted", {}, sentence(remark.reasons[0].text)),
    !href && remark.reasons.length > 0 && reasonList(remark),
  );
}

/** Draws a page of entries at a time, so that a long list opens as fast as a short one. */
function entries(all, empty) {
  const list = h("div", {}, all.length === 0 && h("p.muted", {}, empty));
  const draw = (from) => {
    list.append(...all.slice(from, from + PAGE).map(entry));
    const left = all.length - from - PAGE;
    const onclick = (event) => {
      event.target.remove();
      draw(from + PAGE);
      /** @type {HTMLElement} */ (list.children[from + PAGE].lastElementChild).focus();
    };
    if (left > 0) list.append(h("button.fold", { type: "button", onclick }, `Show more (${number(left)} left)`));
  };
  draw(0);
  return list;
}

function shownQueue() {
  const { topics, text } = narrowed;
  const holdsText = ({ title, place }) => `${title} ${files[place.file]?.path} ${describePlace(place).name}`.toLowerCase().includes(text.toLowerCase());
  return queue.filter((remark) => (topics.length === 0 || topics.includes(remark.topic)) && (!text || holdsText(remark)) && !(narrowed.isOpen && isTicked(remark)));
}

function queueView() {
  const list = h("div");
  const draw = () => list.replaceChildren(entries(asItems(shownQueue()), "Nothing here needs a look."));
  const chips = Object.entries(TOPICS).map(([topic, label]) => {
    const count = queue.filter((remark) => remark.topic === topic).length;
    const isOn = () => narrowed.topics.includes(topic);
    const onclick = (event) => {
      narrowed.topics = isOn() ? narrowed.topics.filter((other) => other !== topic) : [...narrowed.topics, topic];
      event.currentTarget.setAttribute("aria-pressed", isOn());
      history.replaceState(null, "", `#queue=${narrowed.topics}`);
      draw();
    };
    if (count === 0) narrowed.topics = narrowed.topics.filter((other) => other !== topic);
    return count > 0 && h("button", { type: "button", "aria-pressed": isOn(), onclick }, `${label} `, h("span.muted", {}, number(count)));
  });
  const oninput = (event) => {
    narrowed.text = event.target.value;
    draw();
  };
  const search = h("input", { id: "list-filter", type: "search", placeholder: "Filter (/)", "aria-label": "Filter", value: narrowed.text, oninput });
  const hideChecked = (event) => {
    narrowed.isOpen = !narrowed.isOpen;
    event.currentTarget.setAttribute("aria-pressed", narrowed.isOpen);
    draw();
  };
  const unchecked = h("button", { type: "button", "aria-pressed": narrowed.isOpen, onclick: hideChecked }, "Hide checked");
  draw();
  return h("div.sheet", {}, h("div.filters", {}, chips, unchecked, search), list);
}

function shapesView() {
  return h("div.sheet", {}, entries(shapeChanges, "No object changes its shape in a way that needed a second type."));
}
