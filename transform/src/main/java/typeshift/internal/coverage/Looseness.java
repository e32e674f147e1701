package typeshift.internal.coverage;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Follows {@code any} through one file, from where it is written to the names that it reaches. */
final class Looseness {
  private static final Set<Kind> PATTERN_PARTS =
      EnumSet.of(
          Kind.ARRAY_PATTERN, Kind.OBJECT_PATTERN, Kind.PROPERTY, Kind.DEFAULTED, Kind.SPREAD);

  private final Bindings bindings;
  private final Predicate<Node> isAny;
  private final Map<Symbol, Boolean> known = new HashMap<>();

  Looseness(Bindings bindings, Predicate<Node> isAny) {
    this.bindings = bindings;
    this.isAny = isAny;
  }

  /** The declarator, catch clause or parameter of running code that declares the name, if any. */
  static @Nullable Node holderOf(Symbol symbol) {
    Node holder = symbol.declaration().parent();
    while (PATTERN_PARTS.contains(holder.kind())) {
      holder = holder.parent();
    }
    return switch (holder.kind()) {
      case DECLARATOR, CATCH -> holder;
      case PARAMETER -> holder.parent().parent().find(Role.BODY) != null ? holder : null;
      default -> null;
    };
  }

  boolean isLoose(Symbol symbol) {
    // A name that is met again within its own initializer adds nothing.
    Boolean earlier = known.putIfAbsent(symbol, false);
    if (earlier != null) {
      return earlier;
    }
    Node holder = holderOf(symbol);
    boolean isLoose = holder != null && declaresLoosely(holder);
    known.put(symbol, isLoose);
    return isLoose;
  }

  private boolean declaresLoosely(Node holder) {
    Node type = holder.find(Role.TYPE);
    Node value = holder.find(Role.VALUE);
    if (type != null) {
      return holdsAny(type);
    }
    if (value != null) {
      return isLoose(value);
    }
    Node owner = holder.parent().parent();
    return holder.is(Kind.PARAMETER)
        ? lacksContext(owner)
        : owner.is(Kind.FOR_OF) && holder.is(Kind.DECLARATOR) && isLoose(owner.child(Role.VALUE));
  }

  /** Whether nothing around a function tells tsc the types of its parameters. */
  private boolean lacksContext(Node function) {
    Node outer = function.parent();
    return switch (outer.kind()) {
      case PARENTHESIZED, OBJECT, PROPERTY, ARRAY -> lacksContext(outer);
      case CALL, NEW -> function.role() == Role.ARGUMENT && isLoose(outer.child(Role.CALLEE));
      case DECLARATOR, FIELD, AS ->
          outer.find(Role.TYPE) == null || holdsAny(outer.child(Role.TYPE));
      case ASSIGNMENT -> isLoose(outer.child(Role.TARGET));
      case CLASS_BODY -> !function.has(Flag.SETTER);
      default -> function.is(Kind.FUNCTION_DECLARATION);
    };
  }

  private boolean isLoose(Node value) {
    return switch (value.kind()) {
      case IDENTIFIER -> {
        Symbol symbol = bindings.symbolOf(value);
        yield symbol != null && isLoose(symbol);
      }
      case MEMBER, INDEX -> isLoose(value.child(Role.OBJECT));
      case CALL, NEW -> givesAny(value.child(Role.CALLEE));
      case AS -> holdsAny(value.child(Role.TYPE));
      case PARENTHESIZED, NON_NULL, SATISFIES -> isLoose(value.child(Role.VALUE));
      case AWAIT -> isLoose(value.child(Role.OPERAND));
      case CONDITIONAL -> isLoose(value.child(Role.THEN)) || isLoose(value.child(Role.ELSE));
      case BINARY ->
          Set.of("||", "&&", "??").contains(value.text())
              && (isLoose(value.child(Role.LEFT)) || isLoose(value.child(Role.RIGHT)));
      default -> false;
    };
  }

  private boolean givesAny(Node callee) {
    if (callee.is(Kind.MEMBER) && bindings.isGlobal(callee.child(Role.OBJECT), "JSON")) {
      return callee.text().equals("parse");
    }
    Symbol symbol = callee.is(Kind.IDENTIFIER) ? bindings.symbolOf(callee) : null;
    if (symbol != null && symbol.form() == Symbol.Form.FUNCTION) {
      Node result = symbol.declaration().parent().find(Role.TYPE);
      return result != null && holdsAny(result);
    }
    return bindings.isGlobal(callee, "require") || isLoose(callee);
  }

  private boolean holdsAny(Node type) {
    return isAny.test(type) || type.children().stream().anyMatch(this::holdsAny);
  }
}
