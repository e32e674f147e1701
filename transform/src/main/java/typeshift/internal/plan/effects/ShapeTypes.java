package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import typeshift.internal.bind.Symbol;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TypeText;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Change;
import typeshift.internal.solution.Delta;
import typeshift.internal.solution.Value;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Spells the type of an object after a change, in terms of its type before. */
final class ShapeTypes {
  /** Properties that are added together, and the type that has just those. */
  private record Group(List<Property> properties, Type type, int order) {}

  /** What follows such a verb in a function's name is what the function adds. */
  private static final String GIVING_VERB =
      "^(add|apply|assign|attach|compute|enable|fill|init\\w*?|install|load|make|mixin|mix|setup|set|with)(?=[A-Z_])";

  final HelperTypes helpers;
  private final Facts facts;
  private final Algebra algebra;

  /** By their first property. */
  private final Map<Property, List<Group>> groups = new HashMap<>();

  private int groupCount;
  private final Map<Op, Type> variables = new HashMap<>();
  private final Map<Body, Map<Integer, Type>> keys = new HashMap<>();

  ShapeTypes(Facts facts) {
    this.facts = facts;
    this.algebra = facts.algebra();
    this.helpers = new HelperTypes(facts);
  }

  /** Says which type parameter stands for what a parameter gives, or for the key that it names. */
  void bind(Op parameter, Type variable) {
    variables.put(parameter, variable);
    keys.computeIfAbsent(parameter.body(), unused -> new HashMap<>())
        .put(parameter.index(), variable);
  }

  /** Uses the author's type wherever all its properties are added. */
  void reuse(Type written) {
    List<Property> properties = algebra.members(written).properties();
    if (!properties.isEmpty() && !Parts.any(written, Type.Variable.class::isInstance)) {
      addGroup(properties, written);
    }
  }

  /** Names what a function adds, as far as no other name covers it. */
  void name(Delta delta, Node function) {
    Change each = delta.changes().get(AccessPath.EACH);
    if (each != null) {
      name(each.inside(), function);
      return;
    }
    List<Property> added = new ArrayList<>();
    delta
        .changes()
        .forEach(
            (key, change) -> {
              boolean isPlain =
                  change.value() != null
                      && change.old() == null
                      && change.inside().isEmpty()
                      && AccessPath.argumentOf(key) < 0;
              if (isPlain && change.generic() == null) {
                added.add(property(key, change, typeOf(change, function)));
              }
            });
    cover(added);
    if (added.isEmpty()
        || added.stream().anyMatch(it -> Parts.any(it.type(), Type.Variable.class::isInstance))) {
      return;
    }
    String verbless = Names.ofFunction(function).replaceFirst(GIVING_VERB, "");
    String noun =
        added.size() > 1 && !verbless.equals(Names.ofFunction(function))
            ? verbless
            : added.size() == 2
                ? added.get(0).name() + " and " + added.get(1).name()
                : added.get(0).name();
    String name =
        added.size() > 2 && verbless.equals(Names.ofFunction(function))
            ? Names.ofFunction(function) + " fields"
            : "with " + noun;
    InferredDeclaration declaration =
        new InferredDeclaration(
            name, Declaration.Form.INTERFACE, new Declaration.Home.Invented(function));
    declaration.define(List.of(), Types.object(List.copyOf(added)));
    addGroup(List.copyOf(added), new Type.Named(declaration, List.of()));
  }

  private void addGroup(List<Property> properties, Type type) {
    groups
        .computeIfAbsent(properties.get(0), unused -> new ArrayList<>(1))
        .add(new Group(properties, type, groupCount++));
  }

