package typeshift.internal.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;

class JsDocTest {
  @TempDir Path folder;

  private Sample sample(String text) {
    return new Sample(folder, "main.js", text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '~',
      textBlock =
          """
              {String|Number} x ==> string | number
              {?string} x ==> string | null
              {string?} x ==> string | null
              {!Array.<?number>} x ==> (number | null)[]
              {number=} x ==> ?number
              {number} [x=[1]] - the count ==> ?number
              {Number} x (optional) ==> ?number
              {*} x ==> any
              {?} x ==> any
              {Object} x ==> object
              {Object.<string, int>} x ==> Record<string, number>
              {object<Date>} x ==> Record<string, Date>
              {array} x ==> any[]
              {Array[String]} x ==> string[]
              {[String]} x ==> string[]
              {[string, number]} x ==> [string, number]
              {function} x ==> Function
              {function(string, number=): boolean} x ==> (arg0: string, arg1?: number) => boolean
              {?function(this:Date, ...*)} x ==> ((this: Date, ...args: any[]) => any) | null
              {function(new:Date, string)} x ==> new (arg0: string) => Date
              {(a?: string, ...b: Array<*>) => void} x ==> (a?: string, ...b: any[]) => void
              {{a: number, b?: ?string, c}} x ==> { a: number; b?: string | null; c: any }
              {string or regexp} x ==> string | RegExp
              {String||Boolean} x ==> string | boolean
              {'a'|'}'} x ==> "a" | "}"
              {string extends number ? 1 : 2} x ==> string extends number ? 1 : 2
              {Promise<>} x ==> Promise<any>
              {Nowhere} x ==> any
          {x is ?string} x ==> x is string | null
              {a list of things} x ==> any
              {unclosed x ==> nothing
              x {bool} the flag ==> boolean
              x the flag ==> nothing
              {string} renamed ==> string
          """)
  void readsEachSpelling(String tag, String expected) {
    assertEquals(expected, sample("/** @param " + tag + " */ function f(x) {}").parameter("x"));
  }

  @Test
  void nestsTheMembersOfParameters() {
    Sample sample =
        sample(
            """
            /**
             * Mail me@example.com, or see `@param {number} rows`.
             * @param {Object[]} rows
             * @param {string} rows[].name
             * @param {Object} [options]
             * @param {Object} options.limits
             * @param {number} [options.limits.depth=5]
             * @param {...string} rest
             */
            exports.f = function (rows, { limits } = {}, ...rest) {};
            """);
    assertEquals("{ name: string }[]", sample.parameter("rows"));
    assertEquals("?{ limits: { depth?: number } }", sample.parameter("{"));
    assertEquals("string[]", sample.parameter("...rest"));
  }

  @Test
  void declaresTypedefsCallbacksAndEnums() {
    Sample sample =
        sample(
            """
            /**
             * @template {string} [K="id"]
             * @typedef {Object} Tree
             * @property {K} key
             * @prop {Tree<K>[]} [children]
             */
            /**
             * @callback Walker~visit
             * @param {Tree} tree
             * @returns {boolean}
             */
            /** @enum {string} */
            const Mode = { A: "a" };
            /** @type {Walker~visit} */
            const visit = (node) => true;
            """);
    assertEquals(
        List.of(
            "Tree { key: K; children?: Tree<K>[] }",
            "WalkerVisit (tree: Tree<\"id\">) => boolean",
            "Mode string"),
        sample.library.docTypes(sample.unit()).stream()
            .map(it -> it.name() + " " + Spelling.of(it.body()))
            .toList());
    assertEquals("Tree<\"id\">", sample.parameter("node"));
  }

  @Test
  void findsNamesInOtherFiles() {
    Sample sample =
        new Sample(
            folder,
            "main.js",
            """
            /** @import { Options as Given } from "./queue" */
            /** @typedef {import("./queue")} Queue */
            /**
             * @param {Given} a
             * @param {Queue} b
             * @param {Node} c
             * @param {Request} d
             */
            function f(a, b, c, d) {}
            """,
            "queue.js",
            """
            /** @typedef {{ size: number }} Options */
            function Node() { this.next = null; }
            module.exports = class Queue {};
            """);
    assertEquals("Options", sample.parameter("a"));
    assertEquals("Queue", sample.parameter("b"));
    assertEquals(List.of(), sample.library.docTypes(sample.unit()));
    assertInstanceOf(
        Declaration.Home.Code.class,
        ((Type.Named) sample.type(Kind.PARAMETER, "c")).declaration().home());
    assertEquals("any", sample.parameter("d"));
  }

  @Test
  void givesACastToItsParenthesesAlone() {
    Sample sample = sample("/** @type {Date} */ (a).b = /** @type {const} */ ([1]);");
    assertEquals("Date", Spelling.of(sample.type(Kind.PARENTHESIZED, "(a")));
    assertEquals("readonly [1]", Spelling.of(sample.type(Kind.PARENTHESIZED, "([")));
    assertNull(sample.library.written(sample.node(Kind.ASSIGNMENT, "")));
  }

  @Test
  void sharesTheVariablesOfAConstructorWithItsMethods() {
    Sample sample =
        sample(
            """
            /** @constructor @template T */
            function Box() {}
            /** @param {T} item @this {Box<T>} @return {number} */
            Box.prototype.put = async function (item) {};
            """);
    Node method = sample.node(Kind.FUNCTION_EXPRESSION, "");
    assertSame(
        sample.library.classOf(sample.node(Kind.FUNCTION_DECLARATION, "")).typeParameters().get(0),
        sample.type(Kind.PARAMETER, "item"));
    assertEquals("Box<T>", Sample.spelled(sample.library.writtenThis(method)));
    assertEquals("Promise<number>", Sample.spelled(sample.library.writtenResult(method)));
  }

  @Test
  void readsOverloadsAndEffects() {
    Sample sample =
        sample(
            """
            /** @overload @param {string} a @returns {string} */
            /** @template T @overload @param {T[]} a @param {number} [n] @returns {T} */
            /** @param {object} a
             *  @after {{ seen: boolean }} a when true */
            export function f(a, n) {}
            """);
    assertEquals(
        List.of("(a: string) => string", "<T>(a: T[], n?: number) => T"),
        sample.library.writtenOverloads(sample.node(Kind.FUNCTION_DECLARATION, "")).stream()
            .map(Spelling::of)
            .toList());
    Library.DeclaredEffect effect =
        Objects.requireNonNull(sample.library.writtenEffect(sample.node(Kind.PARAMETER, "a")));
    assertEquals("{ seen: boolean }", Spelling.of(effect.after()));
    assertEquals("true", Sample.spelled(effect.when()));
  }

  @Test
  void inferenceLeavesWrittenDeclarationsAsTheyAre() {
    Sample sample =
        new Sample(
            folder,
            "a.js",
            """
            /**
             * @typedef {Object} Box
             * @property {*} size
             */
            /** @param {Box} box */
            function fill(box) { box.size = 1; }
            """);
    Type box = sample.type(Kind.PARAMETER, "box");
    Members before = sample.library.algebra().members(box);
    Algebra filled = sample.library.algebra().with(sample.solve().fillings());
    assertEquals(Type.Primitive.NUMBER, filled.members(box).properties().get(0).type());
    assertEquals(before, sample.library.algebra().members(box));
  }

  @Test
  void readsClosuresShortForms() {
    Sample sample =
        sample(
            """
            function keep(/** !Array<number> */ sizes, /** the unit */ unit) {
              /** @private {string} */
              this.label = JSON.parse(unit);
            }
            """);
    assertEquals("number[]", sample.parameter("sizes"));
    assertEquals("nothing", sample.parameter("unit"));
    assertEquals(Type.Primitive.STRING, sample.type(Kind.ASSIGNMENT, "this.label"));
  }
}
