package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The fields of package.json through which other programs load the package. */
final class EntryPoints implements Tool {
  private static final List<String> FIELDS =
      List.of("main", "module", "browser", "bin", "exports", "imports");

  @Override
  public String title(Application application) {
    return application.emits()
        ? "the package's entry points move to tsc's output"
        : "the package's entry points must name the renamed files";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return application.hasManifest() && application.hasCode();
  }

  @Override
  public void advise(Application application, Advice advice) {
    Map<String, Object> fields = new LinkedHashMap<>(application.fields());
    boolean movesFiles = application.outDir() != null || !application.emits();
    if (!fields.containsKey("exports")
        && application.isRenamed(application.root().resolve("index.js"))) {
      fields.putIfAbsent("main", "index.js");
    }
    if (isManifestCopied(application)) {
      // Node reads `imports` from the copy in the output, where the old paths are right.
      fields.remove("imports");
    }
    List<String> moved = new ArrayList<>();
    for (String field : movesFiles ? FIELDS : List.<String>of()) {
      Object value = fields.get(field);
      Object now =
          value == null
              ? null
              : Configuration.mapped(field, value, (key, text) -> moved(application, text));
      if (now != null && !now.equals(value)) {
        advice.set(application.manifestPath(), List.of(field), now);
        moved.add(field);
      }
    }
    moved.remove("imports");
    if (application.ships() && !application.emits() && !moved.isEmpty()) {
      advice.byHand(
          "`%s` names TypeScript, which Node does not load from node_modules: build the package, as `--setup --runtime tsc` does"
              .formatted(moved.get(0)));
    } else {
      new Shipping(application, advice).advise(!moved.isEmpty());
    }
  }

  private static boolean isManifestCopied(Application application) {
    Path manifest = application.manifestPath();
    return application.outDir() != null
        && !application.built(manifest).equals(manifest)
        && (application.contents().emits(manifest)
            || application.missingLoads().stream().anyMatch(it -> it.path().equals(manifest)));
  }

  /** Unlike a glob's, the star of {@code exports} spans folders, and there is one extension. */
  private static String moved(Application application, String text) {
    ToolPaths paths = new ToolPaths(application);
    int star = text.indexOf('*');
    boolean spans = star == 0 || (star > 0 && text.charAt(star - 1) == '/');
    String glob = spans ? text.substring(0, star) + "**/" + text.substring(star) : text;
    List<Path> files = paths.filesOf(glob);
    if (files.isEmpty() || text.matches("(\\./)?\\*")) {
      return text;
    } else if (application.emits()) {
      return paths.built(glob).replace("**/", "");
    }
    return star < 0
        ? paths.source(paths.entry(text))
        : text.replaceFirst("\\.[cm]?jsx?$", application.newExtension(files.get(0)));
  }
}
