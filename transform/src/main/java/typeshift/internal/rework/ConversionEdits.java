package typeshift.internal.rework;

import java.util.List;
import java.util.Set;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Knows again, and takes out, a conversion that typeshift wrote: {@code String(e)}, {@code e ?? 0}.
 */
final class ConversionEdits {
  private static final Set<String> FUNCTIONS = Set.of("String", "Number", "Boolean");

  private ConversionEdits() {}

  /** Whether the node has the form of one, whoever wrote it. */
  static boolean is(Node node) {
    if (node.is(Kind.BINARY)) {
      return node.text().equals("??") && node.child(Role.RIGHT).children().isEmpty();
    }
    return node.is(Kind.CALL)
        && node.child(Role.CALLEE).is(Kind.IDENTIFIER)
        && FUNCTIONS.contains(node.child(Role.CALLEE).text())
        && node.children(Role.ARGUMENT).size() == 1
        && !node.child(Role.ARGUMENT).is(Kind.SPREAD);
  }

  static Node operandOf(Node conversion) {
    return conversion.child(conversion.is(Kind.CALL) ? Role.ARGUMENT : Role.LEFT);
  }

  /** The choice that would write it. */
  static Choice.Conversion choiceOf(Node conversion) {
    Node operand = operandOf(conversion);
    return conversion.is(Kind.CALL)
        ? Choice.Conversion.by(conversion.child(Role.CALLEE).text(), operand)
        : Choice.Conversion.orElse(operand, conversion.child(Role.RIGHT).source());
  }

  /**
   * What it does to which value, and what takes the result: only there does JavaScript convert by
   * itself.
   *
   * @param place the conversion, or the operand of one that is yet to be written
   */
  static String keyOf(Choice.Conversion conversion, Node place) {
    Node user = place.withParentheses().parent();
    Node callee = user.find(Role.CALLEE);
    return (conversion.opening() + conversion.closing()).replaceAll("[()'\"]", "")
        + Trait.operandKey(conversion.node())
        + user.kind()
        + (callee == null ? user : callee).text();
  }

  static List<Edit> removal(Node conversion) {
    Node operand = operandOf(conversion);
    boolean isPlain = AssertionEdits.isPrimary(operand);
    Node whole =
        conversion.is(Kind.BINARY) && isPlain && conversion.parent().is(Kind.PARENTHESIZED)
            ? conversion.parent()
            : conversion;
    if (conversion.is(Kind.CALL) && !isPlain && !AssertionEdits.standsAlone(conversion)) {
      return List.of(cut(whole, whole.start(), whole.child(Role.CALLEE).end()));
    }
    Edit closing = cut(whole, operand.end(), whole.end());
    return whole.start() == operand.start()
        ? List.of(closing)
        : List.of(cut(whole, whole.start(), operand.start()), closing);
  }

  private static Edit cut(Node node, int start, int end) {
    return Edits.replace(node, start, end, AssertionEdits.commentsIn(node.file(), start, end))
        .atRunTime("the value needs no conversion");
  }
}
