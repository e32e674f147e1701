package typeshift.internal.project;

import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Why a file is not migrated. */
public final class Stays {
  static final String NOT_NAMED = "not among the paths given";
  static final String DECLARATIONS = "declarations";
  static final String EVIDENCE = "evidence";
  static final String EXCLUDED = "excluded";
  static final String CONFIGURATION = "a tool's configuration";
  static final String FOR_TOOL = "a tool loads it as JavaScript";
  static final String SERVED = "the bundler serves it as it is";
  static final String MIGRATION = "database migration or seed";
  static final String VENDORED = "third-party code";
  static final String REPOSITORY = "in a submodule or another repository";
  static final String NAME = "TypeScript would take it for declarations";
  static final String BUILT = "build output";
  static final String HIDDEN = "in a hidden folder";
  static final String MINIFIED = "minified";
  static final String LINK = "symbolic link";
  static final String COMPONENT = "Svelte or Astro component, whose script is only evidence";
  static final String OLD_VUE = "component of a Vue before 2.7";
  static final String PLATFORM = "Flow's definitions of the platform, which tsc has its own of";
  static final String REFUSED = "refused";

  private static final Pattern CONFIGURATION_NAME =
      Pattern.compile(
          "(?i).+\\.conf(ig)?\\.[^.]+|(webpack|rollup|vite|jest|babel)\\..*\\b(config|dev|prod|common)\\..+"
              + "|\\..*rc\\..+|\\.pnp\\..+|(knex|gulp|grunt|jake|danger|plop|\\.pnpm)file\\..+");
  private static final Set<String> MIGRATION_FOLDERS = Set.of("migrations", "seeds", "seeders");
  private static final Set<String> VENDOR_FOLDERS =
      Set.of(
          "vendor",
          "vendors",
          "vendored",
          "third_party",
          "third-party",
          "bower_components",
          "jspm_packages");

  /** Deeper down, these are as often the names of source folders. */
  private static final Set<String> TOP_OUTPUT_FOLDERS = Set.of("build", "out", "coverage");

  private static final int LONG_LINE = 500;

  private Stays() {}

  /** Whether the user may have expected the file to be migrated, and has had no error about it. */
  public static boolean isWorthListing(ProjectFile file) {
    return !Set.of("", NOT_NAMED, DECLARATIONS, EVIDENCE, REFUSED).contains(file.reason());
  }

  /** What the names below a folder say; naming a file or its folder thus overrides the rule. */
  static @Nullable String byName(Path file, Path below, Path root) {
    if (file.equals(below)) {
      return null;
    }
    String reason = null;
    for (Path at = FileNames.folder(file); !at.equals(below); at = FileNames.folder(at)) {
      String outer = folderReason(at, root);
      reason = outer == null ? reason : outer;
    }
    String name = FileNames.name(file);
    if (reason == null && (name.contains(".min.") || name.endsWith("-min.js"))) {
      return MINIFIED;
    }
    return reason == null && CONFIGURATION_NAME.matcher(name).matches() ? CONFIGURATION : reason;
  }

  static @Nullable String folderReason(Path folder, Path root) {
    String name = FileNames.name(folder);
    if (name.equals("dist")
        || (TOP_OUTPUT_FOLDERS.contains(name) && FileNames.folder(folder).equals(root))) {
      return BUILT;
    }
    if (VENDOR_FOLDERS.contains(name) || FlowFiles.isInstalledLibraries(folder)) {
      return VENDORED;
    }
    if (name.startsWith(".")) {
      return HIDDEN;
    }
    return MIGRATION_FOLDERS.contains(name) ? MIGRATION : null;
  }

  /** Whether such a file can be large and say little, so that it is read only if it is imported. */
  static boolean isForeign(String reason) {
    return Set.of(VENDORED, REPOSITORY, BUILT, HIDDEN, MINIFIED).contains(reason);
  }

  /** Most of the text is in long lines of tightly packed statements, and not of data. */
  static boolean isMinified(String text) {
    int inLongLines = 0;
    int spaces = 0;
    int statements = 0;
    int start = 0;
    while (start < text.length()) {
      int lineBreak = text.indexOf('\n', start);
      int end = lineBreak < 0 ? text.length() : lineBreak;
      if (end - start > LONG_LINE) {
        inLongLines += end - start;
        for (int i = start; i < end; i++) {
          char c = text.charAt(i);
          spaces += c == ' ' || c == '\r' ? 1 : 0;
          statements += c == ';' || c == '=' ? 1 : 0;
        }
      }
      start = end + 1;
    }
    return inLongLines * 2 > text.length()
        && spaces * 16 < inLongLines
        && statements * 100 > inLongLines;
  }

  /** Whether the file lies among build output or third-party code. */
  public static boolean isGenerated(Path file, Path root) {
    String reason = file.startsWith(root) ? byName(file, root, root) : null;
    return BUILT.equals(reason) || VENDORED.equals(reason);
  }

  public static boolean isConfiguration(ProjectFile file) {
    return file.reason().equals(CONFIGURATION);
  }

  /** Whether a tool loads the file from the sources, and never from tsc's output. */
  public static boolean isLoadedByTool(ProjectFile file) {
    return Set.of(CONFIGURATION, FOR_TOOL, MIGRATION).contains(file.reason());
  }
}
