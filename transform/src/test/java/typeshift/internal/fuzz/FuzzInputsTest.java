package typeshift.internal.fuzz;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays a sample for each fuzz target, and every input that once broke one. */
class FuzzInputsTest {
  static List<Named<Path>> inputs() throws IOException, URISyntaxException {
    Path folder =
        Path.of(Objects.requireNonNull(FuzzInputsTest.class.getResource("inputs")).toURI());
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .sorted()
          .map(file -> Named.of(folder.relativize(file).toString(), file))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void passesItsTarget(Path file) throws IOException {
    byte[] input = Files.readAllBytes(file);
    assertDoesNotThrow(
        () -> {
          switch (file.getParent().getFileName().toString()) {
            case "parser" -> ParserTarget.fuzzerTestOneInput(input);
            case "jsdoc" -> JsDocTarget.fuzzerTestOneInput(input);
            default -> RewriteTarget.fuzzerTestOneInput(input);
          }
        });
  }
}
