package typeshift.internal.library;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.CompilerOptions;

/** TypeScript's own {@code lib.*.d.ts} files, each read and outlined once for the whole process. */
final class StandardLibs {
  record Lib(Path path, String text, DeclarationOutline outline) {}

  private static final String FOLDER = "/META-INF/resources/webjars/typescript/6.0.3/lib/";
  private static final Map<String, String> RENAMED = Map.of("es6", "es2015", "es7", "es2016");
  private static final Map<String, Optional<Lib>> READ = new ConcurrentHashMap<>();

  private StandardLibs() {}

  /** The names that the options ask for; each may refer to more. */
  static List<String> chosenBy(CompilerOptions options) {
    List<String> listed = options.list("lib");
    if (listed != null) {
      return listed;
    }
    return switch (options.word("target")) {
      case "" -> List.of("es2025.full");
      case "es3", "es5", "es6", "es2015" -> List.of("es2015", "dom");
      default -> List.of(options.word("target") + ".full");
    };
  }

  /** Null if TypeScript has none of that name. */
  static @Nullable Lib named(String given) {
    String lower = given.toLowerCase(Locale.ROOT);
    String name = RENAMED.getOrDefault(lower, lower);
    return name.matches("[a-z0-9.]+")
        ? READ.computeIfAbsent("lib." + name + ".d.ts", StandardLibs::read).orElse(null)
        : null;
  }

  private static Optional<Lib> read(String fileName) {
    try (InputStream in = StandardLibs.class.getResourceAsStream(FOLDER + fileName)) {
      if (in == null) {
        return Optional.empty();
      }
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return Optional.of(new Lib(Path.of(fileName), text, DeclarationOutline.of(text)));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the bundled " + fileName, e);
    }
  }

  /** Reads these, and all that they refer to. */
  static void readAll(List<String> names) {
    Deque<String> pending = new ArrayDeque<>(names);
    Set<String> seen = new HashSet<>();
    while (!pending.isEmpty()) {
      String name = pending.remove();
      Lib lib = seen.add(name) ? named(name) : null;
      if (lib != null) {
        lib.outline().references.forEach(reference -> pending.add(reference.value()));
      }
    }
  }
}
