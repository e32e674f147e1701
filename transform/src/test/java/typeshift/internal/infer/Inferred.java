package typeshift.internal.infer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.constraints.EvidenceSource;
import typeshift.internal.infer.constraints.ExampleCalls;
import typeshift.internal.infer.finish.Audience;
import typeshift.internal.infer.run.Solver;
import typeshift.internal.ir.Names;
import typeshift.internal.library.Libraries;
import typeshift.internal.message.RefusalException;
import typeshift.internal.models.KnownLibraries;
import typeshift.internal.pipeline.Frontend;
import typeshift.internal.project.ProjectLoader;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The solution for one file, with invented shapes spelled out. */
final class Inferred {
  final Solution solution;
  private final Unit unit;
  private final Set<Declaration> open = new HashSet<>();

  /** The other files come as names and texts in turn. */
  Inferred(Path folder, String source, String... others) {
    this(folder, List.of(new ExampleCalls(List.of())), source, others);
  }

  Inferred(Path folder, List<EvidenceSource> evidence, String source, String... others) {
    try {
      Files.writeString(folder.resolve("package.json"), "{\"type\": \"module\"}");
      Files.writeString(folder.resolve("main.js"), source);
      for (int i = 0; i < others.length; i += 2) {
        Files.writeString(folder.resolve(others[i]), others[i + 1]);
      }
      Program program =
          Frontend.read(
              ProjectLoader.load(folder),
              problem -> {
                throw new AssertionError(problem);
              });
      unit =
          program.units().stream()
              .filter(it -> it.path().endsWith("main.js"))
              .findFirst()
              .orElseThrow();
      solution =
          Solver.solve(
              program,
              Libraries.load(program),
              KnownLibraries.models(),
              evidence,
              Audience.BODIES,
              true);
    } catch (IOException | RefusalException e) {
      throw new AssertionError(e);
    }
  }

  /** The signature of a function, or else the type of a variable. */
  String of(String name) {
    for (Node node : unit.syntax().nodes()) {
      if (node.kind().isFunction() && Names.ofFunction(node).equals(name)) {
        List<Signature> overloads = solution.overloadsOf(node);
        return String.join(
            " & ",
            (overloads.isEmpty() ? List.of(solution.signatureOf(node)) : overloads)
                .stream().map(it -> spelled(Types.function(it))).toList());
      }
    }
    return spelled(typeOf(name));
  }

  Type typeOf(String name) {
    return solution.typeOf(symbol(name));
  }

  List<Cause> causesOf(String name) {
    return solution.causesOf(symbol(name).declaration());
  }

  private Symbol symbol(String name) {
    return unit.bindings().symbols().stream()
        .filter(it -> it.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private String spelled(Type type) {
    return new Spelling(this::nameOf).spell(type);
  }

  /** A shape inside itself is spelled as {@code Self}. */
  private String nameOf(Declaration declaration) {
    if (!(declaration.home() instanceof Declaration.Home.Invented)) {
      return declaration.name();
    }
    if (!open.add(declaration)) {
      return "Self";
    }
    String bases =
        String.join("", declaration.bases().stream().map(it -> spelled(it) + " & ").toList());
    String text = bases + spelled(declaration.body());
    open.remove(declaration);
    return text;
  }
}
