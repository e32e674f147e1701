package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.constraints.FetchWrappers;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.heuristics.Unknowns;
import typeshift.internal.infer.heuristics.Walks;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebras;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Decides which unknown values become type parameters, and of what. */
final class Generics {

  private static final List<String> LETTERS = List.of("T", "U", "V", "W");

  private static final List<String> PACK_NAMES = List.of("A", "B");

  private final Flow flow;
  private final Set<Type.Variable> packs = new HashSet<>();
  private final Unknowns unknowns;
  private final Walks walks;
  private final Containment containment;
  private @Nullable Set<Atom> heldAlone;
  private final Map<Cell, KeyedRows> keyedRows = new HashMap<>();
  private final Map<Node, Type> fetched = new HashMap<>();
  private final Set<Obj> indexesOfRows = new HashSet<>();
  private final Map<Atom, Type> derived = new HashMap<>();
  private final Map<Atom, Type.Variable> kept = new HashMap<>();
  private final Map<Type.Variable, List<Node>> scopes = new HashMap<>();
  private final Map<Node, List<Type.Variable>> byScope = new HashMap<>();
  private final Map<Atom, List<Type.Variable>> byShape = new HashMap<>();
  private final Set<Type.Variable> written = Collections.newSetFromMap(new IdentityHashMap<>());

  Generics(Flow flow, Unknowns unknowns, Walks walks) {
    this.walks = walks;
    this.flow = flow;
    this.unknowns = unknowns;
    this.containment = new Containment(flow);
    for (Frame frame : flow.frames.bases()) {
      Node node = frame.body.node();
      for (Type.Variable variable :
          node.is(Kind.PROGRAM)
              ? List.<Type.Variable>of()
              : flow.library.writtenTypeParameters(node)) {
        written.add(variable);
        keep(variable, node, containment.holdersOf(flow.knowns.of(variable), frame.callable));
      }
      consider(KeyedRows.of(frame, flow), frame);
      if (FetchWrappers.isOne(frame.body)) {
        considerFetched(frame.body);
      }
    }
    List<Unknowns.Unknown> all = new ArrayList<>(unknowns.all());
    all.removeIf(it -> derived.containsKey(it.atom()));
    all.sort(Comparator.comparingInt(it -> it.owner().result.at.start()));
    all.forEach(this::consider);
  }

  private void consider(@Nullable KeyedRows rows, Frame function) {
    Node scope = function.body.node();
    if (rows == null || !"T".equals(freeName(scope, LETTERS)) || byScope.containsKey(scope)) {
      return;
    }
    keep(rows.rowType(), scope, null);
    keep(rows.keyType(), scope, null);
    keyedRows.put(rows.key(), rows);
    indexesOfRows.addAll(rows.indexes());
    derived.put(rows.row(), rows.rowType());
    rows.values().atoms().stream()
        .filter(atom -> unknowns.of(atom) != null)
        .forEach(atom -> derived.put(atom, rows.valueType()));
  }

  private void considerFetched(Body wrapper) {
    Node scope = wrapper.node();
    String name = freeName(scope, LETTERS);
    if (name == null || byScope.containsKey(scope) || flow.library.writtenResult(scope) != null) {
      return;
    }
    Type.Variable data = new Type.Variable(name);
    data.bound(null, Type.Primitive.UNKNOWN);
    keep(data, scope, null);
    fetched.put(scope, data);
    for (Body step : wrapper.inner()) {
      if (step.returns().stream().anyMatch(it -> "json".equals(it.operand(0).origin().name()))) {
        fetched.put(step.node(), data);
      }
    }
  }

  /** The rows whose key the parameter is, if it is one. */
  @Nullable KeyedRows rowsKeyedBy(Cell parameter) {
    return keyedRows.get(parameter);
  }

  /** The type parameter for the data of a wrapper of {@code fetch}; null for another function. */
  @Nullable Type fetchedBy(Node function) {
    return fetched.get(function);
  }

  boolean isIndexOfRows(Obj dictionary) {
    return indexesOfRows.contains(dictionary);
  }

