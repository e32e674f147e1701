// Times each package's tests alone and under `typeshift record`.
const path = require("node:path");
const { testCommand } = require("./behaviour");
const { plain, tabulate } = require("./report");
const { quote, copyFiles, emptyDir, shell } = require("./system");
const { slug, install, linkModules } = require("./workspace");

/** `spare` is what is left of 1.5 times the tests' own time, plus a second. */
const COLUMNS = { alone: plain("alone"), recorded: plain("recorded"), spare: (row) => 1.5 * row.alone + row.suites - row.recorded };

function measure(entry, { set, home }) {
  const origin = install(`${entry.name}@${entry.version}`, entry.deps);
  const copy = emptyDir(home, slug(entry.name));
  copyFiles(origin, copy);
  linkModules(copy, path.join(origin, "node_modules"));
  const env = { PATH: `${path.join(copy, "node_modules/.bin")}:${process.env.PATH}` };
  const median = (command) => {
    const runs = [1, 2, 3].map(() => shell(command, { cwd: copy, env }));
    const failed = runs.find(({ status }) => status !== 0);
    if (failed) throw new Error(`${command} failed in ${copy}:\n${failed.output.slice(-2000)}`);
    return runs.map(({ seconds }) => seconds).sort((a, b) => a - b)[1];
  };
  const test = testCommand(entry, set);
  const recorded = median(`${quote(path.resolve("typeshift"))} record --out tests.observed -- bash -c ${quote(test)}`);
  return { suites: 1, alone: median(test), recorded };
}

module.exports = (entries, options) => tabulate(entries.filter((entry) => testCommand(entry, options.set)), COLUMNS, (entry) => measure(entry, options));
