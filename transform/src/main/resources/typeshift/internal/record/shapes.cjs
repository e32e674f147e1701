// Describes a value in the recording's format, without running any code of the program.
// Tests replace built-in functions and pollute prototypes, so what is needed is taken at the start,
// and text is joined by hand.
"use strict";

const { types } = require("node:util");
const words = require("./plan.cjs").vocabulary();

const { getOwnPropertyDescriptor, getOwnPropertyNames, getPrototypeOf, hasOwn } = Object;
const { isArray } = Array;
const { imul, floor, min } = Math;
const { isProxy } = types;
const { call } = Function.prototype;
const matches = call.bind(RegExp.prototype.exec);

/** An object with more keys is a dictionary. */
const KEYS = 200;
/** Below its first two levels, a value is looked into until so many parts have been seen. */
const PARTS = 600;
const NAME = /^[\p{L}_$][\p{L}\p{N}_$]*(?:-\p{L}+)*$/u;
const DATA_KEY = /^\d|[\s@/]/;

/** Objects whose own properties say nothing about their type. */
const OPAQUE = [types.isArrayBufferView, types.isBoxedPrimitive, types.isModuleNamespaceObject];

/** @type {Record<string, number>} */
const numbers = Object.create(null);
let count = 0;
/** @param {string} word */
const numberOf = (word) => (numbers[word] ??= ++count);

/** @param {number} hash @param {number} more */
function mix(hash, more) {
  const mixed = imul(hash ^ more, 0x9e3779b1);
  return ((mixed ^ (mixed >>> 15)) + 0x7f4a) & 0x3fffffff;
}

/** @param {object} object @param {PropertyKey} key */
function ownValue(object, key) {
  const found = isProxy(object) ? undefined : getOwnPropertyDescriptor(object, key);
  return found !== undefined && hasOwn(found, "value") ? found.value : undefined;
}

/** @type {WeakMap<object, string>} */
const classNames = new WeakMap();
const knownName = WeakMap.prototype.get.bind(classNames);
const noteName = WeakMap.prototype.set.bind(classNames);

/** @param {object | null} prototype */
function classOf(prototype) {
  if (prototype === null) return "Object";
  let name = knownName(prototype);
  if (name === undefined) {
    const maker = ownValue(prototype, "constructor");
    name = typeof maker === "function" ? ownValue(maker, "name") : "";
    const isNamed = typeof name === "string" && matches(NAME, name) !== null;
    // What inherits from a literal has properties that are not its own.
    if (!isNamed || (name === "Object" && getPrototypeOf(prototype) !== null)) name = "";
    noteName(prototype, name);
  }
  return name;
}

/** One look at some values. Its facts are hashes, one for each kind of value at each path. */
class Look {
  /** @type {number[]} */
  facts = [];
  /** The sum of the facts about the last value, by which two shapes are compared. */
  sum = 0;
  /** What it has cost, in parts. */
  work = 0;
  #limit = 0;
  #samples = 0;

  /**
   * @param {unknown} value
   * @param {number} path tells apart the values of one call
   * @param {boolean} isData whether it may come from outside, so that its type is all that is seen
   */
  of(value, path, isData) {
    this.sum = 0;
    this.#limit = this.work + (isData ? 8 * PARTS : PARTS);
    this.#samples = isData ? 200 : 8;
    return `[${this.#value(value, mix(path, 1), 0, isData ? 8 : 6)}]`;
  }

