package typeshift.internal.plan.runtime;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/**
 * Follows single objects through a program: into variables, arguments, results, properties and
 * other files. Types cannot do that, since objects that look alike share one.
 *
 * <p>A cell is an expression, a symbol, a file (for its exports), a class (for its instances) or
 * one of the records below. An object lies in a cell itself, or under a short path of keys.
 */
final class ObjectFlow {
  private static final String ANY_KEY = "*";
  private static final int DEPTH = 4;

  /** A cell that more objects reach than this passes on no further ones. */
  private static final int CROWD = 48;

  private static final Pattern GIVES_FIRST =
      Pattern.compile(
          "Object\\.(freeze|seal|preventExtensions|assign|create|definePropert(y|ies)|values)"
              + "|Array\\.from|Promise\\.resolve");

  private record Result(Node function) {}

  private record Receiver(Node function) {}

  /** What is stored through an expression such as {@code a.b}, on its way into {@code a}. */
  private record Stored(Node through) {}

  /** Takes what lies under one key, and puts it under another. An empty key is the cell itself. */
  private record Edge(Object to, String taken, String put) {}

  private record Held<T>(Object cell, T mark, List<String> path) {}

  private final Facts facts;
  private final Map<Object, List<Edge>> forwards = new HashMap<>();
  private final Map<Object, List<Edge>> backwards = new HashMap<>();

  ObjectFlow(Facts facts) {
    this.facts = facts;
    for (Unit unit : facts.program().units()) {
      unit.syntax().nodes().forEach(node -> connect(unit, node));
    }
    Map<Object, Set<Node>> callbacks = callbacks(function -> !parametersOf(function).isEmpty());
    for (Unit unit : facts.program().units()) {
      for (Node call : unit.syntax().nodes(Kind.CALL)) {
        callbacks.getOrDefault(calledBy(call), Set.of()).forEach(function -> enter(call, function));
      }
    }
  }

  /**
   * Where the functions that pass the test go once they are given as arguments. Inference looks at
   * a generic helper anew for each caller, and does not say what its parameters hold in all.
   */
  Map<Object, Set<Node>> callbacks(Predicate<Node> test) {
    Map<Object, Set<Node>> given = new LinkedHashMap<>();
    for (Unit unit : facts.program().units()) {
      for (Node node : unit.syntax().nodes()) {
        if (mayHoldCallback(node)) {
          (node.kind().isFunction() ? List.of(node) : facts.solution().functionsAt(node))
              .stream()
                  .filter(test)
                  .forEach(
                      it -> given.computeIfAbsent(node, unused -> new LinkedHashSet<>()).add(it));
        }
      }
    }
    return follow(given, forwards);
  }

  /** An argument, or a part of one that is a literal. A bound function is another function. */
  private static boolean mayHoldCallback(Node node) {
    Node whole = node;
    while (whole.parent().is(Kind.PROPERTY)
        || whole.parent().is(Kind.OBJECT)
        || whole.parent().is(Kind.ARRAY)) {
      whole = whole.parent();
    }
    return whole.role() == Role.ARGUMENT
        && (node.kind().isFunction() || node.is(Kind.IDENTIFIER) || node.is(Kind.MEMBER));
  }

  /** Given marks on cells, the marks of each cell that may hold the same object. */
  <T> Map<Object, Set<T>> spread(Map<Object, Set<T>> marks) {
    Map<Object, Set<T>> origins = new LinkedHashMap<>(marks);
    follow(marks, backwards)
        .forEach(
            (cell, found) -> {
              if (isOrigin(cell)) {
                origins.put(cell, found);
              }
            });
    return follow(origins, forwards);
  }

  private static boolean isOrigin(Object cell) {
    return cell instanceof Node node
        ? node.is(Kind.OBJECT)
            || node.is(Kind.ARRAY)
            || node.is(Kind.NEW)
            || node.kind().isFunction()
        : cell instanceof Unit;
  }

