package typeshift.internal.project;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import typeshift.internal.Sandbox;

/** Writes packages that mix all the ways in which a package can say where its types are. */
final class GeneratedPackages {
  static final List<String> SUBPATHS =
      List.of("", "/sub", "/sub.js", "/lib/main", "/lib/main.js", "/deep/er", "/deep/er.js");

  private static final List<String> STEMS =
      List.of(
          "index",
          "sub",
          "sub/index",
          "lib/main",
          "lib/index",
          "lib/sub",
          "lib/deep/er",
          "deep/er",
          "old/index",
          "old/sub");
  private static final List<String> EXTENSIONS =
      List.of(".d.ts", ".d.ts", ".js", ".js", ".d.mts", ".d.cts", ".mjs", ".cjs", ".ts", "");
  private static final List<String> CONDITIONS =
      List.of(
          "types",
          "import",
          "require",
          "node",
          "default",
          "browser",
          "own",
          "types@<6",
          "types@>=6.0");
  private static final List<String> RANGES =
      List.of("*", "<4", "<=5.9", ">=6", ">=5.0 <7.0", "~7.1");

  private final Sandbox box;
  private final Random random;

  GeneratedPackages(Sandbox box, long seed) {
    this.box = box;
    this.random = new Random(seed);
  }

  /** Installs one, and now and then its {@code @types}, and gives its name. */
  String install(int number) throws IOException {
    String name = (chance(4) ? "@scope/p" : "p") + number;
    write(name);
    if (chance(3)) {
      write(Packages.typesName(name));
    }
    return name;
  }

  private void write(String name) throws IOException {
    String folder = "node_modules/" + name + "/";
    // DefinitelyTyped publishes declarations only.
    boolean isTypes = name.startsWith("@types/");
    for (String stem : STEMS) {
      for (String extension : List.of(".d.ts", ".js", ".d.mts", ".d.cts", ".ts", ".native.d.ts")) {
        boolean isAllowed = !(isTypes && extension.equals(".ts"));
        if (isAllowed && chance(extension.matches("\\.d\\.ts|\\.js") ? 2 : 6)) {
          box.write(folder + stem + extension, "");
        }
      }
    }
    Map<String, Object> manifest =
        Json.object(
            "name", name,
            "type", chance(3) ? "module" : null,
            "main", chance(2) ? (chance(5) ? "lib" : file()) : null,
            "types", chance(3) ? file() : null,
            "typings", chance(6) ? file() : null,
            "typesVersions", chance(4) ? Json.object(oneOf(RANGES), redirects()) : null,
            "exports", chance(2) ? exports() : null);
    String text = Json.print(manifest);
    box.write(folder + "package.json", isTypes ? text.replaceAll("(?<!\\.d)\\.ts", ".d.ts") : text);
    if (chance(6)) {
      box.write(folder + "sub/package.json", "{\"types\": \"../lib/sub.d.ts\"}");
    }
  }

  private Object redirects() {
    return chance(2)
        ? Json.object("*", List.of("old/*"))
        : Json.object("sub", List.of("lib/sub.d.ts"));
  }

  private Object exports() {
    if (chance(4)) {
      return target(2, false);
    }
    Map<String, Object> table = new LinkedHashMap<>();
    for (String key : List.of(".", "./sub", "./*", "./*.js", "./deep/*")) {
      if (chance(2)) {
        table.put(key, target(2, key.contains("*")));
      }
    }
    return table;
  }

  private Object target(int depth, boolean hasStar) {
    if (depth == 0 || chance(2)) {
      return hasStar ? oneOf(List.of("./*", "./lib/*", "./deep/*")) + oneOf(EXTENSIONS) : file();
    } else if (chance(8)) {
      return chance(2) ? Json.Null.VALUE : List.of(target(0, hasStar), target(0, hasStar));
    }
    Map<String, Object> choices = new LinkedHashMap<>();
    for (int i = 0; i < 3; i++) {
      choices.put(oneOf(CONDITIONS), target(depth - 1, hasStar));
    }
    return choices;
  }

  private String file() {
    return "./" + oneOf(STEMS) + oneOf(EXTENSIONS);
  }

  private boolean chance(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }

  private String oneOf(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
