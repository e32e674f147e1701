package typeshift.internal.infer.constraints;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.Library;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Puts the values of a written type into a cell. */
public final class Emitter {
  /** A union with a name, whose alternatives travel apart and get the name back in the end. */
  public record Alias(Type name, List<Atom> parts) {}

  private record Hole(Cell cell, Type type) {}

  private final Library library;
  private final Algebra algebra;
  private final Network net;
  private final Hooks hooks;
  private final Consumer<Gap> gaps;
  private final KnownAtoms knowns;
  private final Heap heap;
  private final Instances instances;
  private final Defaults defaults;
  private final Set<Hole> filled = new HashSet<>();
  private final Set<Cell> outside = new HashSet<>();
  private final Map<Type, Alias> aliases = new LinkedHashMap<>();

  Emitter(
      Library library,
      Algebra algebra,
      Network net,
      Hooks hooks,
      Consumer<Gap> gaps,
      KnownAtoms knowns,
      Heap heap,
      Instances instances,
      Defaults defaults) {
    this.library = library;
    this.algebra = algebra;
    this.net = net;
    this.hooks = hooks;
    this.gaps = gaps;
    this.knowns = knowns;
    this.heap = heap;
    this.instances = instances;
    this.defaults = defaults;
  }

  public Collection<Alias> aliases() {
    return aliases.values();
  }

  /** Emits a library's type, whose null and undefined are soft. */
  public void emit(Type type, Cell out) {
    emit(type, out, true);
  }

  /** Emits what a library gives, unless a model knows better. */
  void emitResult(Type type, Cell out) {
    for (BiPredicate<Type, Cell> rule : hooks.results) {
      if (rule.test(type, out)) {
        return;
      }
    }
    // Node's types say `unknown` of a fetched body, where the DOM's say `any`.
    boolean isBody =
        CallSyntax.method(out.at).equals("json")
            && type.equals(knowns.global("Promise", Type.Primitive.UNKNOWN));
    emit(isBody ? knowns.global("Promise", Type.Primitive.ANY) : type, out);
  }

  private void emit(Type type, Cell out, boolean soft) {
    Cell source = knowns.cellOf(type);
    if (source != null && ((Type.Variable) type).isHole()) {
      readHole(source, out);
    } else if (source != null) {
      net.edge(source, out);
    } else if (type instanceof Type.Union union) {
      union.members().forEach(member -> emit(member, out, soft));
    } else if (type instanceof Type.Primitive primitive) {
      primitive(primitive, out, soft);
    } else if (type instanceof Type.Guard guard) {
      primitive(guard.asserts() ? Type.Primitive.VOID : Type.Primitive.BOOLEAN, out, soft);
    } else if (type instanceof Type.Intersection all && !plainer(all).equals(all)) {
      emit(plainer(all), out, soft);
    } else if (type instanceof Type.Named named && !instancesOf(named).equals(named)) {
      emit(instancesOf(named), out, soft);
    } else if (type instanceof Type.Named named) {
      named(named, out, soft);
    } else if (type instanceof Type.ValueOf value) {
      Atom own = instances.valueOf(value.declaration());
      net.add(out, own == null ? knowns.of(type) : own);
    } else if (type instanceof Type.Indexed it
        && it.object() instanceof Type.Named owner
        && it.key() instanceof Type.Literal key
        && instances.of(owner.declaration()) != null) {
      // The members of the project's classes are not known yet, but their cells are.
      Obj instance = Objects.requireNonNull(instances.of(owner.declaration()));
      net.edge(heap.slot(instance, key.value(), out.at).seen, out);
    } else if (isComputed(type)) {
      Type unfolded = algebra.unfold(type);
      emit(isComputed(unfolded) ? Type.Primitive.ANY : unfolded, out, soft);
    } else if (type instanceof Type.ArrayOf array && array.element() == Type.Primitive.ANY) {
      withHoles(type, out);
    } else if (!(type instanceof Type.This)) {
      net.add(out, knowns.of(type));
    }
  }

  /** Whether so much meets in a vague part of a declaration that its author must have meant it. */
  public static boolean isCrowded(Cell hole) {
    return Integer.bitCount(hole.sorts() & Sort.PRESENT) > 2
        || hole.atoms().stream().filter(it -> it.is(Sort.OBJECT)).count() > 12;
  }