  /** Takes out the properties that named types cover, and gives those types. */
  private List<Type> cover(List<Property> properties) {
    List<Type> found = new ArrayList<>();
    Set<Property> left = new HashSet<>(properties);
    List<Group> widestFirst = new ArrayList<>();
    left.forEach(property -> widestFirst.addAll(groups.getOrDefault(property, List.of())));
    widestFirst.sort(
        Comparator.<Group>comparingInt(group -> -group.properties().size())
            .thenComparingInt(Group::order));
    for (Group group : widestFirst) {
      if (left.containsAll(group.properties())) {
        group.properties().forEach(left::remove);
        found.add(group.type());
      }
    }
    properties.retainAll(left);
    return found;
  }

  /** Whether the new type is the old one and more, so that an assertion or a guard can say it. */
  static boolean narrows(Delta delta) {
    Change each = delta.changes().get(AccessPath.EACH);
    return each != null ? !each.replaces() && intersects(each.inside()) : intersects(delta);
  }

  private static boolean intersects(Delta delta) {
    return delta.changes().entrySet().stream()
        .noneMatch(it -> it.getKey().equals(AccessPath.EACH) || isReplaced(it.getValue()));
  }

  /** The methods of an intersection of arrays know only the first one's elements. */
  static boolean isReplaced(Change change) {
    return change.replaces() || !intersects(change.inside());
  }

  Type after(Subject subject, Delta delta, Node at) {
    Change each = delta.changes().get(AccessPath.EACH);
    if (each != null) {
      Subject element = element(subject);
      Type kept =
          each.old() != null || each.is(Change.Presence.SAME)
              ? after(element, each.inside(), at)
              : Type.Primitive.NEVER;
      return Types.array(
          Types.union(kept, each.value() == null ? Type.Primitive.NEVER : written(each, at)));
    }
    List<Type> parts = new ArrayList<>(List.of(rest(subject, delta, at)));
    List<Property> added = new ArrayList<>();
    delta
        .changes()
        .forEach(
            (key, change) -> {
              if (change.is(Change.Presence.NEVER)) {
                return;
              }
              Type type = valueAfter(subject, key, change, at);
              if (AccessPath.argumentOf(key) < 0) {
                added.add(property(key, change, type));
              } else if (change.value() != null) {
                Type record = helpers.global("Record", keyType(key, at), type);
                parts.add(
                    change.is(Change.Presence.SOMETIMES)
                        ? helpers.global("Partial", record)
                        : record);
              }
            });
    if (completes(subject, delta, added)) {
      return helpers.global("Required", subject.written());
    }
    parts.addAll(cover(added));
    if (!added.isEmpty()) {
      parts.add(Types.object(List.copyOf(added)));
    }
    parts.removeIf(part -> part == Type.Primitive.UNKNOWN);
    return parts.isEmpty() ? Type.Primitive.OBJECT : HelperTypes.all(parts.toArray(Type[]::new));
  }

  /** Whether the change only fills in every optional property that the object has. */
  private boolean completes(Subject subject, Delta delta, List<Property> added) {
    if (subject.isGeneric() || added.isEmpty() || !intersects(delta)) {
      return false;
    }
    List<Property> optional =
        algebra.members(Kinds.present(subject.solved())).properties().stream()
            .filter(Property::optional)
            .toList();
    return optional.size() == added.size()
        && added.stream()
            .allMatch(
                one ->
                    !one.optional()
                        && optional.stream()
                            .anyMatch(
                                other ->
                                    other.name().equals(one.name())
                                        && facts.isEquivalent(other.type(), one.type())));
  }

  /** The object without the properties whose old types no longer hold. */
  Type rest(Subject subject, Delta delta, Node at) {
    List<Type> names = new ArrayList<>();
    delta
        .changes()
        .forEach(
            (key, change) -> {
              if (isReplaced(change)) {
                names.add(keyType(key, at));
              }
            });
    if (names.isEmpty()) {
      return subject.written();
    }
    return isUnion(subject.solved())
        ? helpers.omitEach(subject.written(), Types.union(names), at)
        : helpers.global("Omit", subject.written(), Types.union(names));
  }

  boolean isUnion(Type type) {
    return algebra.unfold(Kinds.present(type)) instanceof Type.Union;
  }

