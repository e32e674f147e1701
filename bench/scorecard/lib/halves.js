// Splits a package's test files in two, so that a recording is judged by tests that it has not seen.
const suites = require("../../corpus/halves.json");
const { glob, quote } = require("./system");

const hasHalves = ({ name }) => name in suites;

/** Two commands: one for the first, third, fifth file by name, and one for the others. */
function halvesOf({ name }, origin) {
  const { files, command } = suites[name];
  const all = glob(origin, files);
  return [0, 1].map((half) => command.replace("FILES", all.filter((_, i) => i % 2 === half).map(quote).join(" ")));
}

module.exports = { hasHalves, halvesOf };