  private static <T> Map<Object, Set<T>> follow(
      Map<Object, Set<T>> marks, Map<Object, List<Edge>> edges) {
    Deque<Held<T>> pending = new ArrayDeque<>();
    marks.forEach((cell, all) -> all.forEach(it -> pending.add(new Held<>(cell, it, List.of()))));
    Map<Object, Set<Held<T>>> seen = new HashMap<>();
    Map<Object, Set<T>> found = new LinkedHashMap<>();
    while (!pending.isEmpty()) {
      Held<T> held = pending.remove();
      Set<Held<T>> others = seen.computeIfAbsent(held.cell(), unused -> new HashSet<>());
      if (others.size() == CROWD || !others.add(held)) {
        continue;
      }
      if (held.path().isEmpty()) {
        found.computeIfAbsent(held.cell(), unused -> new LinkedHashSet<>()).add(held.mark());
      }
      for (Edge edge : edges.getOrDefault(held.cell(), List.of())) {
        List<String> path = across(edge, held.path());
        if (path != null) {
          pending.add(new Held<>(edge.to(), held.mark(), path));
        }
      }
    }
    return found;
  }

  private static @Nullable List<String> across(Edge edge, List<String> before) {
    List<String> path = new ArrayList<>(before);
    if (!edge.taken().isEmpty()) {
      String key = path.isEmpty() ? null : path.remove(0);
      if (key == null
          || !(key.equals(edge.taken()) || key.equals(ANY_KEY) || edge.taken().equals(ANY_KEY))) {
        return null;
      }
    }
    if (!edge.put().isEmpty()) {
      path.add(0, edge.put());
    }
    return path.size() > DEPTH ? null : path;
  }

  private void link(Object from, String taken, Object to, String put) {
    forwards.computeIfAbsent(from, unused -> new ArrayList<>(1)).add(new Edge(to, taken, put));
    backwards
        .computeIfAbsent(to, unused -> new ArrayList<>(1))
        .add(new Edge(from, /* taken= */ put, /* put= */ taken));
  }

  private void link(Object from, Object to) {
    link(from, "", to, "");
  }

  private void connect(Unit unit, Node node) {
    Node value = node.find(Role.VALUE);
    switch (node.kind()) {
      case IDENTIFIER -> link(variable(unit, node), node);
      case THIS -> {
        link(variable(unit, node), node);
        link(new Receiver(Fixes.ownerOfThis(node)), node);
      }
      case MEMBER, INDEX -> {
        if (isModuleExports(node)) {
          link(unit, node);
        } else {
          link(node.child(Role.OBJECT), keyOf(node), node, "");
        }
      }
      case PARENTHESIZED, AS, NON_NULL, SATISFIES -> link(node.child(Role.VALUE), node);
      case AWAIT -> link(node.child(Role.OPERAND), node);
      case SEQUENCE -> link(node.children().get(node.children().size() - 1), node);
      case CONDITIONAL, BINARY -> {
        if (node.is(Kind.CONDITIONAL) || SyntaxQuestions.isLogical(node)) {
          node.children().stream()
              .filter(part -> part.role() != Role.TEST)
              .forEach(part -> link(part, node));
        }
      }
      case DECLARATOR, PARAMETER, DEFAULTED, ASSIGNMENT -> {
        if (value != null) {
          link(value, node);
        }
        assign(unit, node, node.child(Role.TARGET));
      }
      case FOR_OF -> {
        Node target = node.child(Role.TARGET);
        link(node.child(Role.VALUE), ANY_KEY, node, "");
        if (target.is(Kind.VARIABLES)) {
          link(node, target.children().get(0));
        }
      }
      case OBJECT, ARRAY -> node.children().forEach(item -> hold(node, item));
      case FUNCTION_DECLARATION, CLASS_DECLARATION -> {
        Node name = node.find(Role.NAME);
        if (name != null) {
          link(node, variable(unit, name));
        }
      }
      case FIELD -> {
        Declaration owner = value == null ? null : instancesOf(node.parent().parent());
        if (value != null && owner != null) {
          link(value, "", node.has(Flag.STATIC) ? node.parent().parent() : owner, keyOf(node));
        }
      }
      case RETURN -> node.children().forEach(it -> link(it, new Result(node.enclosingFunction())));
      case ARROW -> link(node.child(Role.BODY), new Result(node));
      case CALL, NEW -> call(node);
      case EXPORT_ASSIGNMENT -> link(node.child(Role.VALUE), unit);
      case EXPORT_DEFAULT -> link(node.child(Role.VALUE), "", unit, "default");
      case EXPORT_NAMED -> link(node.child(Role.VALUE), "", unit, node.text());
      case EXPORT_DECLARATION -> {
        for (Node item : node.child(Role.VALUE).children(Role.ITEM)) {
          link(item, "", unit, item.firstLeaf().text());
        }
      }
      case IMPORT_DEFAULT, IMPORT_NAMED, IMPORT_NAMESPACE -> {
        Unit source = facts.program().imported(node.parent().child(Role.SOURCE));
        if (source != null) {
          Object name = variable(unit, node.child(Role.NAME));
          String key = node.is(Kind.IMPORT_DEFAULT) ? "default" : node.text();
          link(source, node.is(Kind.IMPORT_NAMESPACE) ? "" : key, name, "");
          if (node.is(Kind.IMPORT_DEFAULT) && !source.hasModuleSyntax()) {
            link(source, name);
          }
        }
      }
      default -> {}
    }
  }

