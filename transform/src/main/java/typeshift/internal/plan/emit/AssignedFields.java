package typeshift.internal.plan.emit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** Without {@code useDefineForClassFields} a field is assigned, and so meets any accessor. */
final class AssignedFields {
  /** Accessors of the language's own classes. All members of an element are accessors too. */
  private static final Set<String> BUILT_IN_ACCESSORS =
      Set.of("size", "length", "byteLength", "source", "flags", "global");

  private final Facts facts;
  private final Map<Node, Set<Node>> ancestries = new HashMap<>();

  /** The classes that have an accessor of each name. */
  private final Map<String, Set<Node>> owners = new HashMap<>();

  AssignedFields(Facts facts) {
    this.facts = facts;
    for (Unit unit : facts.program().units()) {
      for (Node method : unit.syntax().nodes(Kind.METHOD)) {
        if ((method.has(Flag.GETTER) || method.has(Flag.SETTER))
            && method.parent().is(Kind.CLASS_BODY)) {
          owners
              .computeIfAbsent(keyOf(method), unused -> new HashSet<>())
              .add(method.parent().parent());
        }
      }
      for (Node member : unit.syntax().nodes(Kind.MEMBER)) {
        List<Node> arguments =
            member.text().equals("defineProperty")
                ? member.parent().children(Role.ARGUMENT)
                : List.of();
        if (arguments.size() == 3 && arguments.get(0).source().endsWith(".prototype")) {
          Node owner = arguments.get(0).find(Role.OBJECT);
          Node declared = owner == null ? null : classNamedBy(owner, facts);
          if (declared != null) {
            owners
                .computeIfAbsent(arguments.get(1).text(), unused -> new HashSet<>())
                .add(declared);
          }
        }
      }
    }
  }

  private static String keyOf(Node member) {
    Node key = member.child(Role.KEY);
    return (member.has(Flag.STATIC) ? "static " : "")
        + (key.is(Kind.COMPUTED_KEY) ? key.source() : key.text());
  }

  void check(Emitted file) {
    for (Node field : file.all(Kind.FIELD)) {
      if (field.find(Role.VALUE) != null && !keyOf(field).contains("#") && meetsAccessor(field)) {
        file.warn(
            field.child(Role.KEY),
            "without `useDefineForClassFields` this field is assigned, and so meets the accessor"
                + " that it hid",
            "switch on `useDefineForClassFields` in tsconfig.json");
      }
    }
  }

  private boolean meetsAccessor(Node field) {
    String key = keyOf(field);
    Node computed = field.child(Role.KEY).find(Role.VALUE);
    boolean mayBeAny =
        computed != null
            && Kinds.widened(facts.solution().typeAt(computed)) == Type.Primitive.STRING;
    Set<Node> having =
        mayBeAny
            ? owners.values().stream().flatMap(Set::stream).collect(Collectors.toSet())
            : owners.getOrDefault(key, Set.of());
    Node own = field.parent().parent();
    return having.stream().anyMatch(other -> ancestry(other).contains(own))
        || ancestry(own).stream()
            .anyMatch(it -> having.contains(it) || inheritsFromOutside(it, key, having));
  }

  /** The class, and those of the project that it extends. */
  private Set<Node> ancestry(Node start) {
    return ancestries.computeIfAbsent(start, this::findAncestry);
  }

  private Set<Node> findAncestry(Node start) {
    Set<Node> all = new LinkedHashSet<>();
    for (Node at = start; at != null && all.add(at); ) {
      Node base = at.find(Role.EXTENDS);
      at = base == null ? null : classNamedBy(base, facts);
    }
    return all;
  }

  private boolean inheritsFromOutside(Node declared, String key, Set<Node> having) {
    Node base = declared.find(Role.EXTENDS);
    if (base == null || classNamedBy(base, facts) != null) {
      return false;
    }
    Declaration builtIn =
        facts.isGlobal(base, base.text()) ? facts.library().globalType(base.text()) : null;
    if (builtIn == null) {
      // A mixin may bring in any class of the project.
      return !base.is(Kind.IDENTIFIER) && !base.is(Kind.MEMBER) && !having.isEmpty();
    }
    Property inherited = facts.algebra().property(new Type.Named(builtIn, List.of()), key);
    return inherited != null
        && !inherited.method()
        && (base.text().endsWith("Element") || BUILT_IN_ACCESSORS.contains(key));
  }

  /** The class or constructor function of the project that the expression stands for. */
  static @Nullable Node classNamedBy(Node expression, Facts facts) {
    if (facts.solution().typeAt(expression) instanceof Type.ValueOf value
        && value.declaration().home() instanceof Declaration.Home.Code code) {
      return code.node();
    }
    return facts.solution().functionsAt(expression).stream()
        .map(it -> it.is(Kind.CONSTRUCTOR) ? it.parent().parent() : it)
        .findFirst()
        .orElse(null);
  }
}
