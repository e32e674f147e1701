package typeshift.internal.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code compilerOptions} in force, with {@code extends} applied, as JSON values. Paths are
 * absolute.
 *
 * @param compiler the major version of the project's TypeScript, on which the defaults depend
 * @param scope the files that the options are for
 * @param installed the compiler whose libraries and rules of resolution hold
 */
public record CompilerOptions(
    Map<String, Object> values, int compiler, BuildScope scope, CompilerPackage installed) {
  /** The major version of the compiler that typeshift pins. */
  static final int PINNED = 7;

  /** The options of a project that has no compiler of its own. */
  public CompilerOptions(Map<String, Object> values) {
    this(values, PINNED, BuildScope.NONE, CompilerPackage.pinned());
  }

  /** With the compiler's defaults for what is not written. */
  public EffectiveOptions effective() {
    return new EffectiveOptions(this);
  }

  public boolean isOn(String name) {
    return values.get(name) instanceof Boolean on && on;
  }

  /** A string option in lower case; empty when it is not set. */
  public String word(String name) {
    return values.get(name) instanceof String text ? text.toLowerCase(Locale.ROOT) : "";
  }

  /** Whether imports are left for a bundler to resolve, and not for Node. */
  public boolean isForBundler() {
    String module = word("module");
    return module.equals("preserve")
        || module.startsWith("es")
        || (word("moduleResolution").equals("bundler") && !module.equals("commonjs"));
  }

  /** Whether tsc writes declarations, through which other projects see this one. */
  public boolean hasDeclarations() {
    return isOn("declaration") || isOn("composite");
  }

  /** A list option; null when it is not set. */
  public @Nullable List<String> list(String name) {
    return values.get(name) instanceof List<?> items
        ? items.stream().map(String::valueOf).toList()
        : null;
  }

  /** Whether tsc refuses to compile the file, for lying outside {@code rootDir}. */
  public boolean isOutsideRoot(Path file) {
    return values.get("rootDir") instanceof String folder && !file.startsWith(folder);
  }
}