  private void hold(Node literal, Node item) {
    if (item.is(Kind.SPREAD)) {
      // The copy is a new object, with the same ones inside.
      link(item.child(Role.VALUE), ANY_KEY, literal, ANY_KEY);
    } else if (item.is(Kind.PROPERTY)) {
      link(item.child(Role.VALUE), "", literal, keyOf(item));
    } else if (item.is(Kind.METHOD)) {
      link(item, "", literal, keyOf(item));
    } else if (literal.is(Kind.ARRAY)) {
      link(item, "", literal, ANY_KEY);
    }
  }

  private void assign(Unit unit, Object source, Node target) {
    switch (target.kind()) {
      case OBJECT_PATTERN, ARRAY_PATTERN -> {
        for (Node item : target.children()) {
          boolean isKeyed = item.is(Kind.PROPERTY);
          Stored part = new Stored(item);
          link(source, isKeyed ? keyOf(item) : ANY_KEY, part, "");
          assign(unit, part, isKeyed ? item.child(Role.VALUE) : item);
        }
      }
      case DEFAULTED -> link(source, target);
      case IDENTIFIER, THIS -> link(source, variable(unit, target));
      case MEMBER, INDEX -> {
        if (isModuleExports(target)) {
          link(source, unit);
        } else {
          store(unit, source, target.child(Role.OBJECT), keyOf(target));
        }
      }
      default -> {}
    }
  }

  private void store(Unit unit, Object source, Node holder, String key) {
    Stored stored = new Stored(holder);
    link(source, "", stored, key);
    assign(unit, stored, holder);
  }

  private void call(Node call) {
    Node callee = call.child(Role.CALLEE);
    List<Node> arguments = call.children(Role.ARGUMENT);
    Node specifier = facts.program().unitOf(call).bindings().loaderArgument(call);
    if (specifier != null) {
      Unit target = facts.program().imported(specifier);
      if (target != null) {
        link(target, call);
      }
      return;
    }
    List<Node> functions = facts.solution().functionsAt(calledBy(call));
    functions.forEach(function -> enter(call, function));
    if (call.is(Kind.NEW) && functions.isEmpty() && !arguments.isEmpty()) {
      Node first = arguments.get(0);
      switch (callee.text()) {
        case "Proxy", "Set" -> link(first, call);
        case "Map" -> link(first, ANY_KEY, call, "");
        default -> {}
      }
    }
    if (functions.isEmpty() && callee.is(Kind.MEMBER)) {
      callBuiltIn(call, callee, arguments);
    }
  }

  /** The {@code f} of {@code f()}, {@code f.call()} and {@code f.apply()}. */
  private static Node calledBy(Node call) {
    Node callee = call.child(Role.CALLEE);
    return SyntaxQuestions.isMember(callee, "call") || SyntaxQuestions.isMember(callee, "apply")
        ? callee.child(Role.OBJECT)
        : callee;
  }

