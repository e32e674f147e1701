package typeshift.internal.modernise;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Follows a value through variables, exports, properties and calls of named functions, to the
 * expressions that use it. Properties go by name alone, so it may find uses of other values too.
 */
final class Uses {
  private static final Set<String> GIVE_BACK_FIRST =
      Set.of("Object.assign", "Object.freeze", "Object.defineProperty", "Object.defineProperties");

  private final Program program;
  private final Loads loads;

  /** Member expressions, properties of patterns, and imports and re-exports, by the name read. */
  private final Map<String, List<Node>> reads = new HashMap<>();

  /**
   * Where a value goes.
   *
   * @param ends the expressions that do something with it other than hand it on
   * @param modules the assignments that make it the whole of a module's exports
   */
  record Trail(List<Node> ends, List<Node> modules) {}

  Uses(Program program, Loads loads) {
    this.program = program;
    this.loads = loads;
    for (Unit unit : program.units()) {
      for (Node node : unit.syntax().nodes()) {
        String name = nameRead(node);
        if (!name.isEmpty()) {
          reads.computeIfAbsent(name, unused -> new ArrayList<>()).add(node);
        }
      }
    }
  }

  private static String nameRead(Node node) {
    return switch (node.kind()) {
      case MEMBER, INDEX -> Targets.isAssigned(node) ? "" : Forms.memberName(node);
      case PROPERTY -> node.parent().is(Kind.OBJECT_PATTERN) ? Forms.keyName(node) : "";
      case IMPORT_NAMED -> node.text();
      case EXPORT_NAMED ->
          node.parent().find(Role.SOURCE) == null ? "" : node.child(Role.VALUE).text();
      default -> "";
    };
  }

  List<Node> readsOf(String property) {
    return reads.getOrDefault(property, List.of());
  }

  /** Follows the value of these expressions, or of the declarations that these names are in. */
  Trail follow(List<Node> starts) {
    Search search = new Search();
    starts.forEach(search::reach);
    for (Node next = search.pending.poll(); next != null; next = search.pending.poll()) {
      search.step(next);
    }
    return search.trail;
  }

  private final class Search {
    private final Trail trail = new Trail(new ArrayList<>(), new ArrayList<>());
    private final Set<Object> seen = new HashSet<>();
    private final Deque<Node> pending = new ArrayDeque<>();

    void reach(Node expression) {
      if (seen.add(expression)) {
        pending.add(expression);
      }
    }

    void step(Node node) {
      Node parent = node.parent();
      if (node.role() == Role.NAME && !parent.is(Kind.JSX_ELEMENT)) {
        store(node, node);
        return;
      }
      if (node.role() == Role.TEST) {
        return;
      }
      switch (parent.kind()) {
        case PARENTHESIZED, CONDITIONAL, SEQUENCE, AS, NON_NULL, SATISFIES -> reach(parent);
        case BINARY -> {
          if (Set.of("||", "&&", "??").contains(parent.text())) {
            reach(parent);
          }
        }
        case DECLARATOR, DEFAULTED, PARAMETER -> store(parent.child(Role.TARGET), node);
        case ASSIGNMENT -> {
          if (node.role() == Role.VALUE) {
            store(parent.child(Role.TARGET), node);
            reach(parent);
          }
        }
        case PROPERTY -> keep(Forms.keyName(parent), parent.parent(), node);
        case EXPORT_NAMED -> export(parent.text(), parent);
        case EXPORT_DEFAULT -> export("default", parent);
        case RETURN -> giveBack(node);
        case CALL, NEW -> pass(node);
        case EXPRESSION_STATEMENT, UNARY -> {}
        default -> trail.ends.add(node);
      }
    }

    private void store(Node target, Node value) {
      Bindings bindings = program.unitOf(target).bindings();
      Symbol symbol = target.is(Kind.IDENTIFIER) ? bindings.symbolOf(target) : null;
      if (symbol != null) {
        store(symbol);
      } else if (Forms.isExports(target, bindings)) {
        trail.modules.add(value);
        exportWhole(program.unitOf(target));
      } else if (Forms.isAccess(target)) {
        keep(Forms.memberName(target), target.child(Role.OBJECT), value);
      } else {
        trail.ends.add(value);
      }
    }

    private void store(Symbol symbol) {
      if (!seen.add(symbol)) {
        return;
      }
      symbol.references().stream().filter(use -> !Targets.isAssigned(use)).forEach(this::reach);
      Node declaration = symbol.declaration().parent();
      Node holder = (declaration.is(Kind.DECLARATOR) ? declaration.parent() : declaration).parent();
      if (holder.is(Kind.EXPORT_DECLARATION) || holder.is(Kind.EXPORT_DEFAULT)) {
        export(holder.is(Kind.EXPORT_DEFAULT) ? "default" : symbol.name(), holder);
      }
    }

