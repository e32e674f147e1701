package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** Makes type parameters for a function, under names that hide none around it. */
final class TypeVariables {
  private final Set<String> taken = new HashSet<>();
  private final List<Type.Variable> made = new ArrayList<>();

  TypeVariables(Facts facts, Node function, List<Type.Variable> others) {
    others.forEach(variable -> taken.add(variable.name()));
    Signature own = facts.solution().signatureOf(function);
    for (Type.Variable variable : own.typeParameters()) {
      // One that stands for a property of an argument stays, in the constraint of the new one.
      if (own.parameters().stream()
          .anyMatch(
              it ->
                  it.type() instanceof Type.Named named && named.arguments().contains(variable))) {
        taken.add(variable.name());
      }
    }
    takeOuter(facts, function);
  }

  /** For a function that keeps none of the type parameters that inference gave it. */
  TypeVariables(Facts facts, Node function) {
    takeOuter(facts, function);
  }

  private void takeOuter(Facts facts, Node function) {
    for (Node node = function; !node.is(Kind.PROGRAM); node = node.parent()) {
      Declaration defined = node.kind().isClass() ? facts.solution().classOf(node) : null;
      if (defined != null) {
        defined.typeParameters().forEach(variable -> taken.add(variable.name()));
      } else if (node.kind().isFunction() && node != function) {
        facts
            .solution()
            .signatureOf(node)
            .typeParameters()
            .forEach(variable -> taken.add(variable.name()));
      }
    }
  }

  /** A type parameter with the first of the letters that is free. */
  Type.Variable make(String letters, @Nullable Type constraint) {
    String name = "";
    for (int i = 0; name.isEmpty() || !taken.add(name); i++) {
      name =
          i < letters.length()
              ? letters.substring(i, i + 1)
              : letters.charAt(0) + String.valueOf(i);
    }
    Type.Variable variable = new Type.Variable(name);
    variable.bound(constraint, null);
    made.add(variable);
    return variable;
  }

  List<Type.Variable> made() {
    return List.copyOf(made);
  }
}
