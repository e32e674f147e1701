// The data of the report, and the folders that its files make up.

const report = JSON.parse(byId("data").textContent);
const { files, remarks, questions } = report;

const TOPICS = {
  error: "Error",
  finding: "Finding",
  run_time: "Run-time edit",
  suppression: "Suppression",
  any: "any",
  assumed: "Assumed",
  cast: "Cast",
  alias: "Second name",
  non_null: "Not null",
  module_form: "Module form",
  shape: "Shape change",
  type: "Type",
};
const COUNTS = ["names", "typed", "anys", "suppressions", "looks"];

files.forEach((file, id) => Object.assign(file, { id, name: file.path.split("/").pop(), remarks: [], looks: 0 }));
remarks.forEach((remark, index) => {
  remark.index = index;
  const file = files[remark.place.file];
  file?.remarks.push(remark);
  if (file && remark.needsLook) file.looks++;
});

// Remarks arrive with the riskiest first.
const queue = remarks.filter((remark) => remark.needsLook);
const shapeChanges = remarks.filter((remark) => remark.topic === "shape");
const remarksById = new Map(remarks.map((remark) => [remark.id, remark]));
const questionsById = new Map(questions.map((question) => [question.id, question]));
const resultFiles = files.filter((file) => !file.isEvidence);

/** Remarks as the items of a list, in which one question stands for all that rest on its slot. */
function asItems(some) {
  const stand = (remark) => (questionsById.get(remark.question)?.uses.length > 1 ? questionsById.get(remark.question) : remark);
  return [...new Set(some.map(stand))];
}

/** The name of a place's file before the migration, which is the one that a decision gives. */
const sourceOf = ({ file, path }) => (file === undefined ? path : (files[file].from ?? files[file].path));

/** The folders of some files, each with its children and the sums of their counts. */
function folderTree(members) {
  const folder = (name, path) => ({ name, path, children: new Map(), names: 0, typed: 0, anys: 0, suppressions: 0, looks: 0 });
  const root = folder("", "");
  for (const file of members) {
    let at = root;
    for (const name of file.path.split("/").slice(0, -1)) {
      for (const key of COUNTS) at[key] += file[key];
      if (!at.children.has(name)) at.children.set(name, folder(name, `${at.path}${name}/`));
      at = at.children.get(name);
    }
    for (const key of COUNTS) at[key] += file[key];
    at.children.set(file.name, file);
  }
  return root;
}

/** Rounded down, so that only what is fully typed reads 100. */
const percent = ({ names, typed }) => (names === 0 ? 100 : Math.floor((100 * typed) / names));

const fileAddress = (file) => `#file=${encodeURIComponent(file.path)}`;
const remarkAddress = (remark) => (remark.place.file === undefined ? undefined : `${fileAddress(files[remark.place.file])}&remark=${remark.id}`);
const topicLabel = (remark) => h(`span.topic.${remark.topic}`, {}, TOPICS[remark.topic]);

function linesOf(side) {
  if (!side.starts) {
    side.starts = [0];
    side.ends = [];
    for (const lineBreak of side.text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)) {
      side.ends.push(lineBreak.index);
      side.starts.push(lineBreak.index + lineBreak[0].length);
    }
    if (side.starts.at(-1) < side.text.length) side.ends.push(side.text.length);
    else side.starts.pop();
  }
  return side;
}

/** A place is in the original of one of the files, or else brings its path and code along. */
function describePlace({ file, path, line, code }) {
  if (file === undefined) return { name: line ? `${path}:${line}` : path, code };
  const { from, path: current, before, after } = files[file];
  const { text, starts, ends } = linesOf(before ?? after);
  return {
    name: (from ?? current) + (line ? `:${line}` : ""),
    code: line ? text.slice(starts[line - 1], ends[line - 1]).trim().slice(0, 200) : "",
  };
}
