package typeshift.internal.bind;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * A {@code declare class} and the function of its name, as a migration leaves a constructor
 * function. While a correction is followed up, the two are one class, whose code is the function's.
 */
public final class MergedClasses {
  private MergedClasses() {}

  /** The function with which a class merges; null for any other class, and for a generic one. */
  public static @Nullable Node constructorOf(Node declared) {
    return isDeclaredClass(declared)
        ? namesake(declared, it -> it.is(Kind.FUNCTION_DECLARATION) && it.find(Role.BODY) != null)
        : null;
  }

  public static boolean isConstructor(Node function) {
    return function.is(Kind.FUNCTION_DECLARATION)
        && function.find(Role.BODY) != null
        && namesake(function, MergedClasses::isDeclaredClass) != null;
  }

  private static boolean isDeclaredClass(Node node) {
    return node.is(Kind.CLASS_DECLARATION)
        && node.has(Flag.DECLARE)
        && node.find(Role.TYPE_PARAMETERS) == null;
  }

  private static @Nullable Node namesake(Node declaration, Predicate<Node> test) {
    Node name = declaration.find(Role.NAME);
    return declaration.parent().children().stream()
        .filter(
            it -> name != null && test.test(it) && it.child(Role.NAME).text().equals(name.text()))
        .findFirst()
        .orElse(null);
  }
}
