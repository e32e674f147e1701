package typeshift.internal.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.syntax.Lines;

class TscTest {
  private static final Path PINNED = Path.of(System.getProperty("typeshift.tsc"));

  @TempDir Path folder;

  private List<TscError> check(Tsc tsc, String code) throws IOException, TscFailure {
    Path config = folder.resolve("tsconfig.json");
    Files.writeString(
        config, "{\"compilerOptions\": {\"strict\": true, \"noEmit\": true, \"lib\": [\"es5\"]}}");
    Files.writeString(folder.resolve("a b.ts"), code);
    return tsc.check(config, List.of(), folder.resolve("log"), UnaryOperator.identity());
  }

  private static String marked(TscError.Span span, String code) {
    Lines lines = new Lines(code);
    return code.substring(span.start(lines), span.end(lines));
  }

  private static Tsc script(String code, Duration limit) {
    return new Tsc(List.of("node", "-e", code, "--"), "7.0.0", limit);
  }

  private void install(String version) throws IOException {
    Path own = Files.createDirectories(folder.resolve("node_modules/typescript"));
    Files.writeString(own.resolve("package.json"), "{\"version\": \"" + version + "\"}");
  }

  @Test
  void readsWhereEachErrorStartsAndEnds() throws Exception {
    String longSum = "1 +\r\n 2 +\r\n\r\n 3 +\r\n 4 +\r\n\t5";
    String code =
        "function f(text: string, more?: 1) {}\r\n"
            + "\tvar wide = '😀é~'; f(wide.length);\r\n"
            + "f("
            + longSum
            + ", 1); // error TS1: not one\r\n";
    List<TscError> errors = check(Tsc.find(folder, PINNED), code);
    assertEquals(
        List.of("wide.length", longSum),
        errors.stream().map(error -> marked(Objects.requireNonNull(error.span()), code)).toList());
    assertEquals(folder.resolve("a b.ts"), Objects.requireNonNull(errors.get(0).span()).path());
  }

  @Test
  void readsElaborationsAndRelatedPlaces() throws Exception {
    String code = "function f(x: string | 1, last: 1) { x.trim(); }\nf(1);\n";
    List<TscError> errors = check(Tsc.find(folder, PINNED), code);
    assertEquals(List.of(2339, 2554), errors.stream().map(TscError::code).toList());
    assertEquals("Property 'trim' does not exist on type '1'.", errors.get(0).lines().get(1));
    assertEquals("last: 1", marked(errors.get(1).related().get(0), code));
  }

  @Test
  void runsThePinnedCompilerWithoutNode() throws Exception {
    assertFalse(Tsc.find(folder, PINNED).command().contains("node"));
  }

  @Test
  void prefersTheProjectsOwnCompilerOnlyIfItIsSupported() throws Exception {
    install("5.9.3");
    assertEquals("5.9.3", Tsc.find(folder.resolve("packages/a"), PINNED).version());
    install("5.4.5");
    assertEquals(Tsc.versionIn(PINNED), Tsc.find(folder, PINNED).version());
    assertThrows(TscFailure.class, () -> Tsc.find(folder, null));
  }

  @Test
  void crashIsNoCleanResult() {
    Tsc crashing = script("console.error('out of memory'); process.exit(2)", Duration.ofMinutes(1));
    TscFailure failure = assertThrows(TscFailure.class, () -> check(crashing, ""));
    assertEquals("tsc 7.0.0 ended with status 2: out of memory", failure.getMessage());
  }

  @Test
  void stopsCompilerThatHangs() {
    Tsc hanging = script("setInterval(() => {}, 1000)", Duration.ZERO);
    TscFailure failure = assertThrows(TscFailure.class, () -> check(hanging, ""));
    assertTrue(String.valueOf(failure.getMessage()).contains("did not end"));
  }

  @Test
  void namesProgramThatIsMissing() {
    Tsc missing = new Tsc(List.of(folder.resolve("none").toString()), "7.0.0", Duration.ZERO);
    TscFailure failure = assertThrows(TscFailure.class, () -> check(missing, ""));
    assertTrue(String.valueOf(failure.getMessage()).endsWith("none` cannot be started"));
  }
}
