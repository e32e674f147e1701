import assert from "node:assert/strict";
import RBush from "./index.js";

const boxes = Array.from({ length: 60 }, (_, i) => ({ minX: i, minY: i, maxX: i + 1, maxY: i + 1 }));
const tree = new RBush(4).load(boxes.slice(0, 30));
boxes.slice(30).forEach((box) => tree.insert(box));
const window = { minX: 10.5, minY: 10.5, maxX: 12.5, maxY: 12.5 };
assert.equal(tree.search(window).length, 3);
assert.equal(tree.remove(boxes[11]).search(window).length, 2);
assert.equal(new RBush().fromJSON(tree.toJSON()).all().length, 59);
