package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;

/** The fields of package.json through which other programs load the package. */
final class EntryPoints implements Tool {
  @Override
  public String title(Application application) {
    return application.emits()
        ? "the package's entry points move to tsc's output"
        : "the package's entry points must name the renamed files";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return (application.outDir() != null || !application.emits()) && application.hasManifest();
  }

  @Override
  public void advise(Application application, Advice advice) {
    Map<String, Object> fields = new LinkedHashMap<>(application.fields());
    if (!fields.containsKey("exports")
        && application.renames().containsKey(application.root().resolve("index.js"))) {
      fields.putIfAbsent("main", "index.js");
    }
    boolean moves = false;
    for (String field : List.of("main", "module", "browser", "bin", "exports", "imports")) {
      Object value = fields.get(field);
      Object moved = value == null ? null : moved(application, value);
      if (moved != null && !moved.equals(value)) {
        advice.set(application.manifestPath(), List.of(field), moved);
        moves = true;
      }
    }
    Path out = application.outDir();
    Path manifest = application.manifestPath();
    if (moves
        && out != null
        && fields.containsKey("imports")
        && (application.contents().emits(manifest)
            || application.missingLoads().stream().anyMatch(it -> it.path().equals(manifest)))) {
      advice.byHand(
          "the code loads package.json, so tsc copies it into its output, where Node then reads"
              + " `imports` from the wrong folder: remove `imports` from that copy in the build");
    }
    if (moves && out != null && fields.containsKey("files")) {
      advice.append(
          application.manifestPath(), List.of("files"), List.of(), application.relative(out));
    }
  }

  private static Object moved(Application application, Object value) {
    if (value instanceof Map<?, ?>) {
      Map<String, Object> members = new LinkedHashMap<>(Json.members(value));
      members.replaceAll((key, member) -> moved(application, member));
      return members;
    }
    if (value instanceof List<?> items) {
      return items.stream().map(item -> moved(application, item)).toList();
    }
    if (!(value instanceof String text)) {
      return value;
    }
    return Objects.requireNonNullElse(
        application.emits() ? NodeScripts.built(application, text) : source(application, text),
        text);
  }

  /** Unlike a glob, a pattern of {@code exports} can name only one extension. */
  private static @Nullable String source(Application application, String text) {
    Path named = application.namedFrom(text, application.root());
    Path renamed = named == null ? null : application.renames().get(named);
    return renamed == null
        ? null
        : text.replaceFirst("\\.[cm]?jsx?$", FileNames.extension(renamed));
  }
}
