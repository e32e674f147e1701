// The summary: figures, the picture of coverage, and what the run had to say.

const GRADES = [
  { from: 0, label: "under 60% typed" },
  { from: 60, label: "60% to 84%" },
  { from: 85, label: "85% to 99%" },
  { from: 100, label: "fully typed" },
];
const MAP = { x: 0, y: 0, width: 1100, height: 352 };
const FOLDER_HEADING = 20;

/** Splits a rectangle among items by their names, halving the weight along the longer side. */
function divide(items, box, place) {
  if (items.length === 1) return place(items[0], box);
  const total = items.reduce((sum, item) => sum + item.names, 0);
  let count = 1;
  let weight = items[0].names;
  while (count < items.length - 1 && weight + items[count].names / 2 < total / 2) weight += items[count++].names;
  const [start, size] = box.width > box.height ? ["x", "width"] : ["y", "height"];
  const cut = (box[size] * weight) / total;
  divide(items.slice(0, count), { ...box, [size]: cut }, place);
  divide(items.slice(count), { ...box, [start]: box[start] + cut, [size]: box[size] - cut }, place);
}

function treemap(root) {
  const map = h("div.treemap");
  const fill = (folder, box) => {
    const items = [...folder.children.values()].filter((item) => item.names > 0).sort((a, b) => b.names - a.names);
    if (items.length > 0) divide(items, box, place);
  };
  const place = (item, box) => {
    const share = (length, of) => `${(100 * length) / of}%`;
    const style = `left:${share(box.x, MAP.width)};top:${share(box.y, MAP.height)};width:${share(box.width, MAP.width)};height:${share(box.height, MAP.height)}`;
    const title = `${item.path}: ${percent(item)}% of ${counted(item.names, "name")} typed`;
    const hasRoom = box.width > 50 && box.height > 2 * FOLDER_HEADING;
    if (item.children) {
      const heading = hasRoom ? FOLDER_HEADING : 0;
      map.append(h("div", { style, title }, hasRoom && `${item.name}/  ${percent(item)}%`));
      fill(item, { ...box, y: box.y + heading, height: box.height - heading });
    } else {
      const grade = GRADES.findLastIndex(({ from }) => percent(item) >= from);
      const attributes = { style: hasRoom ? style : `${style};padding:0`, title, href: fileAddress(item), tabindex: -1 };
      map.append(h(`a.s${grade}`, attributes, hasRoom && `${item.name}\n${percent(item)}%`));
    }
  };
  fill(root, MAP);
  return map;
}

function folderRows(folder) {
  const bar = h("span.bar", {}, h("i", { style: `width:${percent(folder)}%` }));
  const counts = [folder.names, folder.anys, folder.suppressions, folder.looks].map(number);
  const inner = [...folder.children.values()].filter((child) => child.children).flatMap(folderRows);
  return [h("tr", {}, cells(folder.path || "All", bar, `${percent(folder)}%`, ...counts)), ...inner];
}

function tiles(root) {
  const { summary } = report;
  const tile = (figure, caption, href) => h(href ? "a.tile" : "div.tile", { href }, h("b", {}, figure), h("span.muted", {}, caption));
  const topics = (caption, ...wanted) =>
    tile(number(queue.filter((remark) => wanted.includes(remark.topic)).length), caption, `#queue=${wanted}`);
  return h("div.tiles", {},
    tile(`${percent(root)}%`, "of the names typed"),
    tile(number(summary.guessedSlots), `of ${counted(summary.typedSlots, "typed slot")} guessed`, "#questions"),
    summary.verified
      ? tile(number(summary.errorsLeft), `tsc errors; ${number(summary.errorsBeforeRepair)} before repair`)
      : tile("?", "tsc errors: it did not run"),
    topics("findings", "error", "finding"),
    topics("run-time edits", "run_time"),
    topics("suppressions", "suppression"),
    topics("places with any", "any"),
    topics("casts", "assumed", "cast", "alias", "non_null"),
  );
}

function summaryView() {
  const root = folderTree(resultFiles);
  const section = (heading, ...content) => h("section", {}, h("h2", {}, heading), content);
  const legend = h("p.legend", {},
    GRADES.map(({ label }, grade) => h("span", {}, h(`i.s${grade}`), label)),
    "Area: how often a variable or parameter is named.",
  );
  return h("div.sheet", {},
    tiles(root),
    root.names > 0 && section("Type coverage", treemap(root), legend),
    table("", ["Folder", "Typed", "", "Names", "any", "Suppressions", "Needs a look"], folderRows(root)),
    report.notices.length > 0 && section("Notices", report.notices.map((notice) => h("p.notice", {}, sentence(notice)))),
    report.untouched.length > 0 &&
      section("Files that stay as they are", table("", ["File", "Reason"], report.untouched.map(({ path, reason }) => h("tr", {}, cells(path, reason))))),
  );
}
