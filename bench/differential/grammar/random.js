"use strict";

const { createHash } = require("node:crypto");

/** Choices that depend on nothing but the seed. */
class Random {
  #seed;
  #drawn = 0;

  constructor(seed) {
    this.#seed = seed;
  }

  below(limit) {
    return createHash("md5").update(`${this.#seed}/${this.#drawn++}`).digest().readUInt32BE() % limit;
  }

  oneIn(odds) {
    return this.below(odds) === 0;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }
}

module.exports = { Random };
