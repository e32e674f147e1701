package typeshift.internal.project;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code compilerOptions} in force, with {@code extends} applied, as JSON values. */
public record CompilerOptions(Map<String, Object> values) {
  public boolean isOn(String name) {
    return values.get(name) instanceof Boolean on && on;
  }

  /** A string option in lower case; empty when it is not set. */
  public String word(String name) {
    return values.get(name) instanceof String text ? text.toLowerCase(Locale.ROOT) : "";
  }

  /** A list option; null when it is not set. */
  public @Nullable List<String> list(String name) {
    return values.get(name) instanceof List<?> items
        ? items.stream().map(String::valueOf).toList()
        : null;
  }
}
