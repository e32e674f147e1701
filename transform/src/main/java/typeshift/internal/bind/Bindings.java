package typeshift.internal.bind;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Which symbol each identifier of one file means. Types have no symbols: the library has them. */
public final class Bindings {
  private final @Nullable Symbol[] byNode;
  private final Map<Node, Map<String, Symbol>> scopes;
  private final List<Symbol> symbols;
  private final Map<String, List<Node>> globals;
  private final Set<Node> leaving;
  private final Map<String, Integer> counts = new HashMap<>();

  Bindings(
      @Nullable Symbol[] byNode,
      Map<Node, Map<String, Symbol>> scopes,
      List<Symbol> symbols,
      Map<String, List<Node>> globals,
      Set<Node> leaving) {
    this.leaving = leaving;
    this.byNode = byNode;
    this.scopes = scopes;
    this.symbols = List.copyOf(symbols);
    symbols.forEach(symbol -> counts.merge(symbol.name(), 1, Integer::sum));
    this.globals = Collections.unmodifiableMap(globals);
  }

  /** The symbol that an identifier declares or refers to; null for a global. */
  public @Nullable Symbol symbolOf(Node identifier) {
    return byNode[identifier.id()];
  }

  /** What the name would mean if it stood at the node; null for a global. */
  public @Nullable Symbol lookup(String name, Node at) {
    for (Node scope = at; ; scope = scope.parent()) {
      Symbol found = scopes.getOrDefault(scope, Map.of()).get(name);
      if (found != null || scope.is(Kind.PROGRAM)) {
        return found;
      }
    }
  }

  /** The symbols that a scope holds, in the order of their declarations. */
  public Collection<Symbol> declaredIn(Node scope) {
    return Collections.unmodifiableCollection(scopes.getOrDefault(scope, Map.of()).values());
  }

  public List<Symbol> symbols() {
    return symbols;
  }

  /** How many symbols have the name, in all scopes. */
  public int countNamed(String name) {
    return counts.getOrDefault(name, 0);
  }

  /** The identifiers that no scope of the file declares, by name; {@code arguments} is one. */
  public Map<String, List<Node>> globals() {
    return globals;
  }

  /** Whether the node is an identifier for the global of that name, such as {@code require}. */
  public boolean isGlobal(Node node, String name) {
    return node.is(Kind.IDENTIFIER) && node.text().equals(name) && symbolOf(node) == null;
  }

  /** Whether sloppy code sees a function that is declared in a block outside the block too. */
  public boolean leavesBlock(Node function) {
    return leaving.contains(function);
  }

  /**
   * The string that a call hands to Node's loader: by {@code require} or a variable that holds it,
   * by {@code module.require}, or by {@code require.resolve}.
   */
  public @Nullable Node loaderArgument(Node call) {
    Node callee = call.child(Role.CALLEE);
    Node argument = call.find(Role.ARGUMENT);
    Symbol alias = callee.is(Kind.IDENTIFIER) ? symbolOf(callee) : null;
    Node held = alias == null ? callee : alias.declaration().parent().find(Role.VALUE);
    boolean isLoader =
        callee.is(Kind.MEMBER)
            ? isGlobal(
                callee.child(Role.OBJECT), callee.text().equals("require") ? "module" : "require")
            : held != null && isGlobal(held, "require");
    return isLoader && argument != null && argument.is(Kind.STRING) ? argument : null;
  }
}
