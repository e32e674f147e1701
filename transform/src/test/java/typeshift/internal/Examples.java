package typeshift.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * A file of examples for one stage. Each starts with "# title", and ends with all that the stage
 * must say about it, in lines that start with "//: ".
 */
public final class Examples {
  private static final String EXPECTED = "//: ";

  /** Runs the stage on a program, and describes the result. */
  public interface StageRunner {
    List<String> describe(String source) throws IOException;
  }

  private Examples() {}

  public static Stream<DynamicTest> of(Class<?> test, String resource, StageRunner stage)
      throws IOException {
    try (InputStream in = test.getResourceAsStream(resource)) {
      return Stream.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("(?m)^# "))
          .skip(1)
          .map(example -> example.split("\n", 2))
          .map(parts -> DynamicTest.dynamicTest(parts[0], () -> check(parts[1], stage)));
    }
  }

  private static void check(String source, StageRunner stage) throws IOException {
    assertEquals(
        String.join("\n", source.lines().filter(line -> line.startsWith(EXPECTED)).toList()),
        String.join("\n", stage.describe(source).stream().map(line -> EXPECTED + line).toList()));
  }
}
