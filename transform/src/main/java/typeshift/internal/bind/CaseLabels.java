package typeshift.internal.bind;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Finds the strings for which the labels of a {@code switch} and computed keys stand, as tsc does.
 *
 * <pre>import { ADDED } from "./actions.js"; … case ADDED:</pre>
 */
public final class CaseLabels {
  private final Program program;

  private CaseLabels(Program program) {
    this.program = program;
  }

  /** The text of each label that names a constant string. */
  public static Map<Node, String> in(Program program) {
    CaseLabels labels = new CaseLabels(program);
    Map<Node, String> texts = new HashMap<>();
    for (Unit unit : program.units()) {
      labels.collect(unit, Kind.CASE, Role.TEST, texts);
      labels.collect(unit, Kind.COMPUTED_KEY, Role.VALUE, texts);
      labels.collect(unit, Kind.INDEX, Role.KEY, texts);
    }
    return texts;
  }

  private void collect(Unit unit, Kind kind, Role role, Map<Node, String> texts) {
    for (Node holder : unit.syntax().nodes(kind)) {
      Node label = holder.find(role);
      Node text = label == null ? null : valueOf(label);
      if (label != null && text != null) {
        texts.put(label, text.text());
      }
    }
  }

  private @Nullable Node valueOf(Node label) {
    boolean isMember = label.is(Kind.MEMBER);
    Node name = isMember ? label.child(Role.OBJECT) : label;
    Symbol symbol = name.is(Kind.IDENTIFIER) ? program.symbolOf(name) : null;
    if (symbol == null) {
      return null;
    }
    Node item = symbol.declaration().parent();
    if (item.is(isMember ? Kind.IMPORT_NAMESPACE : Kind.IMPORT_NAMED)) {
      return exported(isMember ? label.text() : item.text(), item.parent().child(Role.SOURCE));
    }
    return isMember ? null : textOf(symbol);
  }

  private @Nullable Node exported(String name, Node specifier) {
    Unit home = program.imported(specifier);
    Symbol symbol = home == null ? null : home.bindings().lookup(name, home.root());
    Node text = symbol == null ? null : textOf(symbol);
    return text != null && text.parent().parent().parent().is(Kind.EXPORT_DECLARATION)
        ? text
        : null;
  }

  private static @Nullable Node textOf(Symbol symbol) {
    Node holder = symbol.declaration().parent();
    Node value =
        holder.is(Kind.DECLARATOR) && holder.find(Role.TYPE) == null
            ? holder.find(Role.VALUE)
            : null;
    return symbol.form() == Symbol.Form.CONST && value != null && value.is(Kind.STRING)
        ? value
        : null;
  }
}
