// One file, before and after, side by side.

const CONTEXT = 3;
const ROWS_PER_BLOCK = 50;
const ROW_HEIGHT = 20;

/** The index of the line that holds an offset. */
function lineAt({ starts }, offset) {
  let low = 0;
  let high = starts.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (starts[middle] <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Notes for each character its colour, whether both sides have it, and the remark that wrote it. */
function paint(side, runs, column, fileRemarks) {
  const { length } = linesOf(side).text;
  side.colourAt = new Uint8Array(length);
  for (let i = 0, end = 0; i < side.colours.length; i += 3) {
    const start = end + side.colours[i];
    end = start + side.colours[i + 1];
    side.colourAt.fill(side.colours[i + 2], start, end);
  }
  side.keptAt = new Uint8Array(length);
  for (let i = 0; i < runs.length; i += 3) side.keptAt.fill(1, runs[i + column], runs[i + column] + runs[i + 2]);
  side.remarkAt = new Int32Array(length).fill(-1);
  const spans = fileRemarks.flatMap(({ index: id, spans }) => spans.map(([start, end]) => ({ id, start, end })));
  // A member's remark lies within its interface's, and must win.
  spans.sort((a, b) => b.end - b.start - (a.end - a.start) || b.id - a.id);
  for (const { id, start, end } of spans) side.remarkAt.fill(id, start, end);
}

/** Pairs the lines that share code, or are both blank. Each other line gets a row of its own. */
function pairLines({ before, after, runs }) {
  const rows = [];
  let left = 0;
  let right = 0;
  const catchUp = (leftEnd, rightEnd) => {
    while (left < leftEnd || right < rightEnd) rows.push([left < leftEnd ? left++ : -1, right < rightEnd ? right++ : -1]);
  };
  for (let i = 0; before && i < runs.length; i += 3) {
    const [start, moved, length] = runs.slice(i, i + 3);
    for (let line = Math.max(left, lineAt(before, start)); before.starts[line] < start + length; line++) {
      const from = Math.max(start, before.starts[line]);
      const code = before.text.slice(from, Math.min(start + length, before.ends[line])).search(/\S/);
      const isBlank = before.text.slice(before.starts[line], before.ends[line]).trim() === "";
      const twin = lineAt(after, moved + from + Math.max(code, 0) - start);
      if ((code >= 0 || isBlank) && twin >= right) {
        catchUp(line, twin);
        rows.push([left++, right++]);
      }
    }
  }
  catchUp(before?.starts.length ?? 0, after.starts.length);
  return rows;
}

const differs = (side, line) => line >= 0 && side.keptAt.subarray(side.starts[line], side.ends[line]).includes(0);

function codeCell(side, line, mark) {
  if (line < 0) return [h("b.none"), h("div.none")];
  const { text, colourAt, keptAt, remarkAt } = side;
  const tint = differs(side, line) ? (mark === "ins" ? ".gained" : ".lost") : "";
  const cell = h(`div${tint}`);
  let holder = cell;
  for (let start = side.starts[line], end = start; start < side.ends[line]; start = end) {
    while (end < side.ends[line] && colourAt[end] === colourAt[start] && keptAt[end] === keptAt[start] && remarkAt[end] === remarkAt[start]) end++;
    const remark = remarks[remarkAt[start]];
    if (start === side.starts[line] || remarkAt[start] !== remarkAt[start - 1]) {
      const isRisky = remark?.needsLook && remark.topic !== "module_form";
      holder = remark ? cell.appendChild(h(isRisky ? "a.risky" : "a", { href: remarkAddress(remark), title: remark.title, tabindex: -1 })) : cell;
    }
    const piece = text.slice(start, end);
    holder.append(keptAt[start] && !colourAt[start] ? piece : h(`${keptAt[start] ? "span" : mark}.c${colourAt[start]}`, {}, piece));
  }
  return [h(`b${tint}`, {}, line + 1), cell];
}

/** The view of a file. Rows are drawn as they come near the screen, or are asked for. */
function fileView(file) {
  const { before, after } = file;
  if (!file.rows) {
    if (before) paint(before, file.runs, 0, []);
    paint(after, file.runs, 1, file.remarks);
    file.rows = pairLines(file);
  }
  const { rows } = file;
  const drawn = [];
  const draw = (index) =>
    (drawn[index] = h("div.row", {}, before && codeCell(before, rows[index][0], "del"), codeCell(after, rows[index][1], "ins")));

  const isShown = new Uint8Array(rows.length).fill(before ? 0 : 1);
  rows.forEach(([left, right], index) => {
    if (left < 0 || right < 0 || differs(before, left) || differs(after, right)) isShown.fill(1, Math.max(0, index - CONTEXT), index + CONTEXT + 1);
  });
  const blocks = new Map();
  const open = (block) => {
    const { from, to } = blocks.get(block);
    if (!drawn[from]) block.replaceChildren(h("div", {}, Array.from({ length: to - from }, (_, i) => draw(from + i))));
  };
  const nearby = new IntersectionObserver((seen) => seen.forEach((it) => it.isIntersecting && open(it.target)), { root: byId("view"), rootMargin: "600px" });
  for (let from = 0, to = 0; from < rows.length; from = to) {
    while (to < rows.length && isShown[to] === isShown[from] && (!isShown[from] || to - from < ROWS_PER_BLOCK)) to++;
    const block = h("div");
    blocks.set(block, { from, to });
    if (isShown[from] || to - from <= CONTEXT) {
      block.style.minHeight = `${(to - from) * ROW_HEIGHT}px`;
      nearby.observe(block);
    } else {
      block.append(h("button.fold", { type: "button", onclick: () => open(block) }, counted(to - from, "unchanged line")));
    }
  }

  const rowOfLine = (line) => rows.findIndex((row) => row[before ? 0 : 1] === line - 1);
  const rowOfResult = [];
  rows.forEach(([, right], index) => (rowOfResult[right] = index));
  const rowOf = ({ spans, place }) => {
    if (spans.length === 0) return rowOfLine(place.line);
    const [start, end] = spans[0];
    return rowOfResult[lineAt(after, start + Math.max(0, after.text.slice(start, end).search(/\S/)))] ?? -1;
  };
  const reveal = (index) => {
    // The neighbours too, or their growing would push the row away again.
    for (const [block, { from, to }] of blocks) {
      if (isShown[from] ? from - ROWS_PER_BLOCK <= index && index < to + ROWS_PER_BLOCK : from <= index && index < to) open(block);
    }
    return drawn[index];
  };

  const facts = file.isEvidence
    ? "not migrated; shown as evidence"
    : `${percent(file)}% typed · ${number(file.anys)} any · ${counted(file.suppressions, "suppression")}`;
  const name = file.from ? `${file.from} → ${file.path}` : before || file.isEvidence ? file.path : `${file.path} (new)`;
  const element = h("div", {},
    h("div.file-head", {}, h("h2", {}, name), h("span.muted", {}, facts), leaveButton(file)),
    h(before ? "div.diff" : "div.diff.single", {}, [...blocks.keys()]),
  );
  const inOrder = file.remarks.map((remark) => [rowOf(remark), remark.spans[0]?.[0] ?? 0, remark]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return {
    file,
    element,
    remarks: inOrder.map(([, , remark]) => remark),
    rowOfLine: (line) => reveal(rowOfLine(line)),
    rowOfRemark: (remark) => reveal(rowOf(remark)),
    close: () => nearby.disconnect(),
  };
}
