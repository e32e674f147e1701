package typeshift.internal.modernise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import typeshift.internal.Sandbox;
import typeshift.internal.bind.Program;
import typeshift.internal.message.Message;
import typeshift.internal.parse.Parser;
import typeshift.internal.pipeline.Frontend;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.ProjectLoader;
import typeshift.internal.project.Selection;
import typeshift.internal.syntax.Dialect;

class ModerniseTest {
  private Sandbox sandbox;

  @BeforeEach
  void makeProject(@TempDir Path folder) throws IOException {
    sandbox = Sandbox.in(folder).write("package.json", "{\"main\": \"entry.js\"}");
  }

  static List<Example> classes() throws IOException {
    return Example.read("classes.txt");
  }

  static List<Example> modules() throws IOException {
    return Example.read("modules.txt");
  }

  static List<Example> docs() throws IOException {
    return Example.read("docs.txt");
  }

  @ParameterizedTest
  @MethodSource("classes")
  void writesClassesThatDoTheSame(Example example) throws Exception {
    check(example, Classes::convert, "commonjs");
  }

  @ParameterizedTest
  @MethodSource("modules")
  void writesModulesThatDoTheSame(Example example) throws Exception {
    check(example, EsModules::convert, "module");
  }

  @ParameterizedTest
  @MethodSource("docs")
  void tidiesDocsOnce(Example example) throws Exception {
    String tidied = tidy(example.before().get("a.ts"));
    assertEquals(example.after().getOrDefault("a.ts", example.before().get("a.ts")), tidied);
    assertEquals(tidied, tidy(tidied));
  }

  private static String tidy(String text) throws Exception {
    return DocTidier.tidy(Parser.parse(Path.of("a.ts"), text, Dialect.TYPESCRIPT));
  }

  /** An example with a main.js must also print the same afterwards, as that type of module. */
  private void check(
      Example example,
      BiFunction<Program, Consumer<Message>, Map<Path, Patched>> rewrite,
      String type)
      throws Exception {
    write(example.before());
    List<Message> messages = new ArrayList<>();
    Selection all = Selection.parse(sandbox.root(), List.of("."), List.of(), List.of());
    Map<String, String> after = new TreeMap<>();
    rewrite
        .apply(Frontend.read(ProjectLoader.load(all).get(0), messages::add), messages::add)
        .forEach(
            (path, patched) -> after.put(FileNames.relative(sandbox.root(), path), patched.text()));
    assertEquals(
        example.refusals(),
        messages.stream()
            .filter(message -> !message.code().equals("modernised"))
            .map(message -> FileNames.name(message.place().path()) + ": " + message.text())
            .toList());
    assertEquals(new TreeMap<>(example.after()), after);
    if (example.before().containsKey("main.js")) {
      String printed = sandbox.exec("node", "main.js");
      assertFalse(printed.isBlank());
      write(after);
      sandbox.write("package.json", "{\"type\": \"" + type + "\"}");
      assertEquals(printed, sandbox.exec("node", "main.js"));
    }
  }

  private void write(Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      sandbox.write(file.getKey(), file.getValue());
    }
  }

  @Test
  void keepsLineEndingsAndTabs() throws IOException {
    sandbox.write(
        "a.js",
        "function A() {\r\n"
            + "\tthis.n = 1\r\n"
            + "}\r\n"
            + "A.prototype.m = function () {\r\n"
            + "\treturn 1\r\n"
            + "}\r\n"
            + "new A()\r\n");
    assertEquals(0, sandbox.run("migrate", "--write", "--no-verify", "--classes", ".").status());
    assertHolds(
        sandbox.read("a.ts"), "\r\n\tconstructor() {\r\n\t\tthis.n = 1\r\n\t}\r\n\r\n\tm()");
  }

  @Test
  void placesLaterMessagesInTheOriginalText() throws IOException {
    sandbox.write(
        "a.js",
        """
        function A() {}
        new A();
        A.prototype.folder = function () { return __dirname; };
        exports.A = A;
        """);
    assertHolds(
        sandbox.run("migrate", "--no-verify", "--classes", "--modules", "esm", ".").err(),
        "a.js:3:43: info[not-modernised]: this stays, and works as long as");
  }

  @Test
  void namesTheChoicesOfModules() throws IOException {
    Sandbox.Ended ended = sandbox.write("a.js", "f();").run("migrate", "--modules", "amd", ".");
    assertEquals(2, ended.status());
    assertHolds(ended.err(), "--modules takes `keep` or `esm`");
  }
}
