package typeshift.internal.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** Finds the scopes of a file, hoists its declarations and resolves its identifiers. */
public final class Binder {
  private final @Nullable Symbol[] byNode;
  private final Map<Node, Map<String, Symbol>> scopes = new HashMap<>();
  private final List<Symbol> symbols = new ArrayList<>();
  private final Map<String, List<Node>> globals = new LinkedHashMap<>();

  private final Set<Node> leaving = new HashSet<>();

  /** For each node, the nearest node above it that can hold names. */
  private final Node[] scopeAbove;

  private Binder(SourceFile file) {
    byNode = new Symbol[file.nodes().size()];
    scopeAbove = new Node[byNode.length];
    for (Node node : file.nodes()) {
      Node parent = node.parent();
      scopeAbove[node.id()] = isScope(parent) ? parent : scopeAbove[parent.id()];
    }
  }

  /** Binds one file. */
  public static Bindings bind(SourceFile file) {
    Binder binder = new Binder(file);
    file.nodes().forEach(binder::declareNames);
    file.nodes().forEach(binder::hoistBlockFunction);
    for (Node node : file.nodes()) {
      if (node.is(Kind.IDENTIFIER) && binder.byNode[node.id()] == null && !namesType(node)) {
        binder.resolve(node);
      }
    }
    return new Bindings(
        binder.byNode, binder.scopes, binder.symbols, binder.globals, binder.leaving);
  }

  private static boolean namesType(Node identifier) {
    return identifier.parent().is(Kind.INTERFACE) || identifier.parent().is(Kind.TYPE_ALIAS);
  }

  private static boolean isScope(Node node) {
    return switch (node.kind()) {
      case PROGRAM, FOR, FOR_IN, FOR_OF, SWITCH, CATCH, CLASS_EXPRESSION, INDEX_SIGNATURE -> true;
      case FUNCTION_TYPE, CONSTRUCTOR_TYPE, CALL_SIGNATURE, CONSTRUCT_SIGNATURE -> true;
      case BLOCK -> !node.parent().kind().isFunction();
      default -> node.kind().isFunction();
    };
  }

  private static boolean holdsVars(Node scope) {
    return scope.is(Kind.PROGRAM)
        || scope.kind().isFunction()
        || scope.parent().is(Kind.STATIC_BLOCK)
        || scope.parent().is(Kind.NAMESPACE);
  }

  private Node above(Node node) {
    return scopeAbove[node.id()];
  }

  private Node varScope(Node node) {
    Node scope = above(node);
    while (!holdsVars(scope)) {
      scope = above(scope);
    }
    return scope;
  }

  private Node ownerOf(Node scope) {
    Node owner = scope;
    while (!owner.is(Kind.PROGRAM) && !owner.kind().isFunction()) {
      owner = above(owner);
    }
    return owner;
  }

  private void declareNames(Node node) {
    switch (node.kind()) {
      case DECLARATOR -> declareVariable(node);
      case PARAMETER -> declareParameter(node);
      case CATCH -> declareAll(node.find(Role.TARGET), Symbol.Form.CATCH, node);
      case FUNCTION_DECLARATION ->
          declareAll(node.find(Role.NAME), Symbol.Form.FUNCTION, above(node));
      case CLASS_DECLARATION -> declareAll(node.find(Role.NAME), Symbol.Form.CLASS, above(node));
      case CLASS_EXPRESSION -> declareAll(node.find(Role.NAME), Symbol.Form.CLASS, node);
      case ENUM, NAMESPACE -> declareAll(node.find(Role.NAME), Symbol.Form.NAMESPACE, above(node));
      case IMPORT_DEFAULT, IMPORT_NAMESPACE, IMPORT_NAMED, IMPORT_EQUALS ->
          declareAll(node.find(Role.NAME), Symbol.Form.IMPORT, above(node));
      case FUNCTION_EXPRESSION -> declareAll(node.find(Role.NAME), Symbol.Form.FUNCTION, node);
      default -> {}
    }
  }