  /** A crowded hole passes nothing on, or every reader would get all that any writer put in. */
  private void readHole(Cell hole, Cell out) {
    net.leadsTo(hole, out, Sort.ALL);
    net.later(
        Stage.MISSING,
        out.at,
        () ->
            net.watch(
                hole,
                atom -> {
                  if (isCrowded(hole)) {
                    primitive(Type.Primitive.ANY, out, true);
                  } else {
                    net.add(out, atom, hole);
                  }
                }));
  }

  /** Emits a type that the author wrote. */
  public void emitWritten(Type type, Cell out) {
    emit(type, out, false);
  }

  private static boolean isComputed(Type type) {
    return type instanceof Type.Conditional
        || type instanceof Type.Indexed
        || type instanceof Type.KeyOf
        || type instanceof Type.Opaque;
  }

  private void primitive(Type.Primitive type, Cell out, boolean soft) {
    if (type == Type.Primitive.ANY || (soft && type == Type.Primitive.UNKNOWN)) {
      out.isAssumed = true;
      unexplained(out);
    } else if (soft && (type == Type.Primitive.NULL || type == Type.Primitive.UNDEFINED)) {
      net.add(out, knowns.soft(type));
    } else if (type != Type.Primitive.NEVER) {
      net.add(out, net.primitive(type));
    }
  }

  /** Leaves it to the uses of a value to say what it is. */
  public void unexplained(Cell out) {
    if (outside.add(out)) {
      gaps.accept(Gap.of(out, Gap.Kind.OUTSIDE));
    }
  }

  /**
   * Marks the results that a library's {@code any} gets to, where no use has said what it is. Such
   * a function gives more than the null that it returns elsewhere. The network must be at rest.
   */
  public void markAssumedResults() {
    Deque<Cell> pending =
        new ArrayDeque<>(outside.stream().filter(it -> it.isAssumed && it.isVacant()).toList());
    Set<Cell> seen = new HashSet<>(pending);
    for (Cell cell = pending.poll(); cell != null; cell = pending.poll()) {
      cell.isAssumed |= cell.holder == Cell.Holder.RESULT;
      for (Cell.Edge edge : cell.edges()) {
        if (Sort.meet(edge.mask(), Sort.PRESENT) && edge.to().isVacant() && seen.add(edge.to())) {
          pending.add(edge.to());
        }
      }
    }
  }

  private void named(Type.Named type, Cell out, boolean soft) {
    Obj instance = instances.of(type.declaration());
    Type respelled = hooks.respelled(type);
    if (respelled != type) {
      emit(respelled, out, soft);
    } else if (isViewOfBytes(type)) {
      net.add(out, knowns.of(KnownAtoms.withDefaults(type)));
    } else if (instance != null) {
      net.add(out, isInstantiated(type) ? knowns.of(type) : instance);
    } else if (KnownAtoms.isGlobal(type, "Awaited")) {
      Cell promised = net.cell(out.at);
      emit(type.arguments().get(0), promised, soft);
      await(promised, out);
    } else if (KnownAtoms.isAlias(type.declaration())) {
      alias(type, out, soft);
    } else if (KnownAtoms.isGlobal(type, "Promise")
        && type.arguments().contains(Type.Primitive.ANY)) {
      withHoles(type, out);
    } else {
      List<Type> arguments = type.arguments().stream().map(defaults::plain).toList();
      net.add(out, knowns.of(new Type.Named(type.declaration(), arguments)));
    }
  }

  /** Whether a generic class of the project has arguments, which its one object cannot carry. */
  private boolean isInstantiated(Type.Named type) {
    return !type.arguments().isEmpty()
        && !type.arguments().equals(type.declaration().typeParameters())
        && type.arguments().stream()
            .noneMatch(it -> it == Type.Primitive.ANY || knowns.cellOf(it) != null)
        && library.sketch(type.declaration());
  }

  /** Which kind of buffer lies behind a typed array is a detail that nobody writes. */
  private static boolean isViewOfBytes(Type.Named type) {
    List<Type.Variable> parameters = type.declaration().typeParameters();
    return parameters.size() == 1
        && parameters.get(0).fallback() instanceof Type.Named fallback
        && fallback.declaration().name().equals("ArrayBufferLike");
  }

