package typeshift.internal.verify.repair;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.ImplicitConversions;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.plan.view.TscView;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Writes out the conversion where JavaScript makes one by itself, in the place of an assertion that
 * inference knows to be false.
 *
 * <pre>
 * pattern.test(String(value));   // for `value as string`
 * (timeout ?? 0) &gt; 0;            // for `timeout!`
 * </pre>
 */
record Coercions(Scene scene, FunctionUses uses, TscView view) {
  /** Null where the value is not converted, or its conversion cannot be said to run the same. */
  @Nullable Choice insteadOf(Claim claim) {
    Node value = claim.node();
    if (SyntaxQuestions.isTypeScript(value) && !scene.program().isReworked(value)) {
      return null;
    } else if (isArgumentsForApply(value)) {
      return places().by("Array.from", value);
    } else if (isTakenAsText(value)) {
      return claim.isCast() || value.role() != Role.KEY ? places().by("String", value) : null;
    } else if (isOnlyCondition(value)) {
      return places().by("Boolean", value);
    } else if (claim.isCast()) {
      return isTakenAsNumber(value) ? places().by("Number", value) : null;
    }
    String substitute = substituteFor(value);
    return substitute != null && isPrimary(value)
        ? Choice.Conversion.orElse(value, substitute)
        : null;
  }

  private ImplicitConversions places() {
    return new ImplicitConversions(view.facts());
  }

  private static boolean isPrimary(Node value) {
    return switch (value.kind()) {
      case IDENTIFIER, MEMBER, INDEX, CALL, PARENTHESIZED -> true;
      default -> false;
    };
  }

  private boolean isArgumentsForApply(Node value) {
    return value.is(Kind.IDENTIFIER)
        && value.text().equals("arguments")
        && ImplicitConversions.positionOf(value) == 1
        && SyntaxQuestions.isMember(value.parent().child(Role.CALLEE), "apply")
        && !scene.algebra().calls(places().receiverOf(value.parent())).isEmpty();
  }

  private boolean isTakenAsText(Node value) {
    Node user = value.parent();
    if (user.is(Kind.COMPUTED_KEY)) {
      return value.is(Kind.BOOLEAN) || value.is(Kind.NULL);
    } else if (user.is(Kind.BINARY) && user.text().equals("in") && value.role() == Role.LEFT) {
      return hasOnlyNames(user.child(Role.RIGHT));
    } else if (user.is(Kind.INDEX) && value.role() == Role.KEY) {
      return !Targets.isAssigned(user) && hasOnlyNames(user.child(Role.OBJECT));
    }
    return places().isParsedAsNumber(value) || places().isMatched(value);
  }

  /**
   * A symbol is a key as it is. In a literal that has none, it finds as little as its text does.
   */
  private boolean hasOnlyNames(Node table) {
    Symbol symbol = table.is(Kind.IDENTIFIER) ? scene.program().symbolOf(table) : null;
    Node literal =
        symbol == null || symbol.isReassigned() || symbol.form() == Symbol.Form.PARAMETER
            ? null
            : symbol.declaration().parent().find(Role.VALUE);
    return symbol != null
        && literal != null
        && literal.is(Kind.OBJECT)
        && literal.children().stream().allMatch(Coercions::hasFixedKey)
        && symbol.references().stream().allMatch(Coercions::isOnlyRead);
  }

  private static boolean hasFixedKey(Node item) {
    Node key = item.find(Role.KEY);
    return key != null && (!key.is(Kind.COMPUTED_KEY) || key.child(Role.VALUE).is(Kind.BOOLEAN));
  }

  private static boolean isOnlyRead(Node table) {
    return table.role() == Role.OBJECT
        ? !Targets.isAssigned(table.parent())
        : table.parent().text().equals("in");
  }

  /** It is the result of a function that the project keeps to itself, and only ever branches on. */
  private boolean isOnlyCondition(Node value) {
    Node function = value.enclosingFunction();
    return (value.parent().is(Kind.RETURN) || value.parent().is(Kind.ARROW))
        && function.kind().isFunction()
        && scene.written(Slot.result(function)) == Type.Primitive.BOOLEAN
        && !function.is(Kind.METHOD)
        && !view.isExported(function)
        && uses.isOnlyCalled(function, view.facts())
        && uses.callsOf(function).stream().allMatch(Coercions::isCondition);
  }

  private static boolean isCondition(Node value) {
    Node node = value.withParentheses();
    Node user = node.parent();
    return (node.role() == Role.TEST && !user.is(Kind.SWITCH) && !user.is(Kind.CASE))
        || (user.is(Kind.UNARY) && user.text().equals("!"))
        || (user.is(Kind.BINARY) && user.text().matches("&&|\\|\\|") && isCondition(user));
  }

  /** Arithmetic on a value of which nothing is known is more likely on a number, or on a bigint. */
  private boolean isTakenAsNumber(Node value) {
    Type solved = scene.solved(value);
    boolean mayBeExact =
        ImplicitConversions.isArithmetic(value.parent())
            && (!Scene.isKnown(solved)
                || scene.algebra().isAssignable(Type.Primitive.BIGINT, solved)
                || scene.algebra().isAssignable(Type.Primitive.NUMBER, solved));
    return (places().isTakenAsNumber(value) && !mayBeExact) || places().isComparedByValue(value);
  }

  /** What runs as null and undefined do, where the code is written to get by without the value. */
  private static @Nullable String substituteFor(Node value) {
    if (ImplicitConversions.positionOf(value) >= 0) {
      return isFilteredList(value.parent()) ? "[]" : null;
    }
    return ImplicitConversions.takesZeroForNothing(value) ? "0" : null;
  }

  /** {@code [].concat(names).filter(Boolean)}. */
  private static boolean isFilteredList(Node call) {
    Node callee = call.child(Role.CALLEE);
    return SyntaxQuestions.isMember(callee, "concat")
        && callee.child(Role.OBJECT).is(Kind.ARRAY)
        && SyntaxQuestions.isMember(call.parent(), "filter")
        && call.parent().role() == Role.CALLEE
        && call.parent().parent().children(Role.ARGUMENT).stream()
            .map(Node::source)
            .toList()
            .equals(List.of("Boolean"));
  }
}
