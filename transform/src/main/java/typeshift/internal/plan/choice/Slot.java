package typeshift.internal.plan.choice;

import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;

/** A place in the original code where the plan may write a type. */
public record Slot(Node node, Part part) {
  /** Which of a node's types is meant. */
  public enum Part {
    /** The annotation of a parameter, declarator, field or catch clause. */
    VALUE,
    /** A function's result. */
    RESULT,
    /** A function's {@code this} parameter. */
    THIS,
    /** The type arguments of a call, a {@code new}, or a class's base, as a tuple. */
    TYPE_ARGUMENTS,
    /** A cast of an expression. */
    CAST
  }

  public static Slot value(Node declaration) {
    return new Slot(declaration, Part.VALUE);
  }

  public static Slot result(Node function) {
    return new Slot(function, Part.RESULT);
  }

  public static Slot thisOf(Node function) {
    return new Slot(function, Part.THIS);
  }

  public static Slot typeArguments(Node call) {
    return new Slot(call, Part.TYPE_ARGUMENTS);
  }

  public static Slot cast(Node expression) {
    return new Slot(expression, Part.CAST);
  }

  // An enum's own hash differs from run to run.
  @Override
  public int hashCode() {
    return node.hashCode() * 31 + part.ordinal();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Slot slot && slot.node == node && slot.part == part;
  }
}
