package typeshift.internal.decide;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.Library;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Type;

/**
 * Gives the methods of a migrated constructor function the types that its declared class states, so
 * that a correction there reaches their bodies.
 *
 * <pre>{@code
 * declare class Server { open(port: number): void }
 * Server.prototype.open = function (port) {};
 * }</pre>
 */
public final class DeclaredMethods {
  private DeclaredMethods() {}

  /** It must come before the solver. */
  public static void state(Program program, Library library) {
    for (Unit unit : program.units()) {
      Map<String, List<Node>> declared =
          unit.file().steering().reopened() == null ? Map.of() : in(unit.syntax());
      for (Node it : declared.isEmpty() ? List.<Node>of() : unit.syntax().nodes(Kind.ASSIGNMENT)) {
        Node function = it.child(Role.VALUE);
        List<Node> signatures =
            function.kind().isFunction() ? declared.get(it.child(Role.TARGET).source()) : null;
        if (signatures != null && signatures.size() == 1) {
          state(signatures.get(0), function, library);
        }
      }
    }
  }

  /** The signatures that are not generic, by the target to which their code is assigned. */
  private static Map<String, List<Node>> in(SourceFile file) {
    return file.nodes(Kind.METHOD).stream()
        .filter(it -> ownerOf(it).is(Kind.CLASS_DECLARATION) && ownerOf(it).has(Flag.DECLARE))
        .filter(it -> !it.has(Flag.STATIC) && it.find(Role.TYPE_PARAMETERS) == null)
        .filter(it -> ownerOf(it).find(Role.TYPE_PARAMETERS) == null)
        .collect(
            Collectors.groupingBy(
                it ->
                    ownerOf(it).child(Role.NAME).text()
                        + ".prototype."
                        + it.child(Role.KEY).text()));
  }

  private static Node ownerOf(Node method) {
    return method.parent().parent();
  }

  private static void state(Node signature, Node function, Library library) {
    List<Node> stated = SyntaxQuestions.parametersOf(signature);
    List<Node> taken = SyntaxQuestions.parametersOf(function);
    for (int i = 0; i < Math.min(stated.size(), taken.size()); i++) {
      Node from = stated.get(i);
      Node to = taken.get(i);
      Type type = library.written(from);
      if (type != null
          && !Kinds.saysNothing(type)
          && !from.has(Flag.REST)
          && !to.has(Flag.REST)
          && to.find(Role.TYPE) == null) {
        library
            .decided()
            .state(
                to,
                from.has(Flag.OPTIONAL) && to.find(Role.VALUE) == null
                    ? Kinds.orUndefined(type)
                    : type,
                "the declared class says so");
      }
    }
  }
}