  private void enter(Node call, Node function) {
    Node callee = call.child(Role.CALLEE);
    List<Node> arguments = call.children(Role.ARGUMENT);
    Declaration made = call.is(Kind.NEW) ? instancesOf(function) : null;
    link(made != null ? made : new Result(function), call);
    if (!callee.equals(calledBy(call)) && !arguments.isEmpty()) {
      link(arguments.remove(0), new Receiver(function));
    } else if (call.is(Kind.CALL) && callee.is(Kind.MEMBER)) {
      link(callee.child(Role.OBJECT), new Receiver(function));
    }
    if (!SyntaxQuestions.isMember(callee, "apply")) {
      pass(arguments, parametersOf(function));
    }
  }

  private void pass(List<Node> arguments, List<Node> parameters) {
    for (int i = 0; i < arguments.size() && !parameters.isEmpty(); i++) {
      Node parameter = parameters.get(Math.min(i, parameters.size() - 1));
      if (parameter.has(Flag.REST)) {
        link(arguments.get(i), "", parameter, ANY_KEY);
      } else if (i < parameters.size()) {
        link(arguments.get(i), parameter);
      }
    }
  }

  private void callBuiltIn(Node call, Node callee, List<Node> arguments) {
    Node receiver = callee.child(Role.OBJECT);
    Node last = arguments.isEmpty() ? call : arguments.get(arguments.size() - 1);
    if (GIVES_FIRST.matcher(receiver.text() + "." + callee.text()).matches()) {
      arguments.stream().limit(1).forEach(first -> link(first, call));
      return;
    }
    switch (callee.text()) {
      case "push", "unshift", "add", "set" ->
          store(facts.program().unitOf(call), last, receiver, ANY_KEY);
      case "get", "pop", "shift", "at", "find" -> link(receiver, ANY_KEY, call, "");
      case "slice", "concat", "filter", "values" -> link(receiver, ANY_KEY, call, ANY_KEY);
      default -> {}
    }
    if (!arguments.isEmpty() && callee.text().matches("forEach|map|filter|some|every|find|then")) {
      for (Node callback : facts.solution().functionsAt(arguments.get(0))) {
        String key = callee.text().equals("then") ? "" : ANY_KEY;
        parametersOf(callback).stream().limit(1).forEach(it -> link(receiver, key, it, ""));
        link(new Result(callback), "", call, key);
      }
    }
  }

  private static List<Node> parametersOf(Node function) {
    if (function.kind().isClass()) {
      return function.child(Role.BODY).children().stream()
          .filter(member -> member.is(Kind.CONSTRUCTOR))
          .flatMap(constructor -> constructor.parameters().stream())
          .toList();
    }
    return function.kind().isFunction() ? SyntaxQuestions.parametersOf(function) : List.of();
  }

  /** The cell behind a name or {@code this}. */
  private Object variable(Unit unit, Node name) {
    if (facts.isExports(name)) {
      return unit;
    }
    if (name.is(Kind.THIS)) {
      Node owner = Fixes.ownerOfThis(name);
      Node holder = owner.parent().is(Kind.PROPERTY) ? owner.parent().parent() : owner.parent();
      if (facts.solution().typeAt(name) instanceof Type.Named named
          && named.declaration().form() == Declaration.Form.CLASS) {
        return named.declaration();
      }
      return holder.is(Kind.OBJECT) ? holder : new Receiver(owner);
    }
    Symbol symbol = facts.symbolOf(name);
    // The scripts of a page share their top-level names.
    boolean isGlobal =
        symbol == null
            || (symbol.scope().is(Kind.PROGRAM)
                && unit.file().loader() == ProjectFile.Loader.SCRIPT_TAG);
    return symbol == null || isGlobal ? name.text() : symbol;
  }

  private @Nullable Declaration instancesOf(Node node) {
    Node maker = node.is(Kind.CONSTRUCTOR) ? node.parent().parent() : node;
    return maker.kind().isClass() || maker.kind().isFunction()
        ? facts.solution().classOf(maker)
        : null;
  }

  private boolean isModuleExports(Node member) {
    return SyntaxQuestions.isMember(member, "exports")
        && facts.isGlobal(member.child(Role.OBJECT), "module");
  }

  private static String keyOf(Node member) {
    String key = SyntaxQuestions.keyOf(member);
    return key == null || key.isEmpty() || member.child(Role.KEY).is(Kind.NUMBER) ? ANY_KEY : key;
  }
}
