package typeshift.internal.library;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.project.CompilerOptions;
import typeshift.internal.project.CompilerPackage;
import typeshift.internal.project.Workers;

/** Makes the {@link Library} of a program. */
public final class Libraries {
  private Libraries() {}

  /** Starts to read TypeScript's own declarations in the background, for a later {@link #load}. */
  public static void prepare(CompilerOptions options) {
    Workers.begin(
        () -> StandardLibs.of(options.installed()).readAll(StandardLibs.chosenBy(options)));
  }

  /** Reads those of TypeScript's own declarations that most projects use. */
  public static void readUsual() {
    StandardLibs.of(CompilerPackage.pinned()).readAll(List.of("esnext", "dom"));
  }

  /** Indexes the declarations that the program can see. Each is parsed when it is first needed. */
  public static Library load(Program program) {
    return load(program, null);
  }

  /** As above, with a declaration file that describes the main file and comes before its JSDoc. */
  public static Library load(Program program, @Nullable Path contract) {
    return new WrittenTypes(program, contract);
  }
}
