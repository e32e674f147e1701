package typeshift.internal.setup;

import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;

/** What an application learns from a web framework's declarations, and tells them. */
class FrameworkTypesTest {
  private static final String FRAMEWORK =
      """
      export interface User {}
      export interface WebRequest<Body = any> { body: Body; path: string; user?: User }
      export interface Reply { send(text: string): void }
      export interface Query<T> { limit(count: number): this; then(next: (value: T) => void): void }
      export function route<Body = any>(
        path: string,
        ...handlers: ((request: WebRequest<Body>, reply: Reply) => void)[]
      ): void;
      export function use(handler: (request: WebRequest, reply: Reply) => void): void;
      export function use(handler: (error: Error, request: WebRequest, reply: Reply) => void): void;
      export function names(): Query<string[]>;
      """;

  private Sandbox box;

  @BeforeEach
  void open(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary);
    box.write(
        "package.json", "{ \"name\": \"a\", \"type\": \"module\" }",
        "node_modules/web/package.json", "{ \"name\": \"web\", \"types\": \"index.d.ts\" }",
        "node_modules/web/index.d.ts", FRAMEWORK);
  }

  private String migrate(String code) throws IOException {
    box.write("main.js", "import { names, route, use } from \"web\";\n\n" + code);
    assertHolds(box.run("migrate", "--write", ".").err(), "0 `any`, 0 casts, 0 suppressions");
    return box.read("main.ts");
  }

  @Test
  void bodiesGetTheirShapeOnceOnTheRequest() throws IOException {
    String result =
        migrate(
            """
            function greet(request, reply) {
              reply.send(request.body.name.trim() + request.body.age.toFixed(0));
            }
            route("/", greet);
            """);
    assertHolds(result, "request: WebRequest<");
    assertHolds(result, "name: string");
    assertHolds(result, "age: number");
  }

  @Test
  void extensionPointsLearnWhatTheProgramPutsThere() throws IOException {
    String result =
        migrate(
            """
            use((request) => { request.user = { email: "a@b" }; });
            use((request, reply) => { if (request.user) reply.send(request.user.email); });
            """);
    assertHolds(result, "interface User {\n    email: string;\n  }");
  }

  @Test
  void theCountOfParametersTellsAnErrorHandler() throws IOException {
    assertHolds(
        migrate("function fail(a, b, c) { c.send(a.message + b.path); }\nuse(fail);\n"),
        "fail(a: Error, b: WebRequest, c: Reply)");
  }

  @Test
  void awaitingQueriesGivesTheirResults() throws IOException {
    assertHolds(
        migrate("export async function first() { return await names().limit(1); }\n"),
        "first(): Promise<string[]>");
  }
}
