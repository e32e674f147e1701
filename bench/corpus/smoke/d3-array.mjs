import assert from "node:assert/strict";
import * as d3 from "./src/index.js";

const rows = [{ k: "a", n: 3 }, { k: "b", n: 1 }, { k: "a", n: 5 }];
const size = (row) => row.n;
assert.deepEqual([d3.extent(rows, size), d3.mean(rows, size), d3.median([4, 1, 9])], [[1, 5], 3, 4]);
assert.deepEqual(d3.rollups(rows, (group) => d3.sum(group, size), (row) => row.k), [["a", 8], ["b", 1]]);
assert.deepEqual(d3.sort(rows, size).map(size), [1, 3, 5]);
assert.deepEqual([d3.ticks(0, 1, 2), d3.bisect([1, 2, 4], 3)], [[0, 0.5, 1], 2]);
assert.deepEqual(d3.bin().thresholds([2])([1, 2, 3]).map((bin) => bin.length), [1, 2]);