    /** The value becomes a property of the holder. */
    private void keep(String name, Node holder, Node value) {
      if (name.isEmpty()) {
        trail.ends.add(value);
        return;
      }
      // Every object has these; following them by name would lead to all of the project.
      if (name.equals("constructor") || name.equals("prototype") || name.equals("__proto__")) {
        return;
      }
      readProperty(name);
      for (Node alias : aliasesOf(holder)) {
        Node access = alias.parent();
        boolean isLookUp = Forms.isReceiver(alias) && Forms.memberName(access).isEmpty();
        if (isLookUp && !Targets.isAssigned(access)) {
          reach(access);
        }
      }
    }

    /** The nearest other expressions for an object, on which a computed key may find the value. */
    private List<Node> aliasesOf(Node holder) {
      Unit unit = program.unitOf(holder);
      Node named = holder.role() == Role.VALUE ? holder.parent().find(Role.TARGET) : holder;
      if (named == null) {
        return List.of();
      }
      if (!Forms.isExports(named, unit.bindings())) {
        Symbol symbol = named.is(Kind.IDENTIFIER) ? program.symbolOf(named) : null;
        return symbol == null ? readsOf(Forms.memberName(named)) : symbol.references();
      }
      List<Node> aliases = new ArrayList<>();
      for (Node specifier : loads.specifiersOf(unit)) {
        aliases.add(specifier.parent());
        if (specifier.parent().parent().is(Kind.DECLARATOR)) {
          aliases.addAll(aliasesOf(specifier.parent()));
        }
      }
      return aliases;
    }

    private void readProperty(String name) {
      if (!seen.add(name)) {
        return;
      }
      for (Node read : readsOf(name)) {
        switch (read.kind()) {
          case PROPERTY ->
              Targets.leaves(read.child(Role.VALUE)).forEach(target -> store(target, read));
          case IMPORT_NAMED -> reach(read.child(Role.NAME));
          case EXPORT_NAMED -> export(read.text(), read);
          default -> reach(read);
        }
      }
    }

    private void export(String name, Node at) {
      if (!name.equals("default")) {
        readProperty(name);
        return;
      }
      for (Node specifier : loads.specifiersOf(program.unitOf(at))) {
        for (Node item : specifier.parent().children(Role.ITEM)) {
          if (item.is(Kind.IMPORT_DEFAULT) || nameRead(item).equals("default")) {
            reach(item.children().get(0));
          }
        }
        if (specifier.parent().is(Kind.CALL) || specifier.parent().is(Kind.IMPORT_CALL)) {
          readProperty(name);
        }
      }
    }

    private void exportWhole(Unit unit) {
      if (!seen.add(unit)) {
        return;
      }
      unit.syntax().nodes().stream()
          .filter(node -> Forms.isExports(node, unit.bindings()) && !Targets.isAssigned(node))
          .forEach(this::reach);
      for (Node specifier : loads.specifiersOf(unit)) {
        Node load = specifier.parent();
        if (load.is(Kind.CALL) || load.is(Kind.IMPORT_EQUALS)) {
          reach(load.is(Kind.CALL) ? load : load.child(Role.NAME));
        }
      }
      export("default", unit.root());
    }

    private void giveBack(Node value) {
      Node function = value.enclosingFunction();
      Node callee = function.parent().is(Kind.PARENTHESIZED) ? function.parent() : function;
      if (Forms.isCalled(callee)) {
        reach(callee.parent());
      } else {
        trail.ends.add(value);
      }
    }

    private void pass(Node argument) {
      Node call = argument.parent();
      Node parameter = argument.role() == Role.ARGUMENT ? parameterFor(argument) : null;
      if (parameter != null) {
        store(parameter.child(Role.TARGET), argument);
        return;
      }
      trail.ends.add(argument);
      if (Forms.isFirstArgument(argument) && GIVE_BACK_FIRST.contains(Forms.calleeName(call))) {
        reach(call);
      }
    }

    private @Nullable Node parameterFor(Node argument) {
      Node callee = argument.parent().child(Role.CALLEE).unparenthesized();
      Node function =
          callee.is(Kind.IDENTIFIER) ? Forms.fixedValue(program.symbolOf(callee)) : callee;
      if (function == null || !function.kind().isFunction()) {
        return null;
      }
      int index = argument.parent().children(Role.ARGUMENT).indexOf(argument);
      List<Node> parameters = function.parameters();
      return index < parameters.size() && !parameters.get(index).has(Flag.REST)
          ? parameters.get(index)
          : null;
    }
  }
}