  private void alias(Type.Named type, Cell out, boolean soft) {
    Type unfolded = algebra.unfold(type);
    List<Type> options = Types.alternatives(unfolded);
    boolean isTransparent =
        unfolded == Type.Primitive.ANY
            || unfolded == Type.Primitive.UNKNOWN
            || isComputed(unfolded)
            || options.stream().anyMatch(this::isOwn);
    if (!isTransparent && Integer.bitCount(knowns.sortOf(unfolded)) == 1) {
      net.add(out, knowns.of(type));
    } else if (unfolded.equals(type)) {
      unexplained(out);
    } else {
      emit(unfolded, out, soft);
      if (!isTransparent && options.size() > 1 && !knowns.mentionsCell(type)) {
        List<Atom> parts = options.stream().<Atom>map(knowns::of).toList();
        aliases.putIfAbsent(type, new Alias(type, parts));
      }
    }
  }

  private boolean isOwn(Type type) {
    return knowns.cellOf(type) != null
        || (type instanceof Type.Named named && instances.of(named.declaration()) != null);
  }

  /** Emits a container of {@code any} as one of whatever goes in, or is expected to come out. */
  void withHoles(Type type, Cell out) {
    if (filled.add(new Hole(out, type))) {
      out.isAssumed |= !out.at.is(Kind.NEW);
      net.add(out, knowns.of(opened(type, out.at)));
    }
  }

  /** The type with a new cell for each {@code any} that is an argument or an element. */
  public Type opened(Type type, Node at) {
    if (type == Type.Primitive.ANY) {
      Cell hole = net.cell(at, Cell.Holder.ELEMENT, "");
      gaps.accept(Gap.of(hole, Gap.Kind.CONTENTS));
      return knowns.variableFor(hole);
    } else if (type instanceof Type.ArrayOf array) {
      return new Type.ArrayOf(opened(array.element(), at), array.readonly());
    } else if (type instanceof Type.Union union) {
      return Types.union(union.members().stream().map(it -> opened(it, at)).toList());
    } else if (type instanceof Type.Named named && named.arguments().contains(Type.Primitive.ANY)) {
      // What an iterator returns and is sent is rarely of interest, and stays at its default.
      int count = named.declaration().name().contains("Itera") ? 1 : named.arguments().size();
      List<Type> arguments = new ArrayList<>(named.arguments());
      for (int i = 0; i < count; i++) {
        arguments.set(i, opened(arguments.get(i), at));
      }
      return new Type.Named(named.declaration(), List.copyOf(arguments));
    } else if (type instanceof Type.Structure it
        && it.members().properties().isEmpty()
        && algebra.indexed(type, Type.Primitive.STRING) == Type.Primitive.ANY) {
      Declaration record = library.globalType("Record");
      return record == null
          ? type
          : opened(new Type.Named(record, List.of(Type.Primitive.STRING, Type.Primitive.ANY)), at);
    }
    return type;
  }

  /** Gives the cell what awaiting the values gives. */
  public void await(Cell promised, Cell out) {
    net.edge(promised, out, Sort.ALL & ~Sort.PROMISE);
    net.watch(
        promised,
        atom -> {
          if (atom.is(Sort.PROMISE)) {
            Known known =
                atom instanceof Obj obj
                    ? knowns.of(Objects.requireNonNull(obj.base))
                    : (Known) atom;
            Declaration plain = library.globalType("Promise");
            Type.Named base = plain == null ? null : algebra.asInstanceOf(known.type(), plain);
            Type value = base != null ? base.arguments().get(0) : knowns.thenValue(known.type());
            emit(value == null ? Type.Primitive.ANY : value, out);
          }
        });
  }

  /** {@code InstanceType<typeof C>} is {@code C}. */
  private Type instancesOf(Type type) {
    return KnownAtoms.isGlobal(type, "InstanceType")
            && ((Type.Named) type).arguments().get(0) instanceof Type.ValueOf
        ? algebra.unfold(type)
        : type;
  }

  /** The class alone, where the rest of the intersection only restates some of its members. */
  private Type plainer(Type.Intersection type) {
    Type first = instancesOf(type.members().get(0));
    boolean restates =
        !first.equals(type.members().get(0))
            && type.members().stream()
                .skip(1)
                .allMatch(
                    it ->
                        it instanceof Type.Structure rest
                            && rest.members().properties().stream()
                                .allMatch(
                                    member -> algebra.property(first, member.name()) != null));
    return restates ? first : type;
  }
}