  /** The type of the rows of such a function, or of what it reads from them; else null. */
  @Nullable Type derivedFor(Atom atom) {
    return derived.get(atom);
  }

  /** The outermost function whose parameters the value gets into, or else its own. */
  private Callable outermostFor(Unknowns.Unknown unknown) {
    Callable found = unknown.owner();
    for (Body body = Objects.requireNonNull(found.body).parent();
        body != null && body.parent() != null;
        body = body.parent()) {
      Callable outer = flow.frames.base(body).callable;
      Set<Atom> holders = containment.holdersOf(unknown.atom(), outer);
      if (holders != null
          && body.parameters().stream().anyMatch(it -> mentions(flow.frames.cell(it), holders))) {
        found = outer;
      }
    }
    return found;
  }

  private static boolean mentions(Cell cell, Set<Atom> holders) {
    return cell.atoms().stream().map(Typer::representative).anyMatch(holders::contains);
  }

  private void consider(Unknowns.Unknown unknown) {
    Callable owner = outermostFor(unknown);
    Set<Atom> holders = containment.holdersOf(unknown.atom(), owner);
    if (holders == null) {
      return;
    }
    Body body = Objects.requireNonNull(owner.body);
    Obj home =
        owner.homes.stream()
            .filter(it -> it.is(Obj.Form.INSTANCE) && holders.contains(it))
            .findFirst()
            .orElse(null);
    List<Cell> places = new ArrayList<>(body.parameters().stream().map(flow.frames::cell).toList());
    places.add(owner.result);
    if (owner.homes.isEmpty()) {
      places.add(owner.self);
    }
    boolean isPack = home == null && (unknowns.isInList(unknown.atom()) || isPack(unknown));
    // An instance that holds the value does not show it in its type, unless its class is generic.
    Set<Atom> showing = new HashSet<>(holders);
    showing.removeIf(
        it ->
            it instanceof Obj obj
                && obj.is(Obj.Form.INSTANCE)
                && !containment.isLink(obj, owner)
                && parametersOf(obj).isEmpty()
                && isTooRichClass(obj));
    long mentions =
        places.stream()
            .filter(cell -> mentions(cell, showing) && !walks.holdsAnything(cell))
            .count();
    Node scope = home != null ? home.at : body.node();
    boolean isPossible =
        home == null
            ? mentions > 1
                && !isConstructorOrAccessor(owner, body)
                && !isLibrarysCallback(owner, body)
            : containment.canBeGeneric(home);
    String name =
        isPossible && holders.stream().noneMatch(it -> isTooRich(it, owner))
            ? freeName(scope, isPack ? PACK_NAMES : LETTERS)
            : null;
    if (name != null) {
      Type.Variable variable = new Type.Variable(name);
      if (isPack) {
        packs.add(variable);
      }
      variable.bound(
          isPack ? boundOfPack(unknown) : ((Type.Variable) unknown.atom().type()).constraint(),
          home != null ? Type.Primitive.UNKNOWN : null);
      kept.put(unknown.atom(), variable);
      keep(variable, scope, holders);
      for (Atom holder : holders) {
        if (holder instanceof Obj link
            && link.is(Obj.Form.INSTANCE)
            && containment.isLink(link, owner)
            && name.equals(freeName(link.at, LETTERS))) {
          keep(variable, link.at, null);
        }
      }
    }
  }

  /** The empty tuple makes tsc keep the places of a literal, as it does those of arguments. */
  private Type boundOfPack(Unknowns.Unknown unknown) {
    Type list = Types.array(Type.Primitive.UNKNOWN);
    return unknowns.isInList(unknown.atom())
        ? Types.union(list, new Type.Tuple(List.of(), false))
        : list;
  }

  /** One opaque field among many is not what a type is about, and is better left unknown. */
  private boolean isTooRich(Atom holder, Callable owner) {
    if (!(holder instanceof Obj obj)) {
      return false;
    }
    if (obj.isContract) {
      // Its default would have to fit every type argument.
      return true;
    }
    boolean isMadeWithIt =
        obj.is(Obj.Form.INSTANCE) && obj.partner != null && obj.partner.callable == owner;
    long fields = obj.is(Obj.Form.PLAIN) ? obj.group.names().size() : fieldsOf(obj);
    return (obj.is(Obj.Form.PLAIN) || isMadeWithIt)
        && (fields > Limits.FIELDS_OF_GENERIC_SHAPE || parametersOf(obj).size() >= 2);
  }

