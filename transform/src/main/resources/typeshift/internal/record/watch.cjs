// What instrumented code calls. It adds a line to the recording as soon as it sees a new shape, so
// a process that is killed loses nothing but counts.
"use strict";

const { Look } = require("./shapes.cjs");
const { append, mark, plan } = require("./plan.cjs");

const { min, floor } = Math;
const { call } = Function.prototype;
const has = call.bind(Set.prototype.has);
const add = call.bind(Set.prototype.add);
const Facts = Set;

/** Every call is looked at until the looks since the last new shape have cost this many parts. */
const PATIENCE = 6000;
/** Random data never stops changing, so past this cost in all, a new shape no longer shortens the gaps. */
const BUDGET = 5 * PATIENCE;
/** The most calls that are passed over between two looks. */
const LONGEST_GAP = 1_000_000;
/** A probe that has shown this many facts is taken to have shown all, which bounds the memory. */
const FACTS = 20_000;
const [THIS, RESULT] = [-1, -2];
const AT_EXIT = 0x2aaaaaaa;

/** @typedef {{ text: string, start: number, end: number, sum: number }} Part one value of a look, and the span of its facts */

/** @param {InstanceType<typeof Look>} look @param {unknown} value @param {number} path @returns {Part} */
function partOf(look, value, path, isData = false) {
  const start = look.facts.length;
  const text = look.of(value, path, isData);
  return { text, start, end: look.facts.length, sum: look.sum };
}

/** @type {Probe[]} */
const probes = [];
let isExiting = false;

class Probe {
  /** @type {Set<number>} */
  #facts = new Facts();
  #size = 0;
  #reported = 0;
  #quietWork = 0;
  #work = 0;
  #looks = 0;
  #calls = 0;
  #threw = 0;
  #address;

  /** @param {string} address the start of its lines */
  constructor(address) {
    this.#address = address;
    probes[probes.length] = this;
  }

  /** How many calls to pass over. It varies, so that it keeps step with no loop. */
  gap() {
    const idle = floor(this.#quietWork / PATIENCE);
    const gap = min(LONGEST_GAP, idle ** 4);
    return gap + (this.#looks % (min(gap, 16) + 1));
  }

  /**
   * The shapes of one value if they tell something new, and else none.
   * @param {InstanceType<typeof Look>} look @param {Part} part @param {boolean} threw
   */
  news(look, { text, start, end }, threw) {
    const before = this.#size;
    for (let i = start; i < end && this.#size < FACTS; i++) {
      const fact = threw ? ~look.facts[i] : look.facts[i];
      if (!has(this.#facts, fact)) {
        add(this.#facts, fact);
        this.#size++;
      }
    }
    return this.#size > before ? text : "[]";
  }

  /** @param {InstanceType<typeof Look>} look @param {boolean} threw @param {string} members made of {@link news} */
  report(look, threw, members) {
    const isNew = this.#size > this.#reported;
    this.#reported = this.#size;
    this.#work += look.work;
    this.#quietWork = isNew && this.#work < BUDGET ? this.#quietWork >> 1 : this.#quietWork + look.work + 4;
    this.#looks++;
    if (threw) this.#threw++;
    else this.#calls++;
    // Counts are written now and then too, since not every process gets to exit.
    if (isNew || isExiting || 4 * (this.#calls + this.#threw) > this.#looks) this.flush(isNew ? members : "");
  }

  flush(members = "") {
    if (this.#calls + this.#threw === 0) return;
    append(`${this.#address},"calls":${this.#calls},"threw":${this.#threw}${members}}\n`);
    this.#calls = this.#threw = 0;
  }
}

/** A call that is being looked at. Until it returns, its result is this object. */
class Call {
  look = new Look();
  /** @type {Part[]} */
  given = [];
  /** @type {Part | undefined} */
  self = undefined;

  /** @param {Probe} probe @param {unknown[]} values */
  constructor(probe, values) {
    this.probe = probe;
    this.values = values;
    for (let i = 0; i < values.length; i++) this.given[i] = partOf(this.look, values[i], 2 * i);
  }

  /** @param {unknown} result */
  leave(result) {
    try {
      const { look, probe, self } = this;
      const threw = result === this;
      let given = "";
      for (let i = 0; i < this.given.length; i++) given += (i === 0 ? "" : ",") + probe.news(look, this.given[i], threw);
      if (threw) {
        probe.report(look, true, `,"rejected":[${given}]`);
      } else {
        const receiver = self === undefined ? "" : `,"this":${probe.news(look, self, false)}`;
        const members = `,"arguments":[${given}],"after":[${this.#changed()}]${receiver}`;
        probe.report(look, false, `${members},"result":${probe.news(look, partOf(look, result, RESULT), false)}`);
      }
    } catch {
      // As when the stack is full. The program must not notice.
    }
  }

  /** The arguments that have another shape by now. */
  #changed() {
    const { look, probe, values } = this;
    let text = "";
    for (let i = 0; i < values.length; i++) {
      const part = typeof values[i] === "object" && values[i] !== null ? partOf(look, values[i], 2 * i) : undefined;
      const isChanged = part !== undefined && part.sum !== this.given[i].sum;
      // What was seen at exit must not pass for seen at entry.
      if (isChanged) for (let at = part.start; at < part.end; at++) look.facts[at] ^= AT_EXIT;
      text += (i === 0 ? "" : ",") + (isChanged ? probe.news(look, part, false) : "[]");
    }
    return text;
  }
}

/** The probes of one file, by their numbers. */
class Watch {
  /** @type {Probe[]} */
  #probes = [];
  #gaps;
  #addresses;

  /** @param {string[]} addresses */
  constructor(addresses) {
    this.#addresses = addresses;
    this.#gaps = new Int32Array(addresses.length);
  }

  /** @param {number} number */
  due(number) {
    return --this.#gaps[number] < 0;
  }

  /** @param {number} number */
  #take(number) {
    const probe = (this.#probes[number] ??= new Probe(this.#addresses[number]));
    this.#gaps[number] = probe.gap();
    return probe;
  }

  /** @param {number} number @param {unknown[]} values @param {unknown[]} [self] */
  enter(number, values, self) {
    try {
      const entered = new Call(this.#take(number), values);
      if (self !== undefined) entered.self = partOf(entered.look, self[0], THIS);
      return entered;
    } catch {
      return false;
    }
  }

  /** @param {unknown} value @param {number} number */
  see(value, number) {
    if (this.due(number)) this.#look(value, number);
    return value;
  }

  /** @param {unknown} value @param {number} number */
  #look(value, number) {
    try {
      const look = new Look();
      const probe = this.#take(number);
      probe.report(look, false, `,"result":${probe.news(look, partOf(look, value, RESULT, true), false)}`);
    } catch {
      // The program must not notice.
    }
  }
}

/** @type {Watch[]} */
const watches = [];

/** Jest loads a file again for each test file, and all its copies share one watch. @param {number} file */
function watchOf(file) {
  if (watches.length === 0) mark("loaded");
  return (watches[file] ??= new Watch(plan(file).addresses));
}

function flushAll() {
  isExiting = true;
  for (let i = 0; i < probes.length; i++) probes[i].flush();
}

module.exports = { watchOf, flushAll };
