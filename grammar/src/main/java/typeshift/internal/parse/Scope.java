package typeshift.internal.parse;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** The names that one scope declares, kept only to refuse those that JavaScript forbids twice. */
final class Scope {
  private enum Binding {
    /** A {@code var}, a parameter, or a function that acts like a {@code var}. */
    VARIABLE,
    /** The plain name of a caught error, which a {@code var} may repeat. */
    CAUGHT,
    /** A plain function in a block of sloppy code, which another may repeat. */
    SLOPPY_FUNCTION,
    LEXICAL
  }

  /** The scope to which a {@code var} moves on; none in a function or at the top. */
  private final @Nullable Scope outer;

  private final boolean hoistsFunctions;
  private final Map<String, Binding> names = new HashMap<>();

  private Scope(@Nullable Scope outer, boolean hoistsFunctions) {
    this.outer = outer;
    this.hoistsFunctions = hoistsFunctions;
  }

  static Scope top(boolean module) {
    return new Scope(null, !module);
  }

  boolean declares(String name) {
    return names.containsKey(name);
  }

  /** Records what the node declares here, and returns the scope of what is within it. */
  Scope enter(Node node, boolean strict) {
    switch (node.kind()) {
      case VARIABLES -> {
        Binding binding = node.text().equals("var") ? Binding.VARIABLE : Binding.LEXICAL;
        for (Node declarator : node.children()) {
          declareAll(declarator.child(Role.TARGET), binding);
        }
      }
      case PARAMETER -> declareAll(node.child(Role.TARGET), Binding.VARIABLE);
      case CLASS_DECLARATION, IMPORT_DEFAULT, IMPORT_NAMESPACE, IMPORT_NAMED ->
          declareAll(node.find(Role.NAME), Binding.LEXICAL);
      case FUNCTION_DECLARATION -> {
        if (!node.parent().is(Kind.IF)) {
          Binding inBlock =
              !strict && isPlainFunction(node) ? Binding.SLOPPY_FUNCTION : Binding.LEXICAL;
          declareAll(node.find(Role.NAME), hoistsFunctions ? Binding.VARIABLE : inBlock);
        }
      }
      default -> {}
    }
    return within(node);
  }

  private Scope within(Node node) {
    return switch (node.kind()) {
      case FUNCTION_DECLARATION, FUNCTION_EXPRESSION, ARROW, METHOD, CONSTRUCTOR, STATIC_BLOCK ->
          new Scope(null, true);
      case FOR, FOR_IN, FOR_OF, SWITCH -> new Scope(this, false);
      case BLOCK -> sharesScopeOfOwner(node) ? this : new Scope(this, false);
      case CATCH -> {
        Scope scope = new Scope(this, false);
        Node caught = node.find(Role.TARGET);
        boolean plain = caught != null && caught.is(Kind.IDENTIFIER);
        scope.declareAll(caught, plain ? Binding.CAUGHT : Binding.LEXICAL);
        yield scope;
      }
      default -> this;
    };
  }

  private static boolean sharesScopeOfOwner(Node block) {
    Node owner = block.parent();
    return owner.kind().isFunction() || owner.is(Kind.STATIC_BLOCK) || owner.is(Kind.CATCH);
  }

  static boolean isPlainFunction(Node function) {
    return !function.has(Flag.ASYNC) && !function.has(Flag.GENERATOR);
  }

  private void declareAll(@Nullable Node target, Binding binding) {
    if (target != null) {
      AssignmentTargets.checkDeclared(target);
      AssignmentTargets.forEachLeaf(target, name -> declare(name, binding));
    }
  }

  private void declare(Node name, Binding binding) {
    if (binding == Binding.VARIABLE) {
      hoist(name);
      return;
    }
    if (name.text().equals("let") && isInVariables(name)) {
      throw new Refusal("`let` cannot be declared with `let` or `const`", name);
    }
    Binding earlier = names.put(name.text(), binding);
    if (earlier != null && !(earlier == binding && binding == Binding.SLOPPY_FUNCTION)) {
      throw redeclared(name);
    }
  }

  private static boolean isInVariables(Node name) {
    return name.role() != Role.NAME
        && name.enclosing(outer -> outer.is(Kind.DECLARATOR) || outer.is(Kind.CATCH))
            .is(Kind.DECLARATOR);
  }

  private void hoist(Node name) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      Binding earlier = scope.names.putIfAbsent(name.text(), Binding.VARIABLE);
      if (earlier == Binding.LEXICAL || earlier == Binding.SLOPPY_FUNCTION) {
        throw redeclared(name);
      }
    }
  }

  static Refusal redeclared(Node name) {
    return new Refusal(Complaints.quote(name.text()) + " is already declared", name);
  }
}
