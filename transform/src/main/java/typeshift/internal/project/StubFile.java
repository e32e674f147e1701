package typeshift.internal.project;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The file in which typeshift declares the modules and globals that have no types. */
public final class StubFile {
  public static final String NAME = "untyped.d.ts";

  /** The globals that {@code @types/node} declares. */
  public static final Set<String> NODE_GLOBALS =
      Set.of(
          "require module exports process Buffer global __dirname __filename setImmediate clearImmediate console setTimeout clearTimeout setInterval clearInterval queueMicrotask URL URLSearchParams TextEncoder TextDecoder fetch"
              .split(" "));

  public static final Set<String> TEST_CASES =
      Set.of("describe context suite it test specify xdescribe xit xtest fdescribe fit".split(" "));

  public static final Set<String> TEST_HOOKS =
      Set.of("before after beforeAll afterAll beforeEach afterEach".split(" "));

  public static final Set<String> TEST_TOOLS = Set.of("expect jest vi jasmine spyOn".split(" "));

  private StubFile() {}

  /** Whether Node or a test runner has such a global, though its types may not be installed. */
  public static boolean isWellKnown(String name) {
    return Stream.of(NODE_GLOBALS, TEST_CASES, TEST_HOOKS, TEST_TOOLS)
        .anyMatch(it -> it.contains(name));
  }

  public static boolean is(Path path) {
    return FileNames.name(path).equals(NAME);
  }

  /** Whether the library that JSX stands for is installed with its types. */
  public static boolean hasJsxTypes(Project project, Path from) {
    String source = project.options().word("jsxImportSource");
    return Stream.of(source.isEmpty() ? "react" : source, "preact")
        .anyMatch(
            name ->
                project.resolver().resolve(name, from, false) instanceof Resolution.Declarations);
  }

  /**
   * Where a new one goes: a folder that the configuration includes, as it has the migrated files.
   */
  public static Path pathIn(Project project) {
    BuildScope scope = project.options().scope();
    Map<Path, Integer> counts = new TreeMap<>(Map.of(project.root(), 0));
    for (ProjectFile file : project.files()) {
      if (file.use() == ProjectFile.Use.MIGRATE && !project.createsConfig()) {
        counts.merge(homeNear(file.path(), project), 1, Integer::sum);
      }
    }
    Comparator<Map.Entry<Path, Integer>> byInclusion =
        Comparator.comparing(home -> scope.names(home.getKey().resolve(NAME)));
    return Collections.max(counts.entrySet(), byInclusion.thenComparing(Map.Entry::getValue))
        .getKey()
        .resolve(NAME);
  }

  /** The highest folder of the file, below the root, in which {@code include} would find it. */
  private static Path homeNear(Path file, Project project) {
    Path relative = project.root().relativize(file);
    for (int depth = 1; depth < relative.getNameCount(); depth++) {
      Path folder = project.root().resolve(relative.subpath(0, depth));
      if (project.options().scope().names(folder.resolve(NAME))) {
        return folder;
      }
    }
    return relative.getNameCount() > 1
        ? project.root().resolve(relative.getName(0))
        : project.root();
  }
}