  Type keyType(String key, Node at) {
    int position = AccessPath.argumentOf(key);
    for (Map.Entry<Body, Map<Integer, Type>> function :
        position < 0 ? Set.<Map.Entry<Body, Map<Integer, Type>>>of() : keys.entrySet()) {
      if (function.getKey().node().contains(at) && function.getValue().containsKey(position)) {
        return Objects.requireNonNull(function.getValue().get(position));
      }
    }
    if (position >= 0) {
      return Type.Primitive.STRING;
    }
    // A key in brackets is a symbol, by the name that holds it.
    return key.matches("\\[[\\w$.]+]")
        ? new Type.Opaque(
            Printer.print(
                new TypeText.Operator("typeof", TypeText.of(key.substring(1, key.length() - 1)))))
        : new Type.Literal(Type.Primitive.STRING, key);
  }

  private Type valueAfter(Subject subject, String key, Change change, Node at) {
    if (change.is(Change.Presence.SAME)) {
      Property old = algebra.property(Kinds.present(subject.solved()), key);
      Type written = new Type.Indexed(subject.written(), keyType(key, at));
      written =
          old != null && (old.optional() || !Kinds.present(old.type()).equals(old.type()))
              ? helpers.global("NonNullable", written)
              : written;
      // An intersection merges the two types of the property by itself.
      Subject inner =
          new Subject(
              isReplaced(change) ? written : Type.Primitive.UNKNOWN,
              old == null ? Type.Primitive.OBJECT : old.type());
      return after(inner, change.inside(), at);
    }
    Type type = typeOf(change, at);
    return change.inside().isEmpty() ? type : after(new Subject(type, type), change.inside(), at);
  }

  Type typeOf(Change change, Node at) {
    Op old = change.old();
    return Types.union(
        old == null ? Type.Primitive.NEVER : Kinds.defined(facts.solution().typeOf(old)),
        change.value() == null ? Type.Primitive.NEVER : written(change, at));
  }

  private Type written(Change change, Node at) {
    Value generic = change.generic();
    Type variable = generic == null ? null : variables.get(generic.op());
    if (change.declared() != null) {
      return change.declared();
    }
    if (generic != null && variable != null) {
      return generic.form() == Value.Form.MEMBER
          ? new Type.Indexed(variable, keyType(generic.key(), at))
          : variable;
    }
    Type type = facts.solution().typeOf(Objects.requireNonNull(change.value()));
    // A method that is added serves every object that gets it.
    List<Signature> calls = Kinds.onlyCalls(type);
    return calls.size() == 1 && calls.get(0).thisType() != null
        ? Types.function(
            new Signature(
                calls.get(0).typeParameters(),
                null,
                calls.get(0).parameters(),
                calls.get(0).result()))
        : type;
  }

  private static Property property(String key, Change change, Type type) {
    return new Property(key, type, change.is(Change.Presence.SOMETIMES), false, false);
  }

  Subject element(Subject array) {
    Type solved =
        Objects.requireNonNullElse(
            algebra.iterated(Kinds.present(array.solved())), Type.Primitive.OBJECT);
    return new Subject(
        array.written() instanceof Type.ArrayOf list
            ? list.element()
            : solved instanceof Type.Primitive && solved != Type.Primitive.OBJECT
                ? solved
                : new Type.Indexed(array.written(), Type.Primitive.NUMBER),
        solved);
  }

  /** The type of a variable, as tsc sees it where this is written. */
  static Type typeOfVariable(Symbol variable, Type solved) {
    InferredDeclaration value =
        new InferredDeclaration(
            variable.name(),
            Declaration.Form.VALUE,
            new Declaration.Home.Code(variable.declaration()));
    value.defineValue(solved);
    return new Type.ValueOf(value);
  }

  Bridges bridges() {
    return new Bridges(this, algebra);
  }

  boolean isBound(Op parameter) {
    return variables.containsKey(parameter);
  }
}
