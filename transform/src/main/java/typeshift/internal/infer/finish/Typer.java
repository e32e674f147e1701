package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Emitter;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.infer.constraints.NewPromises;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.infer.heuristics.Unknowns;
import typeshift.internal.infer.heuristics.Walks;
import typeshift.internal.library.Holes;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebras;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Turns the atoms of cells into types. */
final class Typer {

  /** The atoms that a type is made from, and the cell whose calls shape it, if any. */
  private record Key(Set<Atom> atoms, @Nullable Cell caller, boolean keepsLiterals) {}

  final Flow flow;
  final Generics generics;
  final ObjectTypes shapes = new ObjectTypes(this);
  final TreeTypes trees = new TreeTypes(this);
  final ClassTypes classes = new ClassTypes(this);
  final SignatureTypes signatures;
  final CallbackTypes callbacks;
  final ShapeNames names;
  final DeclaredValues places;

  final Walks walks;
  private final Audience audience;
  private @Nullable Type json;

  private final Map<Key, Type> known = new HashMap<>();
  private final Map<Key, Optional<InferredDeclaration>> open = new HashMap<>();

  Typer(Flow flow, Unknowns unknowns, Walks walks, Audience audience) {
    this.audience = audience;
    this.walks = walks;
    this.flow = flow;
    this.generics = new Generics(flow, unknowns, walks);
    this.names = new ShapeNames(flow);
    this.places = new DeclaredValues(flow, generics);
    this.signatures = new SignatureTypes(this, flow);
    this.callbacks = new CallbackTypes(this, flow);
  }

  boolean isForCallers() {
    return audience == Audience.CALLERS;
  }

  /** The type as it can be written at the node, with the members of the shapes that it names. */
  Type finished(Type type, Node at) {
    shapes.complete();
    return generics.at(type, at);
  }

  /** The answer, or the fallback if finding it fails, which is then reported at the node. */
  <T> T orElse(Node at, Supplier<T> work, T fallback) {
    try {
      return work.get();
    } catch (RuntimeException failure) {
      flow.net.fail(at, failure);
      return fallback;
    }
  }

