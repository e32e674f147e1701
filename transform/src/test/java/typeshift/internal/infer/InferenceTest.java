package typeshift.internal.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each example starts with "# title", and has lines such as "//: name is type". */
class InferenceTest {
  private static final String CLAIM = "//: ";

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> values() throws IOException {
    return examples("values.txt");
  }

  @TestFactory
  Stream<DynamicTest> demands() throws IOException {
    return examples("demands.txt");
  }

  @TestFactory
  Stream<DynamicTest> functions() throws IOException {
    return examples("functions.txt");
  }

  @TestFactory
  Stream<DynamicTest> classes() throws IOException {
    return examples("classes.txt");
  }

  @TestFactory
  Stream<DynamicTest> boundary() throws IOException {
    return examples("boundary.txt");
  }

  private Stream<DynamicTest> examples(String resource) throws IOException {
    try (InputStream in = InferenceTest.class.getResourceAsStream(resource)) {
      return Stream.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("(?m)^# "))
          .skip(1)
          .map(example -> example.split("\n", 2))
          .map(parts -> DynamicTest.dynamicTest(parts[0], () -> check(parts[1])));
    }
  }

  private void check(String source) throws IOException {
    Inferred inferred = new Inferred(Files.createTempDirectory(folder, "example"), source);
    List<String> claims = source.lines().filter(line -> line.startsWith(CLAIM)).toList();
    assertFalse(claims.isEmpty());
    List<String> found =
        claims.stream()
            .map(claim -> claim.substring(CLAIM.length(), claim.indexOf(" is ")))
            .map(name -> CLAIM + name + " is " + inferred.of(name))
            .toList();
    assertEquals(claims, found);
    assertEquals(List.of(), inferred.solution.messages());
  }
}
