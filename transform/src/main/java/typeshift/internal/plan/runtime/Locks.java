package typeshift.internal.plan.runtime;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Knows which writes and deletions may fail: what the program locks, and what is built in. */
final class Locks {
  /**
   * The global object's properties in a browser that have no setter. TypeScript's library also
   * calls those read-only that a script may replace, such as {@code self}.
   */
  private static final Set<String> OF_WINDOW =
      Set.of(
          ("window document top history navigator closed customElements frameElement localStorage"
                  + " sessionStorage indexedDB crypto caches isSecureContext crossOriginIsolated"
                  + " speechSynthesis originAgentCluster cookieStore trustedTypes")
              .split(" "));

  private static final Set<String> OF_NODE = Set.of("navigator", "crypto");
  private static final Set<String> OF_LANGUAGE = Set.of("undefined", "NaN", "Infinity");

  /**
   * A reason for an object to refuse.
   *
   * @param at the call or the accessor that locks it
   * @param key the one property that is locked; null for all
   */
  private record Lock(Node at, @Nullable String key, Refuses refuses) {}

  private enum Refuses {
    ALL,
    WRITES,
    DELETIONS,
    NEW_KEYS,
    NEW_KEYS_AND_DELETIONS
  }

  private final Facts facts;
  private final GlobalNames globals;
  private final Map<Object, Set<Lock>> marks = new LinkedHashMap<>();
  private final Map<Object, Set<Lock>> byCell;
  private final Map<SourceFile, Set<String>> namesIn = new HashMap<>();
  private final Map<Node, List<Node>> calls = new HashMap<>();

  Locks(Facts facts, GlobalNames globals, Supplier<ObjectFlow> flow) {
    this.facts = facts;
    this.globals = globals;
    for (Unit unit : facts.program().units()) {
      unit.syntax().nodes(Kind.CALL).forEach(this::noteCall);
      unit.syntax().nodes(Kind.METHOD).forEach(this::noteAccessor);
      unit.bindings().globals().getOrDefault("Proxy", List.of()).forEach(this::noteProxy);
    }
    byCell = marks.isEmpty() ? Map.of() : flow.get().spread(marks);
  }

  private void noteCall(Node call) {
    Node callee = call.child(Role.CALLEE);
    List<Node> arguments = call.children(Role.ARGUMENT);
    Node first = call.find(Role.ARGUMENT);
    if (first == null) {
      return;
    }
    for (Node function : facts.solution().functionsAt(callee)) {
      calls.computeIfAbsent(function, unused -> new ArrayList<>()).add(call);
    }
    switch (builtInName(callee)) {
      case "freeze" -> mark(first, new Lock(call, null, Refuses.ALL));
      case "seal" -> mark(first, new Lock(call, null, Refuses.NEW_KEYS_AND_DELETIONS));
      case "preventExtensions" -> mark(first, new Lock(call, null, Refuses.NEW_KEYS));
      case "defineProperty" -> {
        if (arguments.size() == 3) {
          Node key = arguments.get(1);
          define(call, first, key.is(Kind.STRING) ? key.text() : null, arguments.get(2));
        }
      }
      case "defineProperties" -> defineAll(call, first);
      case "create" -> defineAll(call, call);
      default -> {}
    }
    if (SyntaxQuestions.isMember(callee, "__defineGetter__") && first.is(Kind.STRING)) {
      mark(callee.child(Role.OBJECT), new Lock(call, first.text(), Refuses.WRITES));
    }
  }

  /** The name in {@code Object.freeze}, also where a variable holds the function. */
  private String builtInName(Node callee) {
    Node member = valueOf(callee);
    Node object = null;
    if (member.is(Kind.MEMBER)) {
      object = member.child(Role.OBJECT);
    } else if (member.parent().parent().is(Kind.OBJECT_PATTERN)) {
      object = member.parent().parent().parent().find(Role.VALUE);
    }
    return object != null && (facts.isGlobal(object, "Object") || facts.isGlobal(object, "Reflect"))
        ? member.text()
        : "";
  }