  private void declareParameter(Node parameter) {
    declareAll(parameter.find(Role.TARGET), Symbol.Form.PARAMETER, above(parameter));
    Node effect = parameter.find(Role.EFFECT);
    if (effect != null) {
      declareAll(effect.find(Role.NAME), Symbol.Form.CONST, above(parameter));
    }
  }

  private void declareVariable(Node declarator) {
    Node target = declarator.child(Role.TARGET);
    switch (declarator.parent().text()) {
      case "var" -> declareAll(target, Symbol.Form.VAR, varScope(declarator));
      case "let" -> declareAll(target, Symbol.Form.LET, above(declarator));
      default -> declareAll(target, Symbol.Form.CONST, above(declarator));
    }
  }

  private void declareAll(@Nullable Node target, Symbol.Form form, Node scope) {
    if (target == null) {
      return;
    }
    Map<String, Symbol> names = scopes.computeIfAbsent(scope, unused -> new LinkedHashMap<>());
    for (Node identifier : Targets.leaves(target)) {
      Symbol symbol = names.get(identifier.text());
      // A function expression's own name gives way to its parameters and variables.
      if (symbol == null || isOwnName(symbol)) {
        symbol = new Symbol(identifier.text(), form, scope, ownerOf(scope));
        names.put(identifier.text(), symbol);
        symbols.add(symbol);
      }
      symbol.redeclare(form);
      symbol.declarations.add(identifier);
      byNode[identifier.id()] = symbol;
    }
  }

  private static boolean isOwnName(Symbol symbol) {
    return symbol.declaration().parent().is(Kind.FUNCTION_EXPRESSION);
  }

  /** In sloppy code a function declared in a block is visible in the whole function. */
  private void hoistBlockFunction(Node node) {
    Node name = node.is(Kind.FUNCTION_DECLARATION) ? node.find(Role.NAME) : null;
    if (name == null || node.enclosingFunction().has(Flag.STRICT)) {
      return;
    }
    if (holdsVars(above(node))) {
      // The branch of an `if` is a block, though it has no braces.
      Symbol own = byNode[name.id()];
      if (node.parent().is(Kind.IF) && own != null && own.form() == Symbol.Form.FUNCTION) {
        leaving.add(node);
      }
      return;
    }
    if (node.has(Flag.ASYNC) || node.has(Flag.GENERATOR) || isBlocked(node, name.text())) {
      return;
    }
    leaving.add(node);
    Symbol symbol = byNode[name.id()];
    if (symbol != null) {
      scopes
          .computeIfAbsent(varScope(node), unused -> new LinkedHashMap<>())
          .putIfAbsent(name.text(), symbol);
    }
  }

  /** Whether a parameter, or a name that no {@code var} may cross, keeps it in its block. */
  private boolean isBlocked(Node function, String name) {
    Node scope = above(function);
    do {
      scope = above(scope);
      Symbol other = scopes.getOrDefault(scope, Map.of()).get(name);
      if (other != null
          && other.form() != Symbol.Form.VAR
          && other.form() != Symbol.Form.FUNCTION
          && other.form() != Symbol.Form.CATCH) {
        return true;
      }
    } while (!holdsVars(scope));
    return false;
  }

  private void resolve(Node identifier) {
    Symbol symbol = lookup(identifier);
    if (symbol == null) {
      globals.computeIfAbsent(identifier.text(), unused -> new ArrayList<>()).add(identifier);
      return;
    }
    byNode[identifier.id()] = symbol;
    symbol.references.add(identifier);
    boolean inClosure = !ownerOf(above(identifier)).equals(symbol.owner());
    symbol.captured |= inClosure;
    if (Targets.isAssigned(identifier)) {
      symbol.writes.add(identifier);
      symbol.writtenInClosure |= inClosure;
    }
  }

  private @Nullable Symbol lookup(Node identifier) {
    for (Node scope = above(identifier); ; scope = above(scope)) {
      Map<String, Symbol> names = scopes.get(scope);
      Symbol symbol = names == null ? null : names.get(identifier.text());
      if (symbol != null || scope.is(Kind.PROGRAM)) {
        return symbol;
      }
    }
  }
}