  /** Does the work. A failure is reported at the node, and costs nothing else. */
  void attempt(Node at, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException failure) {
      flow.net.fail(at, failure);
    }
  }

  /** All that an expression can be. */
  Type ofValue(Cell cell) {
    return of(cell.atoms(), cell, false);
  }

  /** The type to declare. An absence that only the types see is left out if the code ignores it. */
  Type ofPlace(Cell cell) {
    return of(places.atomsOf(cell), cell, false);
  }

  Type ofPlaces(List<Cell> cells) {
    if (cells.isEmpty()) {
      return Type.Primitive.ANY;
    }
    Set<Atom> atoms = new LinkedHashSet<>();
    cells.forEach(cell -> atoms.addAll(places.atomsOf(cell)));
    return of(atoms, cells.get(0), false);
  }

  /** The type of some atoms; {@code any} for none. */
  Type of(Collection<Atom> atoms, Cell cell, boolean keepsLiterals) {
    if (walks.holdsAnything(cell)) {
      return Type.Primitive.UNKNOWN;
    }
    if (walks.holdsJson(cell)) {
      return atoms.stream().anyMatch(it -> it.is(Sort.UNDEFINED))
          ? Types.union(json(cell), Type.Primitive.UNDEFINED)
          : json(cell);
    }
    if (cell.isWidened()) {
      return Type.Primitive.ANY;
    }
    Set<Atom> present = new LinkedHashSet<>();
    List<Type> absent = new ArrayList<>();
    for (Atom atom : atoms) {
      if (atom.is(Sort.NULLISH)) {
        absent.add(((Known) atom).type());
      } else {
        present.add(representative(atom));
      }
    }
    if (present.isEmpty() && (absent.isEmpty() || cell.isAssumed)) {
      return Type.Primitive.ANY;
    }
    if (!present.isEmpty() || !absent.stream().allMatch(Type.Primitive.VOID::equals)) {
      absent.replaceAll(type -> type == Type.Primitive.VOID ? Type.Primitive.UNDEFINED : type);
    }
    generics.absorb(present);
    restoreNullableAliases(present, absent);
    Cell caller = callbacks.isShapedByCalls(present, cell) ? cell : null;
    absent.add(
        0,
        present.isEmpty()
            ? Type.Primitive.NEVER
            : memoized(new Key(present, caller, keepsLiterals), cell));
    return Types.union(absent);
  }

  /** The one recursive type for JSON's values, which is declared where it is first needed. */
  private Type json(Cell user) {
    if (json == null) {
      InferredDeclaration alias =
          new InferredDeclaration(
              "JsonValue", Declaration.Form.ALIAS, new Declaration.Home.Invented(user.at));
      Type self = new Type.Named(alias, List.of());
      Type object =
          new Type.Structure(
              new Members(
                  List.of(),
                  List.of(),
                  List.of(),
                  List.of(new Members.Index(Type.Primitive.STRING, self))));
      alias.define(
          List.of(),
          Types.union(
              List.of(
                  Type.Primitive.STRING,
                  Type.Primitive.NUMBER,
                  Type.Primitive.BOOLEAN,
                  Type.Primitive.NULL,
                  Types.array(self),
                  object)));
      json = self;
    }
    return json;
  }

  /** Gives back its name to a union that has null among its parts. */
  private void restoreNullableAliases(Set<Atom> present, List<Type> absent) {
    if (present.size() < 2 || !absent.contains(Type.Primitive.NULL)) {
      return;
    }
    for (Emitter.Alias alias : flow.emitter.aliases()) {
      List<Atom> parts = alias.parts().stream().filter(it -> !it.is(Sort.NULLISH)).toList();
      if (parts.size() < alias.parts().size()
          && parts.stream().anyMatch(it -> !it.is(Sort.PRIMITIVE))
          && present.containsAll(parts)) {
        present.removeIf(
            it ->
                parts.contains(it)
                    || (it instanceof Known known
                        && flow.algebra.isAssignable(known.type(), alias.name())));
        present.add(flow.knowns.of(alias.name()));
        absent.removeIf(it -> alias.parts().contains(flow.knowns.of(it)));
        return;
      }
    }
  }

  static Atom representative(Atom atom) {
    if (atom instanceof Obj obj) {
      return obj.standIn != null ? obj.standIn : obj.leader();
    }
    return atom;
  }

  /** A type that contains itself gets an alias. */
  private Type memoized(Key key, Cell cell) {
    Type type = known.get(key);
    if (type != null) {
      return type;
    }
    Optional<InferredDeclaration> alias = open.get(key);
    if (alias != null) {
      InferredDeclaration declaration = alias.orElseGet(() -> newAlias(key, cell));
      open.put(key, Optional.of(declaration));
      return new Type.Named(declaration, List.of());
    }
    if (open.size() > Limits.LEVELS_OF_UNNAMED_TYPE) {
      return Type.Primitive.ANY;
    }
    open.put(key, Optional.empty());
    try {
      type = new Alternatives(this, key.atoms, key.caller, key.keepsLiterals).build();
    } finally {
      alias = open.remove(key);
    }
    if (Types.alternatives(type).size() > Limits.ALTERNATIVES_OF_UNION + variantsAmong(key.atoms)
        && !Sort.within(flow.knowns.sortOf(type), Sort.PRIMITIVE)) {
      type = Type.Primitive.ANY;
    }
    if (alias != null && alias.isEmpty() && Parts.exceed(type, Limits.PARTS_OF_UNNAMED_TYPE)) {
      type = named(type, newAlias(key, cell));
    } else if (alias != null && alias.isPresent()) {
      Type self = new Type.Named(alias.get(), List.of());
      alias.get().define(List.of(), generics.closed(guarded(type, self), List.of()));
      type = type == Type.Primitive.ANY || type == Type.Primitive.UNKNOWN ? type : self;
    }
    known.put(key, type);
    return type;
  }

  /**
   * An alias may not be one of its own alternatives, nor an argument of another alias among them.
   */
  private static Type guarded(Type body, Type self) {
    List<Type> alternatives = new ArrayList<>();
    for (Type type : Types.alternatives(body)) {
      if (type instanceof Type.Named named
          && named.declaration().form() == Declaration.Form.ALIAS
          && !named.equals(self)
          && !KnownAtoms.isGlobal(named, "Record")) {
        alternatives.add(
            new Type.Named(
                named.declaration(),
                named.arguments().stream()
                    .map(it -> Types.alternatives(it).contains(self) ? Type.Primitive.UNKNOWN : it)
                    .toList()));
      } else if (!type.equals(self)) {
        alternatives.add(type);
      }
    }
    return Types.union(alternatives);
  }

  /** Shapes that a tag tells apart are one concept, however many they are. */
  private static long variantsAmong(Set<Atom> atoms) {
    return atoms.stream()
        .filter(it -> it instanceof Obj obj && ShapeNames.tagOf(obj) != null)
        .count();
  }

  private static Type named(Type type, InferredDeclaration alias) {
    List<Type.Variable> variables = Generics.freeIn(type);
    alias.parameterize(variables);
    alias.define(List.of(), type);
    return new Type.Named(alias, List.copyOf(variables));
  }

  private InferredDeclaration newAlias(Key key, Cell cell) {
    String name =
        key.atoms.size() == 1 && key.atoms.iterator().next() instanceof Obj obj
            ? names.of(obj)
            : names.ofUnion(key.atoms, cell);
    return new InferredDeclaration(
        name, Declaration.Form.ALIAS, new Declaration.Home.Invented(cell.at));
  }

  /** A written type, with what its cells turned out to hold. */
  Type resolved(Type type) {
    Type promised = NewPromises.valueIfUnresolved(type, flow);
    if (promised != null) {
      return flow.knowns.global("Promise", promised);
    }
    Map<Type.Variable, Type> contents = new HashMap<>();
    for (Type.Variable variable : flow.knowns.variablesIn(type)) {
      Holes.Hole hole = flow.library.holes().of(variable);
      contents.put(
          variable,
          hole != null
              ? ofHole(hole)
              : ofContents(List.of(Objects.requireNonNull(flow.knowns.cellOf(variable)))));
    }
    return contents.isEmpty() ? type : withoutAwaited(Algebras.replace(type, contents));
  }

  /** {@code Promise<Awaited<Promise<string>[][number]>>} is {@code Promise<string>}. */
  private Type withoutAwaited(Type type) {
    return KnownAtoms.isGlobal(type, "Promise")
        ? flow.knowns.global("Promise", settled(Parts.of(type).get(0)))
        : type;
  }

  private Type settled(Type value) {
    if (value instanceof Type.Union union) {
      return Types.union(union.members().stream().map(this::settled).toList());
    }
    if (value instanceof Type.Indexed element
        && element.object() instanceof Type.ArrayOf list
        && element.key() == Type.Primitive.NUMBER) {
      return settled(list.element());
    }
    if (KnownAtoms.isGlobal(value, "Promise")) {
      return settled(Parts.of(value).get(0));
    }
    Type inner = KnownAtoms.isGlobal(value, "Awaited") ? settled(Parts.of(value).get(0)) : value;
    return Sort.meet(flow.knowns.sortOf(inner), Sort.PROMISE) && inner != Type.Primitive.UNKNOWN
        ? value
        : inner;
  }

  /** What a vague part of a declaration turned out to hold, if that is one clear thing. */
  Type ofHole(Holes.Hole hole) {
    Cell cell = Objects.requireNonNull(flow.knowns.cellOf(hole.variable()));
    int sorts = cell.sorts() & Sort.PRESENT;
    if (sorts == 0
        || Emitter.isCrowded(cell)
        || !Sort.within(sorts, flow.knowns.admitted(hole.vague()))) {
      return unfilled(hole, cell);
    }
    Type type = generics.closed(ofPlace(cell), List.of());
    return Types.alternatives(type).size() > Limits.ALTERNATIVES_IN_HOLE
            || type == Type.Primitive.UNKNOWN
        ? unfilled(hole, cell)
        : type;
  }

  /** Linters refuse {@code Function}, which only a call of the value needs. */
  private static Type unfilled(Holes.Hole hole, Cell cell) {
    boolean isUncalled =
        KnownAtoms.isGlobal(hole.vague(), "Function")
            && ForwardSlice.of(cell, Limits.TIERS_TO_CALL).clues().stream()
                .noneMatch(it -> it.use() instanceof Use.Called);
    return isUncalled ? Types.function(Signature.ANY_FUNCTION) : hole.vague();
  }

  /** What a container holds; {@code unknown} if nothing is known to go in. */
  Type ofContents(List<Cell> cells) {
    Type imposed = cells.size() == 1 ? flow.written.imposedOn(cells.get(0)) : null;
    if (imposed != null) {
      return imposed;
    }
    boolean isEmpty = cells.stream().allMatch(cell -> cell.isEmpty() && !cell.isAssumed);
    return isEmpty ? Type.Primitive.UNKNOWN : ofPlaces(cells);
  }
}
