package typeshift.internal.models.react;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.bind.Symbol;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Types a context that has no value outside its provider. Where several components read it and none
 * is ready for that, the provider is asserted once, and not by each of them.
 *
 * <pre>const Cart = createContext&lt;CartValue&gt;(undefined!);</pre>
 */
record ReactContexts(ProjectNames names, Solution solution) {
  private static final String REASON = "React's types demand a default";

  List<Requirement> requirements() {
    List<Node> contexts = new ArrayList<>();
    Map<Node, List<Node>> readers = new HashMap<>();
    for (Node call : names.inJavaScript(Kind.CALL)) {
      String name = call.child(Role.CALLEE).text();
      Node first = call.find(Role.ARGUMENT);
      if (name.equals("createContext") && (first == null || isAbsent(first))) {
        contexts.add(call);
      } else if (name.equals("useContext") && first != null) {
        readers.computeIfAbsent(names.firstValue(first), unused -> new ArrayList<>()).add(call);
      }
    }
    return contexts.stream()
        .flatMap(it -> of(it, readers.getOrDefault(it, List.of())).stream())
        .toList();
  }

  private static boolean isAbsent(Node value) {
    return value.is(Kind.NULL) || value.source().equals("undefined");
  }

  private List<Requirement> of(Node call, List<Node> readers) {
    if (!(solution.typeAt(call) instanceof Type.Named context) || context.arguments().size() != 1) {
      return List.of();
    }
    Type given = context.arguments().get(0);
    Type present =
        Types.filter(given, it -> it != Type.Primitive.NULL && it != Type.Primitive.UNDEFINED);
    boolean isReliedOn =
        !(present instanceof Type.Primitive)
            && readers.size() > 1
            && readers.stream().allMatch(this::reliesOnValue);
    Node first = call.find(Role.ARGUMENT);
    if (first != null) {
      return isReliedOn
          ? List.of(
              new Requirement.TypeArguments(call, List.of(present)), new Requirement.Present(first))
          : List.of();
    }
    Type value = isReliedOn ? present : Types.union(given, Type.Primitive.UNDEFINED);
    return List.of(
        new Requirement.TypeArguments(call, List.of(value)),
        new Requirement.Respelled(
            call, call.end() - 1, call.end() - 1, isReliedOn ? "undefined!" : "undefined", REASON));
  }

  /** Whether the value is taken apart at once, or held by a variable that only is. */
  private boolean reliesOnValue(Node reader) {
    Node target = reader.parent().is(Kind.DECLARATOR) ? reader.parent().child(Role.TARGET) : reader;
    Symbol variable = target.is(Kind.IDENTIFIER) ? names.program().symbolOf(target) : null;
    return variable == null
        ? isTakenApart(reader)
        : variable.references().stream().allMatch(ReactContexts::isTakenApart);
  }

  private static boolean isTakenApart(Node value) {
    Node holder = value.parent();
    return holder.is(Kind.DECLARATOR)
        ? !holder.child(Role.TARGET).is(Kind.IDENTIFIER)
        : value.role() == Role.OBJECT && !holder.has(Flag.OPTIONAL);
  }
}
