package typeshift.internal.plan.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.flow.Referent;
import typeshift.internal.flow.Referent.Act;
import typeshift.internal.flow.Referent.Sort;
import typeshift.internal.flow.Referent.Usage;
import typeshift.internal.flow.ValueFlow;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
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

  private final Facts facts;
  private final GlobalNames globals;
  private final Supplier<ValueFlow> flow;

  Locks(Facts facts, GlobalNames globals, Supplier<ValueFlow> flow) {
    this.facts = facts;
    this.globals = globals;
    this.flow = flow;
  }

  /** What a variable is declared with, or else its declaration; any other expression itself. */
  private Node valueOf(Node expression) {
    Symbol symbol = facts.symbolOf(expression);
    Node name = symbol == null ? expression : symbol.declaration();
    Node value = name.role() == Role.TARGET ? name.parent().find(Role.VALUE) : null;
    return value == null ? name : value;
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
    if (facts.isGlobal(object, "module")) {
      return false;
    }
    if (key != null && isGlobalObject(object)) {
      Unit unit = facts.program().unitOf(member);
      if (isFixedGlobal(key, unit) || (deletes && globals.isDeclaredByScript(key))) {
        return true;
      }
    }
    List<Type> types = new ArrayList<>(typesOf(object, key == null));
    // A wide union is often the work of inference, so the flow of values must agree.
    if (!types.stream().allMatch(Locks::isPrimitive)
        && (object.is(Kind.THIS) || !flow.get().mayBePrimitive(object))) {
      types.removeIf(Locks::isPrimitive);
    }
    return types.stream().anyMatch(type -> isFixedIn(type, key, deletes))
        || (!deletes && mayBeThrownText(object))
        || (key == null && !deletes && isAnyFixed(member, types))
        || (key != null && isFixedInFunction(object, key, deletes))
        || objectsAt(object, types)
            .filter(it -> it.sort != Sort.OBJECT || !isNumbered(member))
            .anyMatch(it -> flow.get().mayRefuse(it, member));
  }

  /** Types add the instances that only the package's users make. */
  private Stream<Referent> objectsAt(Node object, List<Type> types) {
    Stream<Referent> instances =
        types.stream()
            .flatMap(
                type ->
                    type instanceof Type.Named named
                            && named.declaration().home() instanceof Declaration.Home.Code code
                        ? flow.get().instancesOf(code.node())
                        : Stream.empty());
    return Stream.concat(List.copyOf(flow.get().of(object)).stream(), instances);
  }

  /** What the object may be; for a parameter that is generic or indexed, what callers pass. */
  private List<Type> typesOf(Node object, boolean isIndexed) {
    Type type = Kinds.present(facts.solution().typeAt(object));
    Symbol symbol = facts.symbolOf(object);
    if ((isIndexed || type instanceof Type.Variable)
        && symbol != null
        && !symbol.isReassigned()
        && symbol.form() == Symbol.Form.PARAMETER) {
      Node parameter = symbol.declaration().parent();
      int position = parameter.parent().children().indexOf(parameter);
      return flow.get()
          .function(symbol.owner())
          .usages(Act.CALLED)
          .map(Usage::at)
          .filter(
              call ->
                  call.is(Kind.CALL)
                      && facts
                          .solution()
                          .functionsAt(call.child(Role.CALLEE))
                          .contains(symbol.owner()))
          .flatMap(
              call -> call.children(Role.ARGUMENT).stream().skip(Math.max(position, 0)).limit(1))
          .flatMap(argument -> Types.alternatives(facts.solution().typeAt(argument)).stream())
          .distinct()
          .toList();
    }
    return Types.alternatives(type);
  }

  /** Whether it may be a primitive, which {@code Reflect} does not take. */
  boolean needsBox(Node object) {
    return Stream.concat(typesOf(object, false).stream(), typesOf(object, true).stream())
            .anyMatch(Locks::isPrimitive)
        || mayBeThrownText(object);
  }

  /** As {@code error} in a {@code catch}, where the file has {@code throw "text"}. */
  private boolean mayBeThrownText(Node object) {
    Symbol symbol = facts.symbolOf(object);
    return symbol != null
        && symbol.declaration().parent().is(Kind.CATCH)
        && object.file().nodes(Kind.THROW).stream()
            .anyMatch(it -> isPrimitive(facts.solution().typeAt(it.children().get(0))));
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
    if (!types.isEmpty() && types.stream().allMatch(Locks::isPrimitive)) {
      return true;
    }
    return !isNumbered(member)
        && types.stream()
            .anyMatch(
                type ->
                    isPrimitive(type)
                        || fixedNames(type)
                            .anyMatch(
                                name ->
                                    name.equals("[" + member.child(Role.KEY).source() + "]")
                                        || flow.get().mayHaveKey(member, name)));
  }

  private boolean isNumbered(Node member) {
    return member.is(Kind.INDEX)
        && Kinds.widened(facts.solution().typeAt(member.child(Role.KEY))) == Type.Primitive.NUMBER;
  }

  private Stream<String> fixedNames(Type type) {
    if (Kinds.saysNothing(type) || type instanceof Type.ArrayOf) {
      return Stream.of();
    }
    return Stream.concat(
        facts.algebra().calls(type).isEmpty() ? Stream.of() : Stream.of("name", "length"),
        facts.algebra().members(type).properties().stream()
            .filter(Property::readonly)
            .map(Property::name));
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
        .filter(it -> !object.is(Kind.THIS) || it.kind().isClass())
        .anyMatch(
            it ->
                deletes
                    || !key.equals("prototype")
                    || it.kind().isClass()
                    || it.is(Kind.CONSTRUCTOR));
  }
}
