#!/usr/bin/env node
// Forms that a probe could break. It must print the same with and without the recorder.
const log = console.log
const same = (x) => x
const box = { get: (x) => x, self() { return this }, Thing: class { constructor(x) { this.x = x } } }

function inspect(value) { return typeof value }
const loud = new Proxy({}, new Proxy({}, { get(_, trap) { log("trap", trap) } }))
inspect(loud)
inspect({ get value() { log("getter") }, inner: loud, [Symbol.iterator]() { log("iterator") } })
inspect(Object.create(loud))
inspect(Object.defineProperty([], 0, { get() { log("element") } }))
const revoked = Proxy.revocable([], {})
revoked.revoke()
inspect(revoked.proxy)
const ring = { inner: null }
ring.inner = ring
inspect(ring)
Error.prepareStackTrace = () => log("stack")
inspect({ stack: new Error() })
delete Error.prepareStackTrace

function strict() { "use strict"
  return this }
function sloppy(a) { a = 2; return arguments[0] }
function bare(a) {
  if (a) return
  else return a, 1
}
function hoisted() { return inner(); function inner() { return 1 } }
function twice() { var inner = 2; function inner() {} return inner }
function shadowing(inner) { function inner() {} return typeof inner }
function nameless() { return function () {} }
function overruled() { try { return 1 } finally { return 2 } }
function empty() {}
function taken({ a, b: { c } = { c: 1 }, ...rest }, [d], ...more) { return[a, c, d, rest, more] }
function* counting() { return yield same(1) }
const curried = (a) => (b) => ({ a, b })
log(strict(), sloppy(1), bare(1), bare(0), hoisted(), twice(), shadowing(1), nameless().name, overruled(), empty())
log(taken({ a: 1, z: 2 }, [3], 4), [...counting()], curried(1)(2))

class Base { #hidden = 1; get hidden() { return this.#hidden } static make() { return new this(1) } }
class Derived extends Base { field = () => this; constructor(x) { super(); this.x = x } }
log(Derived.make().field().hidden)

let total = 1
box.get([1]).forEach((x) => log(x))
log(new (box.get(box).Thing)(1), box.missing?.get(1).x.y, box.get(box).self() === box, /** @type {any} */ (box.self)() === box)
;/** @type {any} */ (total) = 2
;/** @type {any} */ (total)++
log(total, typeof /** @type {any} */ (undeclared), delete box.get({ x: 1 }).x)

log(curried.toString(), bare.toString(), String(Base), Function.prototype.toString.toString())
log(new Function(`return ${curried}`)()(1)(2), Object.keys(globalThis).filter((key) => key.includes("typeshift")))
function fails() { throw new Error("line") }
try { fails() } catch (error) { log(/:(\d+):\d+/.exec(error.stack)[1]) }

async function later(x) { log(await x); return await box.get(x) }
later(1).then(log)
Promise.resolve().then(() => log("tick")).then(() => log("tock"))

Object.prototype.value = Object.prototype.toJSON = () => log("polluted")
inspect({ get inner() { return log("getter") } })
delete Object.prototype.value
delete Object.prototype.toJSON
process.exitCode = 7
