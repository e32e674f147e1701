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
import typeshift.internal.project.CompilerPackage;
import typeshift.internal.project.EffectiveOptions;
import typeshift.internal.project.SourceText;

/** One compiler's {@code lib.*.d.ts} files, each read and outlined once for the whole process. */
final class StandardLibs {
  record Lib(Path path, String text, DeclarationOutline outline) {}

  /** These serve where no compiler is installed. */
  private static final String BUNDLED = "/META-INF/resources/webjars/typescript/6.0.3/lib/";

  private static final Map<String, String> RENAMED = Map.of("es6", "es2015", "es7", "es2016");
  private static final Map<CompilerPackage, StandardLibs> ALL = new ConcurrentHashMap<>();

  private final @Nullable Path folder;
  private final Map<String, Optional<Lib>> read = new ConcurrentHashMap<>();

  private StandardLibs(CompilerPackage compiler) {
    this.folder = compiler.libs();
  }

  static StandardLibs of(CompilerPackage compiler) {
    return ALL.computeIfAbsent(compiler, StandardLibs::new);
  }

  /** The names that the options ask for; each may refer to more. */
  static List<String> chosenBy(CompilerOptions options) {
    List<String> listed = options.list("lib");
    if (listed != null) {
      return listed;
    }
    int target = options.effective().target();
    if (target <= 2015) {
      // The default of an old compiler says nothing of what the code may use.
      return options.word("target").isEmpty() ? List.of("esnext.full") : List.of("es2015", "dom");
    }
    return List.of((target == EffectiveOptions.ESNEXT ? "esnext" : "es" + target) + ".full");
  }

  /** Null if TypeScript has none of that name. An edition that it lacks is read as the newest. */
  @Nullable Lib named(String given) {
    String lower = given.toLowerCase(Locale.ROOT);
    String name = RENAMED.getOrDefault(lower, lower);
    Lib lib =
        name.matches("[a-z0-9.]+")
            ? read.computeIfAbsent("lib." + name + ".d.ts", this::load).orElse(null)
            : null;
    return lib == null && name.matches("es\\d{4}(\\.full)?")
        ? named(name.replaceFirst("\\d+", "next"))
        : lib;
  }

  private Optional<Lib> load(String fileName) {
    String text =
        folder == null ? bundled(fileName) : SourceText.readOrNull(folder.resolve(fileName));
    return Optional.ofNullable(text)
        .map(it -> new Lib(Path.of(fileName), it, DeclarationOutline.of(it)));
  }

  private static @Nullable String bundled(String fileName) {
    try (InputStream in = StandardLibs.class.getResourceAsStream(BUNDLED + fileName)) {
      return in == null ? null : new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the bundled " + fileName, e);
    }
  }

  /** Reads these, and all that they refer to. */
  void readAll(List<String> names) {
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
