package typeshift.internal.parse;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** JavaScript's rules for the parameters of functions and accessors. */
final class FunctionRules {
  private FunctionRules() {}

  static void check(Node function) {
    List<Node> parameters = function.parameters();
    if (function.has(Flag.GETTER) && !parameters.isEmpty()) {
      throw new Refusal("a getter takes no parameters", parameters.get(0));
    }
    if (function.has(Flag.SETTER) && (parameters.size() != 1 || parameters.get(0).has(Flag.REST))) {
      throw new Refusal("a setter takes exactly one parameter", function.child(Role.PARAMETERS));
    }
    boolean simple = true;
    for (Node parameter : parameters) {
      simple &=
          parameter.flags() == 0
              && parameter.find(Role.VALUE) == null
              && parameter.child(Role.TARGET).is(Kind.IDENTIFIER);
    }
    if (!simple && function.has(Flag.STRICT)) {
      checkNoDirective(function.child(Role.BODY));
    }
    boolean classic =
        function.is(Kind.FUNCTION_DECLARATION) || function.is(Kind.FUNCTION_EXPRESSION);
    if (!simple || (parameters.size() > 1 && (!classic || function.has(Flag.STRICT)))) {
      checkDistinct(parameters);
    }
  }

  private static void checkNoDirective(Node body) {
    for (Node statement : body.children()) {
      if (!statement.is(Kind.EXPRESSION_STATEMENT)
          || !statement.child(Role.VALUE).is(Kind.STRING)) {
        return;
      }
      if (statement.source().startsWith("use strict", 1)
          && statement.child(Role.VALUE).text().equals("use strict")) {
        throw new Refusal(
            "`use strict` is not allowed in a function with default, rest or pattern parameters",
            statement);
      }
    }
  }

  private static void checkDistinct(List<Node> parameters) {
    Set<String> names = new HashSet<>();
    for (Node parameter : parameters) {
      AssignmentTargets.forEachLeaf(
          parameter.child(Role.TARGET),
          name -> {
            if (name.is(Kind.IDENTIFIER) && !names.add(name.text())) {
              throw Scope.redeclared(name);
            }
          });
    }
  }
}
