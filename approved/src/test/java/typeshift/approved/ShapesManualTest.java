package typeshift.approved;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import typeshift.approved.Tools.Ended;

/**
 * Each example in docs/shapes.md migrates to what the page shows, or gets the finding it is under.
 */
class ShapesManualTest {
  private static final Pattern PAIR =
      Pattern.compile("```(js|ts)\n([^`]*)```\n\nbecomes\n\n```ts\n([^`]*)```");
  private static final Pattern FINDING = Pattern.compile("(?s)### ([a-z-]+)\n.*?```js\n([^`]*)```");
  private static final Pattern CODE = Pattern.compile("warning\\[([a-z-]+)]");

  @TestFactory
  Stream<DynamicTest> examples(@TempDir Path scratch) throws IOException {
    return matches(PAIR).stream()
        .map(
            pair ->
                DynamicTest.dynamicTest(
                    pair.group(2).lines().findFirst().orElseThrow(),
                    () -> {
                      Path project = project(scratch, "main." + pair.group(1), pair.group(2));
                      Ended ended = Tools.typeshift(project, List.of("migrate", "--write", "."));
                      assertTrue(ended.err().contains(" 0 errors before repair"), ended.err());
                      assertEquals(pair.group(3), Files.readString(project.resolve("main.ts")));
                    }));
  }

  @TestFactory
  Stream<DynamicTest> findings(@TempDir Path scratch) throws IOException {
    return matches(FINDING).stream()
        .map(
            section ->
                DynamicTest.dynamicTest(
                    section.group(1),
                    () -> {
                      Path project = project(scratch, "main.js", section.group(2));
                      boolean isOptIn = section.group(1).equals("mutates-parameter");
                      Ended ended =
                          Tools.typeshift(
                              project,
                              isOptIn
                                  ? List.of("lint", "--mutates-parameter", ".")
                                  : List.of("lint", "."));
                      assertEquals(
                          List.of(section.group(1)),
                          CODE.matcher(ended.out() + ended.err())
                              .results()
                              .map(it -> it.group(1))
                              .toList());
                    }));
  }

  private static List<MatchResult> matches(Pattern pattern) throws IOException {
    List<MatchResult> found =
        pattern.matcher(Files.readString(Path.of("../docs/shapes.md"))).results().toList();
    assertFalse(found.isEmpty(), "the page has no examples");
    return found;
  }

  private static Path project(Path scratch, String name, String text) throws IOException {
    Path project = Files.createTempDirectory(scratch.toRealPath(), "example");
    Files.writeString(project.resolve("package.json"), "{ \"type\": \"module\" }\n");
    Files.writeString(
        project.resolve("tsconfig.json"),
        new Fixture(
                project,
                Map.of(
                    "compilerOptions", Map.of("types", List.of(), "lib", List.of("es2022", "dom"))))
            .config());
    Files.writeString(project.resolve(name), text);
    return project;
  }
}