  /** What a variable is declared with, or else its declaration; any other expression itself. */
  private Node valueOf(Node expression) {
    Symbol symbol = facts.symbolOf(expression);
    Node name = symbol == null ? expression : symbol.declaration();
    Node value = name.role() == Role.TARGET ? name.parent().find(Role.VALUE) : null;
    return value == null ? name : value;
  }

  private void defineAll(Node call, Node object) {
    List<Node> arguments = call.children(Role.ARGUMENT);
    Node all = arguments.size() == 2 ? valueOf(arguments.get(1)) : call;
    for (Node property : all.is(Kind.OBJECT) ? all.children() : List.<Node>of()) {
      if (property.is(Kind.PROPERTY)) {
        define(call, object, SyntaxQuestions.keyOf(property), property.child(Role.VALUE));
      }
    }
  }

  private void define(Node call, Node object, @Nullable String key, Node descriptor) {
    Node literal = valueOf(descriptor);
    if (!literal.is(Kind.OBJECT)) {
      return;
    }
    // A property that exists keeps the attributes that are not named.
    boolean changesValue = has(literal, "value|get|writable");
    if (changesValue && !allows(literal, "writable|set")) {
      mark(object, new Lock(call, key, Refuses.WRITES));
    }
    if (!allows(literal, "configurable")) {
      mark(object, new Lock(call, key, Refuses.DELETIONS));
    }
  }

  private static boolean has(Node literal, String names) {
    return literal.children().stream()
        .anyMatch(it -> String.valueOf(SyntaxQuestions.keyOf(it)).matches(names));
  }

  private static boolean allows(Node descriptor, String attributes) {
    return descriptor.children().stream()
        .filter(
            it ->
                it.is(Kind.SPREAD) || String.valueOf(SyntaxQuestions.keyOf(it)).matches(attributes))
        .anyMatch(it -> !it.is(Kind.PROPERTY) || !it.child(Role.VALUE).text().equals("false"));
  }

  /** A trap that forgets to return true refuses, though it may have done the write. */
  private void noteProxy(Node name) {
    Node made = name.parent();
    List<Node> arguments = made.children(Role.ARGUMENT);
    if (!made.is(Kind.NEW) || arguments.size() != 2) {
      return;
    }
    for (Node trap : valueOf(arguments.get(1)).children()) {
      String key = String.valueOf(SyntaxQuestions.keyOf(trap));
      Node function = trap.is(Kind.PROPERTY) ? trap.child(Role.VALUE) : trap;
      if (key.matches("set|deleteProperty") && !alwaysAccepts(function)) {
        mark(made, new Lock(made, null, key.equals("set") ? Refuses.WRITES : Refuses.DELETIONS));
      }
    }
  }

  private static boolean alwaysAccepts(Node trap) {
    return trap.kind().isFunction()
        && !SyntaxQuestions.canEndWithoutValue(trap)
        && SyntaxQuestions.returnedBy(trap).stream()
            .allMatch(it -> it.text().equals("true") || it.firstLeaf().text().equals("Reflect"));
  }

  private void noteAccessor(Node getter) {
    Node holder = getter.parent();
    String key = getter.has(Flag.GETTER) ? SyntaxQuestions.keyOf(getter) : null;
    if (key == null
        || holder.children().stream()
            .anyMatch(it -> it.has(Flag.SETTER) && key.equals(SyntaxQuestions.keyOf(it)))) {
      return;
    }
    Lock lock = new Lock(getter, key, Refuses.WRITES);
    if (holder.is(Kind.OBJECT)) {
      mark(holder, lock);
    } else if (holder.is(Kind.CLASS_BODY)) {
      Node owner = holder.parent();
      markCell(getter.has(Flag.STATIC) ? owner : facts.solution().classOf(owner), lock);
    }
  }

  /** A lock on a prototype holds for the instances too. */
  private void mark(Node object, Lock lock) {
    markCell(object, lock);
    markCell(facts.prototypeOwner(object), lock);
    if (SyntaxQuestions.isMember(object, "prototype")) {
      for (Node function : facts.solution().functionsAt(object.child(Role.OBJECT))) {
        markCell(facts.solution().classOf(function), lock);
      }
    } else if (object.is(Kind.THIS) && facts.solution().typeAt(object) instanceof Type.Named own) {
      markCell(own.declaration(), lock);
    }
  }

