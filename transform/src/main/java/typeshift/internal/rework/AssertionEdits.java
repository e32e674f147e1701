package typeshift.internal.rework;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.decide.SlotNames;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** Takes a cast or a {@code !} out of a text, with what was written only for its sake. */
final class AssertionEdits {
  private static final Set<Kind> PRIMARY =
      EnumSet.of(Kind.IDENTIFIER, Kind.THIS, Kind.MEMBER, Kind.INDEX, Kind.CALL);

  private static final Set<Kind> HOLDERS =
      EnumSet.of(Kind.DECLARATOR, Kind.ASSIGNMENT, Kind.PROPERTY, Kind.FIELD, Kind.RETURN);

  private AssertionEdits() {}

  /** Whether the node is a {@code !}, or the last cast of a chain. {@code as const} is neither. */
  static boolean is(Node node) {
    return node.is(Kind.NON_NULL) || (isCast(node) && !isCast(node.parent()));
  }

  private static boolean isCast(Node node) {
    return node.is(Kind.AS)
        && !node.has(Flag.PREFIX)
        && !node.child(Role.TYPE).text().equals("const");
  }

  static Node operandOf(Node assertion) {
    Node operand = assertion.child(Role.VALUE);
    while (assertion.is(Kind.AS) && isCast(operand)) {
      operand = operand.child(Role.VALUE);
    }
    return operand;
  }

  /** Nothing but the cast gives a type to an object that grows, or to a constructor. */
  static boolean givesItsType(Node assertion) {
    Node operand = SlotNames.bare(assertion);
    return (operand.kind().isFunction() && !operand.is(Kind.ARROW))
        || SyntaxQuestions.isEmptyLiteral(operand);
  }

  /** Whether the parentheses would have no use without the assertions on them. */
  static boolean isNeedlessAlone(Node parenthesized) {
    Node inner = parenthesized.child(Role.VALUE);
    Node value = parenthesized;
    while (isCast(value.parent()) || value.parent().is(Kind.NON_NULL)) {
      value = value.parent();
    }
    return standsAlone(value)
        && inner.start() == parenthesized.start() + 1
        && !inner.is(Kind.SEQUENCE)
        && !inner.is(Kind.AS)
        && !Character.isJavaIdentifierPart(inner.file().text().charAt(parenthesized.start() - 1));
  }

  /** Whether any expression but a sequence could stand there without parentheses. */
  static boolean standsAlone(Node value) {
    return value.role() == Role.ARGUMENT
        || value.parent().is(Kind.ARRAY)
        || (value.role() == Role.VALUE && HOLDERS.contains(value.parent().kind()));
  }

  /** Whether no operator could take the expression apart. */
  static boolean isPrimary(Node expression) {
    return PRIMARY.contains(expression.kind()) || expression.is(Kind.NON_NULL);
  }

  /** The removal of an assertion, and of the parentheses that it needed around its operand. */
  static List<Edit> removalWithParentheses(Node assertion) {
    Node parenthesized = operandOf(assertion);
    Node inner = parenthesized.child(Role.VALUE);
    return List.of(
        cut(assertion, parenthesized.start(), inner.start()),
        cut(assertion, parenthesized.end() - 1, assertion.end()));
  }

  static List<Edit> removal(Node assertion) {
    Node operand = operandOf(assertion);
    Node outer = assertion.parent();
    if (!needsNoParentheses(operand, assertion)) {
      return List.of(cut(assertion, operand.end(), assertion.end()));
    }
    boolean losesGuard = operand.firstLeaf().start() == operand.start() && isGuarded(outer);
    return List.of(
        cut(assertion, losesGuard ? outer.start() - 1 : outer.start(), operand.start()),
        cut(assertion, operand.end(), outer.end()));
  }

  private static boolean needsNoParentheses(Node operand, Node cast) {
    Node outer = cast.parent();
    Node first = operand.firstLeaf();
    return cast.is(Kind.AS)
        && outer.is(Kind.PARENTHESIZED)
        && outer.start() + 1 == cast.start()
        && outer.end() - 1 == cast.end()
        && (outer.start() == 0
            || !Character.isJavaIdentifierPart(cast.file().text().charAt(outer.start() - 1)))
        && (operand.is(Kind.PARENTHESIZED) || PRIMARY.contains(SlotNames.bare(operand).kind()))
        && !operand.isInOptionalChain()
        && (first.start() == operand.start() || cast.file().text().charAt(operand.start()) == '(')
        && !(outer.role() == Role.CALLEE && outer.parent().is(Kind.NEW));
  }

