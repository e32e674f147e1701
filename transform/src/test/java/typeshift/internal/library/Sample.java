package typeshift.internal.library;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.finish.Audience;
import typeshift.internal.infer.run.Solver;
import typeshift.internal.message.RefusalException;
import typeshift.internal.models.KnownLibraries;
import typeshift.internal.pipeline.Frontend;
import typeshift.internal.project.ProjectLoader;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;

/** A project in a temporary folder, with its library. */
public final class Sample {
  public final Program program;
  public final Library library;
  private final Path folder;

  /** The files come as names and texts in turn. Questions are about the first. */
  public Sample(Path folder, String... files) {
    this.folder = folder.resolve(files[0]);
    try {
      Files.writeString(folder.resolve("package.json"), "{\"name\": \"sample\"}");
      for (int i = 0; i < files.length; i += 2) {
        Files.createDirectories(folder.resolve(files[i]).getParent());
        Files.writeString(folder.resolve(files[i]), files[i + 1]);
      }
      program =
          Frontend.read(
              ProjectLoader.load(folder),
              problem -> {
                throw new AssertionError(problem);
              });
    } catch (IOException | RefusalException e) {
      throw new AssertionError(e);
    }
    library = Libraries.load(program);
  }

  public Unit unit() {
    return program.units().stream()
        .filter(it -> it.path().endsWith(folder.getFileName()))
        .findFirst()
        .orElseThrow();
  }

  /** The first node of the kind whose text starts so. */
  public Node node(Kind kind, String start) {
    return unit().syntax().nodes().stream()
        .filter(it -> it.is(kind) && it.source().startsWith(start))
        .findFirst()
        .orElseThrow();
  }

  public Type type(Kind kind, String start) {
    return Objects.requireNonNull(library.written(node(kind, start)), start);
  }

  /** What is written for the parameter, with a question mark first if it is optional. */
  String parameter(String name) {
    Node node = node(Kind.PARAMETER, name);
    return (library.isWrittenOptional(node) ? "?" : "") + spelled(library.written(node));
  }

  public static String spelled(@Nullable Type type) {
    return type == null ? "nothing" : Spelling.of(type);
  }

  /** Runs inference, with the models of libraries. */
  public Solution solve() {
    return Solver.solve(
        program, library, KnownLibraries.models(), List.of(), Audience.BODIES, false);
  }
}
