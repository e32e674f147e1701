package typeshift.internal.ir;

import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Sees through variables that only name something else, as {@code var has = {}.hasOwnProperty}. */
public final class ConstantAliases {
  private static final int MAX_STEPS = 8;

  private ConstantAliases() {}

  /** The value of a variable that is never assigned again. */
  public static @Nullable Node initializer(Symbol symbol) {
    Node declarator = symbol.declaration().parent();
    Node value = declarator.is(Kind.DECLARATOR) ? declarator.find(Role.VALUE) : null;
    return value == null || symbol.isReassigned() ? null : value.unparenthesized();
  }

  /** The dotted path from a global that an expression names, or else the empty string. */
  public static String path(Node expression, Bindings bindings) {
    return path(expression, bindings, MAX_STEPS);
  }

  private static String path(Node expression, Bindings bindings, int steps) {
    Node node = expression.unparenthesized();
    if (steps == 0) {
      return "";
    }
    return switch (node.kind()) {
      case IDENTIFIER -> ofIdentifier(node, bindings, steps);
      case MEMBER -> joined(path(node.child(Role.OBJECT), bindings, steps - 1), node.text());
      case CALL -> ofModule(bindings.loaderArgument(node));
      case ARRAY -> node.children().isEmpty() ? "Array.prototype" : "";
      case OBJECT ->
          node.children().isEmpty() && !node.parent().is(Kind.DECLARATOR) ? "Object.prototype" : "";
      // The built-in comes first, and a stand-in for old engines second.
      case BINARY ->
          node.text().equals("||") ? path(node.child(Role.LEFT), bindings, steps - 1) : "";
      default -> "";
    };
  }

  /** A module that does just what a built-in does has the path of that built-in. */
  private static String ofModule(@Nullable Node specifier) {
    return specifier != null
            && specifier
                .text()
                .matches(
                    "(lodash[./]|object[-.])assign|utils-merge|merge-descriptors|xtend/mutable")
        ? "Object.assign"
        : "";
  }

  private static String ofIdentifier(Node identifier, Bindings bindings, int steps) {
    Symbol symbol = bindings.symbolOf(identifier);
    if (symbol == null) {
      return identifier.text();
    }
    Node property = symbol.declaration().parent();
    if (property.is(Kind.PROPERTY) && property.parent().parent().is(Kind.DECLARATOR)) {
      Node object = property.parent().parent().find(Role.VALUE);
      return object == null
          ? ""
          : joined(path(object, bindings, steps - 1), property.child(Role.KEY).text());
    }
    Node value = initializer(symbol);
    return value == null || value.is(Kind.ARRAY) ? "" : path(value, bindings, steps - 1);
  }

  private static String joined(String object, String name) {
    return object.isEmpty() ? "" : object + "." + name;
  }
}