  private void markCell(@Nullable Object cell, Lock lock) {
    if (cell != null) {
      marks.computeIfAbsent(cell, unused -> new LinkedHashSet<>()).add(lock);
    }
  }

  /** Whether the global object may refuse a write to that name, for the code of the file. */
  static boolean isFixedGlobal(String name, Unit unit) {
    boolean inBrowser =
        unit.file().loader() != ProjectFile.Loader.NODE_COMMONJS
            || (!unit.bindings().globals().containsKey("global")
                && Stream.of("window", "document")
                    .anyMatch(unit.bindings().globals()::containsKey));
    return OF_LANGUAGE.contains(name) || (inBrowser ? OF_WINDOW : OF_NODE).contains(name);
  }

  /** Whether a write to the member, or its deletion, may fail. */
  boolean mayRefuse(Node member, boolean deletes) {
    Node object = member.child(Role.OBJECT).unparenthesized();
    String key = SyntaxQuestions.keyOf(member);
    if (key != null && isGlobalObject(object)) {
      Unit unit = facts.program().unitOf(member);
      if (isFixedGlobal(key, unit) || (deletes && globals.isDeclaredByScript(key))) {
        return true;
      }
    }
    List<Type> types = typesOf(object);
    return types.stream().anyMatch(type -> isFixedIn(type, key, deletes))
        || (key == null && !deletes && isAnyFixed(member, types))
        || (key != null && isFixedInFunction(object, key, deletes))
        || locksOn(object, types).anyMatch(lock -> applies(lock, member, deletes));
  }

  /** What the object may be; for a generic parameter, what callers pass. */
  private List<Type> typesOf(Node object) {
    Type type = Kinds.present(facts.solution().typeAt(object));
    Symbol symbol = facts.symbolOf(object);
    if (type instanceof Type.Variable && symbol != null && symbol.form() == Symbol.Form.PARAMETER) {
      Node parameter = symbol.declaration().parent();
      int position = parameter.parent().children().indexOf(parameter);
      return calls.getOrDefault(symbol.owner(), List.of()).stream()
          .flatMap(
              call -> call.children(Role.ARGUMENT).stream().skip(Math.max(position, 0)).limit(1))
          .flatMap(argument -> Types.alternatives(facts.solution().typeAt(argument)).stream())
          .distinct()
          .toList();
    }
    return Types.alternatives(type);
  }

  private boolean isGlobalObject(Node object) {
    Node value = valueOf(object);
    if (value.is(Kind.THIS)) {

      return globals.isScript(facts.program().unitOf(value))
          && Fixes.ownerOfThis(value).is(Kind.PROGRAM);
    }
    return object.text().matches("window|globalThis|global")
        || facts.isGlobal(value, "self")
        || facts.isGlobal(value, "window")
        || Types.alternatives(facts.solution().typeAt(object)).stream().anyMatch(Locks::isWindow);
  }

  private static boolean isWindow(Type type) {
    return type instanceof Type.Intersection both
        ? both.members().stream().anyMatch(Locks::isWindow)
        : Kinds.isGlobal(type, "Window");
  }

  static boolean isPrimitive(Type type) {
    Type base = type instanceof Type.Literal literal ? literal.base() : type;
    return base instanceof Type.Primitive primitive
        && switch (primitive) {
          case STRING, NUMBER, BOOLEAN, BIGINT, SYMBOL -> true;
          default -> false;
        };
  }

  /** Whether a computed key may name something read-only, as in a loop that copies properties. */
  private boolean isAnyFixed(Node member, List<Type> types) {
    Type key = Kinds.widened(facts.solution().typeAt(member.child(Role.KEY)));
    return (!types.isEmpty() && types.stream().allMatch(Locks::isPrimitive))
        || (key == Type.Primitive.STRING
            && types.stream().anyMatch(it -> isPrimitive(it) || hasFixedMember(it)));
  }

  private boolean hasFixedMember(Type type) {
    return !Kinds.saysNothing(type)
        && !(type instanceof Type.ArrayOf)
        && !(type instanceof Type.Named named
            && named.declaration().home() instanceof Declaration.Home.Dependency)
        && (!facts.algebra().calls(type).isEmpty()
            || facts.algebra().members(type).properties().stream()
                .anyMatch(it -> it.readonly() && !it.name().startsWith("[")));
  }

