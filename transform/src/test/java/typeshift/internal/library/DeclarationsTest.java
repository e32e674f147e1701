package typeshift.internal.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.syntax.Kind;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;

class DeclarationsTest {
  @TempDir Path folder;

  private static Type required(Sample sample, String specifier) {
    return Objects.requireNonNull(sample.library.module(sample.node(Kind.STRING, "'" + specifier)));
  }

  private static String member(Sample sample, Type owner, String name) {
    Property property = sample.library.algebra().property(owner, name);
    return Sample.spelled(property == null ? null : property.type());
  }

  @Test
  void followsTheLibOption() {
    Sample sample =
        new Sample(
            folder,
            "main.js",
            "",
            "tsconfig.json",
            "{\"compilerOptions\": {\"lib\": [\"es2015\"]}}");
    assertNull(sample.library.globalValue("document"));
    assertEquals("nothing", member(sample, Type.Primitive.STRING, "padStart"));
    assertEquals("(count: number) => string", member(sample, Type.Primitive.STRING, "repeat"));
  }

  @Test
  void findsHowToNameTheTypesOfADependency() {
    Sample sample =
        new Sample(
            folder,
            "main.js",
            "require('pool');",
            "node_modules/pool/index.js",
            "",
            "node_modules/@types/pool/index.d.ts",
            """
            import { Hidden } from "./hidden";
            declare function pool(options?: pool.Options): Hidden;
            declare namespace pool { interface Options { poolSize: number } }
            export = pool;
            """,
            "node_modules/@types/pool/hidden.d.ts",
            "export interface Hidden { id: 1 }");
    Signature call = sample.library.algebra().calls(required(sample, "pool")).get(0);
    assertEquals(
        new Declaration.Home.Dependency("pool", "Options"),
        ((Type.Named) call.parameters().get(0).type()).declaration().home());
    assertEquals(new Declaration.Home.Hidden(), ((Type.Named) call.result()).declaration().home());
    assertEquals(
        List.of("Options"),
        sample.library.typesWithMembers(Set.of("poolSize"), sample.unit()).stream()
            .map(Spelling::of)
            .toList());
  }

  @Test
  void readsTheAnnotatedPartsOfAPackageThatIsSource() {
    Sample sample =
        new Sample(
            folder,
            "main.js",
            "require('kit'); require('./data.json');",
            "data.json",
            "[{\"a\": 1}, {\"a\": 2, \"b\": null}]",
            "node_modules/kit/package.json",
            "{\"types\": \"index.ts\"}",
            "node_modules/kit/pad.ts",
            "function pad(text: string): string { return text; } export = { pad };",
            "node_modules/kit/index.ts",
            """
            const { pad } = require("./pad") as typeof import("./pad");
            class Box { constructor(readonly size = 1) {} }
            const twice = (n: number): number => n * 2;
            export = { pad, twice, box: new Box(), name(): string { return ""; } };
            """);
    Type kit = required(sample, "kit");
    assertEquals("(text: string) => string", member(sample, kit, "pad"));
    assertEquals("(n: number) => number", member(sample, kit, "twice"));
    assertEquals("() => string", member(sample, kit, "name"));
    assertEquals("Box", member(sample, kit, "box"));
    assertEquals("{ a: number; b?: null }[]", Spelling.of(required(sample, "./data")));
  }

  @Test
  void takesTypesFromTheDeclarationFileBesideTheSource() {
    Sample sample =
        new Sample(
            folder,
            "main.js",
            """
            /** @param {Object} options */
            function Queue(options) { this.items = []; }
            Queue.prototype.add = function (item) {};
            module.exports = { Queue, drain(queue, done) {} };
            """,
            "main.d.ts",
            """
            export interface Options { limit: number }
            export class Queue<T> { constructor(options?: Options); items: T[]; add(item: T): this }
            export function drain(queue: Queue<string>, done?: () => void): number;
            """);
    InferredDeclaration queue = sample.library.classOf(sample.node(Kind.FUNCTION_DECLARATION, ""));
    assertEquals(
        new Type.Named(queue, List.of(Type.Primitive.STRING)),
        sample.type(Kind.PARAMETER, "queue"));
    assertSame(queue.typeParameters().get(0), sample.type(Kind.PARAMETER, "item"));
    assertEquals("T[]", Spelling.of(sample.type(Kind.ASSIGNMENT, "this.items")));
    assertEquals("?() => void", sample.parameter("done"));
    assertInstanceOf(
        Declaration.Home.Invented.class,
        ((Type.Named) sample.type(Kind.PARAMETER, "options")).declaration().home());
  }

  @Test
  void takesTypesFromTheDeclarationsThatThePackagePublishes() {
    Sample sample =
        new Sample(
            folder,
            "queue.js",
            "module.exports = queue; function queue(limit) {}",
            "package.json",
            "{\"name\": \"q\", \"main\": \"queue.js\", \"types\": \"types/index.d.ts\"}",
            "types/index.d.ts",
            "declare function queue(limit: number): void; export = queue;");
    assertEquals("number", sample.parameter("limit"));
  }

  @Test
  void seesThroughANameForAnyAndIntoConstants() {
    Sample sample =
        new Sample(
            folder,
            "main.ts",
            """
            type TODO = any;
            const Mode = Object.freeze({ on: 1, off: "no" });
            export function f(a: TODO, b: (typeof Mode)[keyof typeof Mode]) {}
            """);
    assertEquals("any", sample.parameter("a"));
    assertEquals(
        "1 | \"no\"",
        Spelling.of(sample.library.algebra().unfold(sample.type(Kind.PARAMETER, "b"))));
  }
}
