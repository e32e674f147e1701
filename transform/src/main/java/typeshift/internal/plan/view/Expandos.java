package typeshift.internal.plan.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Types;

/** Knows the properties that tsc lets a function gain by assignment, as {@code f.limit = 1}. */
public final class Expandos {
  private Expandos() {}

  /** The function that a name stands for, if assignments can declare its properties. */
  public static @Nullable Node functionOf(Symbol symbol, Facts facts) {
    Node declared = symbol.declaration().parent();
    Node value = declared.is(Kind.DECLARATOR) ? declared.find(Role.VALUE) : null;
    Node function =
        symbol.form() == Symbol.Form.CONST
                && value != null
                && SyntaxQuestions.isFunctionValue(value)
            ? value
            : declared.is(Kind.FUNCTION_DECLARATION) ? declared : null;
    boolean isDeclaredClass =
        function != null
            && facts.solution().classOf(function) != null
            && (function.equals(value) || SyntaxQuestions.isTopLevel(function));
    return isDeclaredClass ? null : function;
  }

  /** Whether tsc takes the property's type from the assignment that has this target. */
  public static boolean declares(Node target, Facts facts) {
    Symbol symbol = target.is(Kind.MEMBER) ? facts.symbolOf(target.child(Role.OBJECT)) : null;
    return symbol != null
        && target.enclosingFunction().equals(symbol.owner())
        && functionOf(symbol, facts) != null;
  }

  /** The values that tsc takes the types of the function's properties from, by property. */
  public static Map<String, List<Node>> declaringValues(Symbol symbol, Facts facts) {
    Map<String, List<Node>> assigned = new HashMap<>();
    for (Node reference : symbol.references()) {
      Node target = reference.parent();
      Node assignment = target.parent();
      if (target.role() == Role.TARGET
          && assignment.is(Kind.ASSIGNMENT)
          && assignment.text().equals("=")
          && declares(target, facts)) {
        assigned
            .computeIfAbsent(target.text(), unused -> new ArrayList<>())
            .add(assignment.child(Role.VALUE));
      }
    }
    return assigned;
  }

  /** The properties of the function to which no assignment gives a fitting type. */
  public static List<Property> undeclared(Symbol symbol, Node function, Facts facts, TscView view) {
    List<Property> statics = facts.solution().staticsOf(function);
    if (statics.isEmpty()) {
      return statics;
    }
    Map<String, List<Node>> assigned = declaringValues(symbol, facts);
    return statics.stream()
        .filter(it -> !it.name().matches("prototype|name|length"))
        .filter(
            it ->
                it.optional()
                    || !assigned.containsKey(it.name())
                    || view.lacks(
                        Types.union(
                            assigned.get(it.name()).stream()
                                .map(value -> view.widened(value).type())
                                .toList()),
                        it.type()))
        .toList();
  }
}