  /** @param {number} path @param {number} what */
  #note(path, what) {
    const fact = mix(path, what);
    this.facts[this.facts.length] = fact;
    this.sum = (this.sum + fact) | 0;
    this.work++;
  }

  /** @param {number} path @param {string} kind */
  #kind(path, kind) {
    this.#note(path, numberOf(kind));
    return `"${kind}"`;
  }

  /**
   * @param {unknown} value @param {number} path @param {number} level
   * @param {number} depth how many more levels are wanted; an instance takes three
   * @returns {string}
   */
  #value(value, path, level, depth) {
    if (value === null) return this.#kind(path, "null");
    if (typeof value !== "object") return this.#kind(path, typeof value);
    if (isProxy(value)) return this.#kind(path, "hidden");
    const goesOn = depth > 0 && (level < 2 || this.work < this.#limit);
    if (isArray(value)) {
      this.#note(path, -1);
      return `{"elements":[${goesOn ? this.#some(value, null, mix(path, -1), level, depth) : ""}]}`;
    }
    const prototype = getPrototypeOf(value);
    const name = classOf(prototype);
    const here = mix(path, numberOf(name));
    if (!goesOn || value === globalThis || ((name !== "Object" || prototype === null) && isOpaque(value))) {
      this.#note(here, -2);
      return `{"class":"${name}"}`;
    }
    return `{"class":"${name}"${this.#members(value, here, level, name === "Object" ? depth : depth - 2)}}`;
  }

  /** @param {object} object @param {number} path @param {number} level @param {number} depth */
  #members(object, path, level, depth) {
    const keys = getOwnPropertyNames(object);
    this.work += keys.length >> 2;
    let isDictionary = keys.length > KEYS;
    /** @type {string[]} */
    const others = [];
    for (let i = 0; i < keys.length && !isDictionary; i++) {
      if (words[keys[i]] !== true) {
        others[others.length] = keys[i];
        isDictionary = matches(DATA_KEY, keys[i]) !== null;
      }
    }
    let text = "";
    const named = isDictionary ? 0 : keys.length;
    let keySet = isDictionary ? -3 : 0;
    for (let i = 0; i < named; i++) {
      const key = keys[i];
      if (words[key] === true) {
        keySet = (keySet + mix(numberOf(key), 1)) | 0;
        text += `${text === "" ? "" : ","}"${key}":[${this.#part(object, key, mix(path, numberOf(key)), level, depth)}]`;
      }
    }
    this.#note(path, keySet);
    const rest = this.#some(object, isDictionary ? keys : others, mix(path, -4), level, depth);
    return `${isDictionary ? "" : `,"properties":{${text}}`}${rest === "" ? "" : `,"others":[${rest}]`}`;
  }

  /** @param {object} owner @param {PropertyKey} key @param {number} path @param {number} level @param {number} depth */
  #part(owner, key, path, level, depth) {
    // To read an error's stack is to format it, which a program can hook into.
    if (key === "stack" && types.isNativeError(owner)) return this.#kind(path, "string");
    const found = getOwnPropertyDescriptor(owner, key);
    if (found === undefined) return "";
    return hasOwn(found, "value") ? this.#value(found.value, path, level + 1, depth - 1) : this.#kind(path, "hidden");
  }

  /**
   * The different shapes under the keys, or among an array's elements: the first few, and others
   * spread up to the last.
   * @param {any} owner @param {string[] | null} keys @param {number} path @param {number} level @param {number} depth
   */
  #some(owner, keys, path, level, depth) {
    const { length } = keys ?? owner;
    const taken = min(length, this.#samples);
    const first = taken - (taken >> 2);
    /** @type {number[]} */
    const shapes = [];
    let text = "";
    for (let i = 0; i < taken && (i < 8 || this.work < this.#limit); i++) {
      const at = i < first ? i : first - 1 + floor(((i - first + 1) * (length - first)) / (taken - first));
      const { sum } = this;
      const facts = this.facts.length;
      const part = this.#part(owner, keys === null ? at : keys[at], path, level, depth);
      const shape = (this.sum - sum) | 0;
      let isNew = part !== "";
      for (let j = 0; isNew && j < shapes.length; j++) isNew = shapes[j] !== shape;
      if (isNew) {
        shapes[shapes.length] = shape;
        text += text === "" ? part : `,${part}`;
      } else {
        this.sum = sum;
        this.facts.length = facts;
      }
    }
    return text;
  }
}

/** @param {object} object */
function isOpaque(object) {
  for (let i = 0; i < OPAQUE.length; i++) if (OPAQUE[i](object)) return true;
  return false;
}

module.exports = { Look };