  private boolean isFixedIn(Type type, @Nullable String key, boolean deletes) {
    if (key == null || Kinds.saysNothing(type) || isWindow(type)) {
      return false;
    }
    if (isPrimitive(type)) {
      return !deletes || key.matches("length|\\d+");
    }
    Property property = facts.algebra().property(type, key);
    return (property != null && property.readonly())
        || (deletes && key.equals("length") && type instanceof Type.ArrayOf)
        || (deletes && key.equals("lastIndex") && Kinds.isGlobal(type, "RegExp"));
  }

  private boolean isFixedInFunction(Node object, String key, boolean deletes) {
    if (!key.matches(deletes ? "prototype" : "name|length|prototype")) {
      return false;
    }
    return facts.solution().functionsAt(object).stream()
        .anyMatch(
            it ->
                deletes
                    || !key.equals("prototype")
                    || it.kind().isClass()
                    || it.is(Kind.CONSTRUCTOR));
  }

  private Stream<Lock> locksOn(Node object, List<Type> types) {
    Set<Object> cells = new LinkedHashSet<>(List.of(object));
    Deque<Type> pending = new ArrayDeque<>(byCell.isEmpty() ? List.of() : types);
    while (!pending.isEmpty()) {
      if (pending.pop() instanceof Type.Named named
          && named.declaration().form() == Declaration.Form.CLASS
          && cells.add(named.declaration())) {
        pending.addAll(named.declaration().bases());
      }
    }
    return cells.stream().flatMap(cell -> byCell.getOrDefault(cell, Set.of()).stream());
  }

  private boolean applies(Lock lock, Node member, boolean deletes) {
    String key = SyntaxQuestions.keyOf(member);
    if ((lock.key() != null && key != null && !key.equals(lock.key())) || precedes(member, lock)) {
      return false;
    }
    if (lock.at().is(Kind.CALL)
        && key != null
        && lock.key() == null
        && !mayConcern(lock, member, key)) {
      return false;
    }
    return switch (lock.refuses()) {
      case ALL -> true;
      case WRITES -> !deletes;
      case DELETIONS -> deletes;
      case NEW_KEYS -> !deletes && !hadKey(lock, key);
      case NEW_KEYS_AND_DELETIONS -> deletes || !hadKey(lock, key);
    };
  }

  /** Narrows a lock that names no key, for a write that names one. */
  private boolean mayConcern(Lock lock, Node member, String key) {
    if (lock.refuses() == Refuses.WRITES || lock.refuses() == Refuses.DELETIONS) {
      // A computed name comes from a string or a key, most likely of the same file.
      return namesIn.computeIfAbsent(lock.at().file(), Locks::spelledNames).contains(key);
    }
    // A prototype has the type of its instances, and is not frozen with them.
    return !SyntaxQuestions.isMember(member.child(Role.OBJECT), "prototype")
        || SyntaxQuestions.isMember(lock.at().child(Role.ARGUMENT), "prototype");
  }

  private static Set<String> spelledNames(SourceFile file) {
    return Stream.concat(
            file.nodes(Kind.STRING).stream().flatMap(it -> Stream.of(it.text().split("[ ,]", -1))),
            file.nodes(Kind.PROPERTY).stream().map(it -> it.child(Role.KEY).text()))
        .collect(Collectors.toSet());
  }

  /** Whether the write is done by the time that the same code locks the object. */
  private static boolean precedes(Node member, Lock lock) {
    Node function = lock.at().enclosingFunction();
    return lock.at().is(Kind.CALL)
        && member.enclosingFunction().equals(function)
        && member.end() <= lock.at().start();
  }

  /** Whether the key is sure to have been there when the object was closed to new ones. */
  private boolean hadKey(Lock lock, @Nullable String key) {
    Node literal = valueOf(lock.at().child(Role.ARGUMENT));
    return key != null
        && literal.is(Kind.OBJECT)
        && literal.children().stream().anyMatch(it -> key.equals(SyntaxQuestions.keyOf(it)));
  }
}