  /** Whether a semicolon opens the line only to keep the parenthesis from joining the last. */
  private static boolean isGuarded(Node parenthesized) {
    SourceFile file = parenthesized.file();
    int lineStart = file.lines().start(file.lines().line(parenthesized.start()));
    if (!file.text().substring(lineStart, parenthesized.start()).matches("\\s*;")) {
      return false;
    }
    Node holder = file.nodeAt(parenthesized.start() - 1);
    return !holder.is(Kind.FOR) && (!holder.is(Kind.EMPTY) || holder.role() == Role.ITEM);
  }

  /** Puts the variable itself at each use of its second name; none if its value could differ. */
  static List<Edit> inlining(Node declarator, Bindings bindings) {
    Node first = SlotNames.bare(declarator.child(Role.VALUE));
    Symbol original = bindings.symbolOf(first);
    Symbol second = bindings.symbolOf(declarator.child(Role.TARGET));
    if (original == null || second == null || !isSteady(original, second)) {
      return List.of();
    }
    List<Edit> edits = new ArrayList<>();
    for (Node use : second.references()) {
      if (!original.equals(bindings.lookup(first.text(), use))
          || use.parent().is(Kind.EXPORT_NAMED)) {
        return List.of();
      }
      Node property = use.parent();
      boolean wasShorthand =
          property.is(Kind.PROPERTY)
              && property.source().equals(first.text() + ": " + second.name());
      edits.add(
          Edits.replace(wasShorthand ? property : use, first.text()).atRunTime("one name will do"));
    }
    boolean isNamedInType =
        declarator.file().nodes(Kind.TYPE_QUERY).stream()
            .anyMatch(it -> it.child(Role.NAME).text().split("\\.", 2)[0].equals(second.name()));
    edits.add(withItsLines(declarator.parent()).atRunTime("one name will do"));
    return isNamedInType ? List.of() : edits;
  }

  private static boolean isSteady(Symbol original, Symbol second) {
    if (!original.isReassigned()) {
      return true;
    }
    int from = second.declaration().start();
    int to =
        second.references().stream()
            .mapToInt(use -> use.outermostLoop(second.scope()).end())
            .max()
            .orElse(from);
    return !original.isWrittenInClosure()
        && !second.isCaptured()
        && original.owner().equals(second.owner())
        && Stream.concat(original.writes().stream(), original.declarations().stream())
            .noneMatch(write -> write.start() > from && write.start() < to);
  }

  /** Takes out all of the range but the comments that a person has put there. */
  static Edit cut(Node node, int start, int end) {
    return Edits.respell(node, start, end, commentsIn(node.file(), start, end));
  }

  static String commentsIn(SourceFile file, int start, int end) {
    StringBuilder kept = new StringBuilder();
    if (file.text().substring(start, end).contains("/")) {
      for (Comment it : file.comments()) {
        if (it.start() >= start && it.end() <= end) {
          String text = file.text().substring(it.start(), it.end());
          // A line break could end the statement.
          kept.append(
              text.startsWith("//")
                  ? " /*" + text.substring(2).replace("*/", "* /") + " */"
                  : " " + text);
        }
      }
    }
    return kept.toString();
  }

  /** Removes a statement, with its lines if it has them to itself, and a blank one left over. */
  static Edit withItsLines(Node statement) {
    String text = statement.file().text();
    Lines lines = statement.file().lines();
    int first = lines.line(statement.start());
    int last = lines.line(statement.end());
    String rest = text.substring(statement.end(), lines.end(last));
    // Those in a declaration came with it, or it would not be typeshift's.
    String comments =
        statement.is(Kind.VARIABLES)
            ? commentsIn(statement.file(), statement.start(), statement.end())
            : "";
    if (!text.substring(lines.start(first), statement.start()).isBlank()
        || !rest.isBlank()
        || !comments.isEmpty()
        || last == lines.count()) {
      int gap =
          comments.isEmpty() && !rest.isBlank() ? rest.length() - rest.stripLeading().length() : 0;
      return Edits.respell(statement, statement.start(), statement.end() + gap, comments.strip());
    }
    boolean isSetApart =
        last + 1 < lines.count()
            && lines.text(last + 1).isBlank()
            && (first == 1 || lines.text(first - 1).isBlank());
    return Edits.respell(
        statement, lines.start(first), lines.start(last + (isSetApart ? 2 : 1)), "");
  }
}