  private static boolean isTooRichClass(Obj instance) {
    return fieldsOf(instance) > Limits.FIELDS_OF_GENERIC_SHAPE;
  }

  private static long fieldsOf(Obj instance) {
    return instance.slots.values().stream().filter(it -> it.isDefined() && !it.isShared).count();
  }

  /** Its one caller gives it its types. */
  private static boolean isLibrarysCallback(Callable owner, Body body) {
    return body.node().role() == Role.ARGUMENT
        && !owner.sites.isEmpty()
        && owner.sites.stream().allMatch(it -> it.isImplied && "then".equals(it.op.name()));
  }

  private boolean isConstructorOrAccessor(Callable owner, Body body) {
    return flow.frames.of(owner).function.partner != null
        || body.node().has(Flag.GETTER)
        || body.node().has(Flag.SETTER);
  }

  /** Whether the values are those of a rest parameter that is only handed on as a whole. */
  private boolean isPack(Unknowns.Unknown unknown) {
    List<Op> parameters = Objects.requireNonNull(unknown.owner().body).parameters();
    Node last = parameters.isEmpty() ? null : parameters.get(parameters.size() - 1).node();
    Symbol rest =
        last != null && last.has(Flag.REST) ? flow.program.symbolOf(last.child(Role.TARGET)) : null;
    return rest != null
        && unknown.owner().taken.stream().anyMatch(it -> it.elements().holds(unknown.atom()))
        && rest.references().stream()
            .allMatch(
                it ->
                    it.role() == Role.ARGUMENT
                        || it.parent().is(Kind.ASSIGNMENT)
                        || isSoleSpread(it.parent()))
        && !heldAlone().contains(unknown.atom());
  }

  /** The values of unknown type that some place holds other than as an element. */
  private Set<Atom> heldAlone() {
    if (heldAlone == null) {
      heldAlone = new HashSet<>();
      for (Cell cell : flow.net.holders()) {
        if (cell.isOpen() && cell.holder != Cell.Holder.ELEMENT) {
          heldAlone.addAll(cell.atoms());
        }
      }
    }
    return heldAlone;
  }

  private static boolean isSoleSpread(Node node) {
    return node.is(Kind.SPREAD)
        && node.role() == Role.ARGUMENT
        && node.parent().children(Role.ARGUMENT).size() == 1;
  }

  /** The list of such elements. The type parameter for a whole list of arguments is that list. */
  Type listOf(Type element) {
    return element instanceof Type.Variable variable && packs.contains(variable)
        ? element
        : Types.array(element);
  }

  private @Nullable String freeName(Node scope, List<String> names) {
    Set<String> taken = new HashSet<>();
    for (Node node = scope; !node.is(Kind.PROGRAM); node = node.parent()) {
      byScope.getOrDefault(node, List.of()).forEach(variable -> taken.add(variable.name()));
    }
    if (scope.kind().isClass()) {
      scope
          .child(Role.BODY)
          .children()
          .forEach(
              it ->
                  byScope
                      .getOrDefault(it, List.of())
                      .forEach(variable -> taken.add(variable.name())));
    }
    return names.stream().filter(letter -> !taken.contains(letter)).findFirst().orElse(null);
  }

  private void keep(Type.Variable variable, Node scope, @Nullable Set<Atom> holders) {
    scopes.computeIfAbsent(variable, unused -> new ArrayList<>()).add(scope);
    byScope.computeIfAbsent(scope, unused -> new ArrayList<>()).add(variable);
    for (Atom holder : holders == null ? Set.<Atom>of() : holders) {
      if ((holder instanceof Obj obj && obj.is(Obj.Form.PLAIN))
          || flow.mapTrees.byNode().containsKey(holder)) {
        List<Type.Variable> parameters =
            byShape.computeIfAbsent(holder, unused -> new ArrayList<>());
        if (parameters.stream().noneMatch(it -> it.name().equals(variable.name()))) {
          parameters.add(variable);
        }
      }
    }
  }

