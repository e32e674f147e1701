package typeshift.internal.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Sandbox;

/** tsc as a server must say what tsc on the command line says. */
class TscServerTest {
  private Sandbox box;
  private Path config;

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary);
    config = box.path("tsconfig.json");
    box.write(
        "tsconfig.json",
        "{\"compilerOptions\": {\"strict\": true, \"noEmit\": true, \"lib\": [\"es5\"]}}");
  }

  private TscServer serve(Tsc tsc) throws IOException {
    return new TscServer(tsc, List.of(config), UnaryOperator.identity());
  }

  private static Tsc script(String code, Duration limit) {
    return new Tsc(List.of("node", "-e", code, "--"), "7.1.0", limit);
  }

  @Test
  void serverAgreesWithTheCommandLineAsTheFileChanges() throws Exception {
    Tsc tsc = Tsc.find(box.root(), Path.of(System.getProperty("typeshift.tsc")));
    List<String> versions =
        List.of(
            "function f(x: string | 1, last: 1) { x.trim(); }\r\nvar s = '😀é'; f(1);\r\n",
            "var typeError: 1 = 2;\nvar syntaxError = (1;\n",
            "var fine = 1;\n");
    List<Integer> counts = List.of(2, 1, 0);
    try (TscServer server = serve(tsc)) {
      for (int i = 0; i < versions.size(); i++) {
        box.write("a.ts", versions.get(i));
        server.load(List.of(box.path("a.ts")));
        List<TscError> served = server.check(List.of(box.path("a.ts")), false);
        assertEquals(counts.get(i), served.size());
        assertEquals(
            tsc.check(config, List.of(), box.path("log"), UnaryOperator.identity()).toString(),
            served.toString());
      }
    }
  }

  @Test
  void copiesOfTheProjectShareOutItsFiles() throws Exception {
    Tsc tsc = Tsc.find(box.root(), Path.of(System.getProperty("typeshift.tsc")));
    box.write("copy.json", "{\"extends\": \"./tsconfig.json\"}");
    List<Path> files = new ArrayList<>();
    for (String name : List.of("a", "b", "c")) {
      box.write(name + ".ts", "var " + name + ": 1 = 2;\n");
      files.add(box.path(name + ".ts"));
    }
    List<Path> configs = List.of(config, box.path("copy.json"));
    try (TscServer server = new TscServer(tsc, configs, UnaryOperator.identity())) {
      server.load(null);
      assertEquals(files, server.check(files, false).stream().map(it -> it.span().path()).toList());
      box.write("c.ts", "var c = 2;\n");
      server.load(List.of(box.path("c.ts")));
      assertEquals(2, server.check(files, false).size());
    }
  }

  @Test
  void serverThatHangsIsStopped() throws IOException {
    try (TscServer server = serve(script("setInterval(() => {}, 1000)", Duration.ZERO))) {
      assertThrows(TscFailure.class, () -> server.load(null));
    }
  }

  @Test
  void serverThatTalksNonsenseIsNoCleanResult() throws IOException {
    String nonsense = "console.log('Content-Length: 2\\r\\n\\r\\n{}')";
    try (TscServer server = serve(script(nonsense, Duration.ofMinutes(1)))) {
      assertThrows(IOException.class, () -> server.load(null));
    }
  }
}
