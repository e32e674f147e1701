package typeshift.internal.dts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import typeshift.internal.parse.Parser;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SyntaxException;

/** Finds the declarations and members in a printed file, under the names that a module noted. */
final class Slots {
  /** A declaration or member, and the node of its name. */
  record Found(String slot, Node node, Node name) {}

  private Slots() {}

  /** All of them in source order; none if the text cannot be parsed, which tsc will report. */
  static List<Found> in(Path path, String text) {
    List<Found> found = new ArrayList<>();
    try {
      Parser.parse(path, text, Dialect.DECLARATIONS)
          .root()
          .children()
          .forEach(it -> collect(it, "", found));
    } catch (SyntaxException e) {
      return List.of();
    }
    return found;
  }

  private static void collect(Node statement, String prefix, List<Found> found) {
    Node node = statement.is(Kind.EXPORT_DECLARATION) ? statement.child(Role.VALUE) : statement;
    Node name =
        switch (node.kind()) {
          case VARIABLES -> node.children().get(0).child(Role.TARGET);
          case METHOD, FIELD, CONSTRUCTOR -> node.find(Role.KEY);
          case FUNCTION_DECLARATION, CLASS_DECLARATION, INTERFACE, TYPE_ALIAS, NAMESPACE ->
              node.find(Role.NAME);
          default -> null;
        };
    if (name == null || (node.is(Kind.NAMESPACE) && name.is(Kind.STRING))) {
      return;
    }
    String slot = prefix + (name.role() == Role.KEY ? SyntaxQuestions.keyOf(node) : name.text());
    if (!node.is(Kind.NAMESPACE)) {
      found.add(new Found(slot, statement, name));
    }
    Node body = node.find(Role.BODY);
    if (body != null && prefix.isEmpty()) {
      body.children().forEach(member -> collect(member, slot + ".", found));
    }
  }

  /** The innermost slot at the offset; empty outside them all. */
  static String at(List<Found> all, int offset) {
    return all.stream()
        .filter(it -> it.node().start() <= offset && offset < it.node().end())
        .reduce((outer, inner) -> inner)
        .map(Found::slot)
        .orElse("");
  }
}