  /** Leaves out the kinds of an unknown value where the value itself is there. */
  void absorb(Set<Atom> atoms) {
    for (Atom atom : atoms.size() > 1 ? List.copyOf(atoms) : List.<Atom>of()) {
      Unknowns.Unknown unknown = unknowns.of(atom);
      if (unknown != null) {
        unknown.covered().forEach(covered -> atoms.remove(Typer.representative(covered)));
      }
    }
  }

  /** Whether the cell holds the value that the type parameter stands for. */
  boolean isIn(Type.Variable parameter, Cell cell) {
    return cell.atoms().stream().anyMatch(atom -> kept.get(atom) == parameter);
  }

  /** Whether the atom can only be written as {@code unknown}. */
  boolean isLost(Atom atom) {
    return atom.isOpen()
        && !kept.containsKey(atom)
        && !derived.containsKey(atom)
        && !(atom instanceof Known known && written.contains(known.type()));
  }

  Type typeOf(Known atom, Type.Variable variable) {
    if (unknowns.of(atom) == null) {
      return variable;
    }
    Type.Variable parameter = kept.get(atom);
    return parameter != null ? parameter : derived.getOrDefault(atom, boundOf(variable));
  }

  private Type boundOf(Type.Variable variable) {
    Type constraint = variable.constraint();
    return constraint != null && !Parts.any(constraint, Type.Variable.class::isInstance)
        ? constraint
        : written.contains(variable) ? Type.Primitive.ANY : Type.Primitive.UNKNOWN;
  }

  List<Type.Variable> parametersOf(Callable function) {
    Node node = function.result.at;
    return node.kind().isClass() ? List.of() : byScope.getOrDefault(node, List.of());
  }

  List<Type.Variable> parametersOf(Atom holder) {
    return holder instanceof Obj obj && obj.is(Obj.Form.INSTANCE)
        ? byScope.getOrDefault(obj.at, List.of())
        : byShape.getOrDefault(holder, List.of());
  }

  /** The type as it can be written at a node. */
  Type at(Type type, Node node) {
    return without(
        type,
        variable ->
            scopes.getOrDefault(variable, List.of()).stream().anyMatch(it -> it.contains(node)));
  }

  /** The type as it can be written in a declaration that has these parameters. */
  Type closed(Type type, List<Type.Variable> parameters) {
    return without(type, parameters::contains);
  }

  private Type without(Type type, Predicate<Type.Variable> isInScope) {
    if (!(type instanceof Type.Variable) && !Parts.hasVariables(type)) {
      return type;
    }
    Map<Type.Variable, Type> bounds = new HashMap<>();
    freeIn(type).stream().filter(isInScope.negate()).forEach(it -> bounds.put(it, boundOf(it)));
    if (!bounds.isEmpty() && Parts.any(type, Type.Indexed.class::isInstance)) {
      // Nothing can be looked up in `unknown`.
      bounds.replaceAll(
          (variable, bound) -> bound == Type.Primitive.UNKNOWN ? Type.Primitive.ANY : bound);
    }
    return bounds.isEmpty() ? type : Algebras.replace(type, bounds);
  }

  static List<Type.Variable> freeIn(Type type) {
    Set<Type.Variable> free = new LinkedHashSet<>();
    collectFree(type, List.of(), free);
    return List.copyOf(free);
  }

  private static void collectFree(Type type, List<Type.Variable> bound, Set<Type.Variable> free) {
    if (type instanceof Type.Variable variable) {
      if (!bound.contains(variable)) {
        free.add(variable);
      }
    } else if (Parts.hasVariables(type)
        && !(type instanceof Type.Mapped)
        && !(type instanceof Type.Conditional)) {
      List<Type.Variable> inner = bound;
      if (type instanceof Type.Structure structure) {
        inner = new ArrayList<>(bound);
        for (Signature signature : structure.members().calls()) {
          inner.addAll(signature.typeParameters());
        }
      }
      for (Type part : Parts.of(type)) {
        collectFree(part, inner, free);
      }
    }
  }
}
