package typeshift.internal.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typeshift.internal.Sandbox;

/** On generated packages, the resolver finds the types that tsc finds, and no others. */
class ResolverAgreementTest {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int PACKAGES = Integer.getInteger("packages", 60);
  private static final Pattern OUTCOME =
      Pattern.compile(
          "=== Module name '((?:@scope/)?p\\d.*?)' was (?:successfully resolved to '(.+?)'|not"
              + " resolved)");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "pinned | main.mts | 'module': 'nodenext'",
        "pinned | main.cts | 'module': 'nodenext', 'customConditions': ['own']",
        "pinned | main.mts | 'module': 'preserve', 'moduleSuffixes': ['.native', '']",
        "5.9.3  | main.cts | 'module': 'commonjs'"
      })
  void agreesWithTsc(String compiler, String main, String options, @TempDir Path folder)
      throws Exception {
    Sandbox box = Sandbox.in(folder).write("package.json", "{}");
    Path tsc = Path.of(System.getProperty("typeshift.tsc"));
    if (!compiler.equals("pinned")) {
      box.exec(
          "npm",
          "install",
          "--prefer-offline",
          "--no-audit",
          "--no-fund",
          "typescript@" + compiler);
      tsc = box.path("node_modules/typescript");
    }
    GeneratedPackages packages = new GeneratedPackages(box, SEED);
    StringBuilder imports = new StringBuilder();
    for (int i = 0; i < PACKAGES; i++) {
      String name = packages.install(i);
      GeneratedPackages.SUBPATHS.forEach(it -> imports.append("import '" + name + it + "';\n"));
    }
    String config = "{'compilerOptions': {%s, 'types': [], 'lib': ['es5']}, 'files': ['%s']}";
    box.write(
        main,
        imports.toString(),
        "tsconfig.json",
        config.formatted(options, main).replace('\'', '"'));

    String trace =
        box.exec("node", tsc.resolve("bin/tsc").toString(), "--listFilesOnly", "--traceResolution");

    Map<String, String> theirs = typesIn(trace);
    assertEquals(PACKAGES * GeneratedPackages.SUBPATHS.size(), theirs.size());
    assertTrue(Set.copyOf(theirs.values()).size() > PACKAGES, "too few imports have types");
    ModuleResolver resolver = ProjectLoader.load(box.root()).resolver();
    List<String> differences = new ArrayList<>();
    for (Map.Entry<String, String> expected : theirs.entrySet()) {
      Resolution found = resolver.resolve(expected.getKey(), box.path(main), main.endsWith(".cts"));
      String ours =
          found instanceof Resolution.Declarations it
              ? BuildScope.slashed(it.path().toString())
              : "";
      if (!ours.equals(expected.getValue())) {
        String manifest =
            box.read("node_modules/" + Packages.nameIn(expected.getKey()) + "/package.json");
        differences.add(
            "%s but ours is %s: %s%n".formatted(expected, ours, manifest.replaceAll("\\s", "")));
      }
    }
    assertEquals(List.of(), differences);
  }

  /** For each specifier the file with its types, or else nothing. */
  private static Map<String, String> typesIn(String trace) {
    Map<String, String> found = new LinkedHashMap<>();
    for (Matcher outcome = OUTCOME.matcher(trace); outcome.find(); ) {
      String file = Objects.requireNonNullElse(outcome.group(2), "");
      found.put(outcome.group(1), file.matches(".*\\.[cm]?ts") ? file : "");
    }
    return found;
  }
}
