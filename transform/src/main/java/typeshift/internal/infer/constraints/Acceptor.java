package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Op;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Hands values to a place that has a written type, which tells about both of them. */
public final class Acceptor {
  private record Offer(Object value, Type expected) {}

  /** What a written type takes. */
  private static final class Wanted {
    /** The cell that one of its alternatives stands for. */
    @Nullable Cell target;

    /** The sorts that the other alternatives keep from that cell. */
    int others;

    final List<Type> objects = new ArrayList<>();
    final Set<Atom> seen = new HashSet<>();
  }

  private final Algebra algebra;
  private final Network net;
  private final KnownAtoms knowns;
  private final Heap heap;
  private final Instances instances;
  private final Overloads overloads;
  private final Emitter emitter;
  private final Supplier<Written> written;
  private final Supplier<LibraryCalls> libraryCalls;
  private final Supplier<AddedMembers> extras;
  private final Map<Type, Wanted> wants = new HashMap<>();
  private final Set<Offer> offered = new HashSet<>();
  private final Map<Cell, Type> expectations = new HashMap<>();

  Acceptor(
      Algebra algebra,
      Network net,
      KnownAtoms knowns,
      Heap heap,
      Instances instances,
      Overloads overloads,
      Emitter emitter,
      Supplier<Written> written,
      Supplier<LibraryCalls> libraryCalls,
      Supplier<AddedMembers> extras) {
    this.algebra = algebra;
    this.net = net;
    this.knowns = knowns;
    this.heap = heap;
    this.instances = instances;
    this.overloads = overloads;
    this.emitter = emitter;
    this.written = written;
    this.libraryCalls = libraryCalls;
    this.extras = extras;
  }

  /** The first type that the cell's values were handed to. */
  public @Nullable Type expectedOf(Cell value) {
    return expectations.get(value);
  }

  void accept(Cell value, Type expected, Op op) {
    accept(value, expected, op, Sort.ALL, false);
  }

  /** Only the sorts of the mask reach a cell that the type stands for. */
  void accept(Cell value, Type expected, Op op, int mask, boolean isOptional) {
    if (expected == Type.Primitive.ANY
        || expected == Type.Primitive.UNKNOWN
        || !offered.add(new Offer(value, expected))) {
      return;
    }
    expectations.putIfAbsent(value, expected);
    Wanted wanted = wanted(expected);
    if (wanted.target == null) {
      value.use(new Use.Expects(op, expected, false, isOptional));
    } else {
      net.edge(value, wanted.target, mask & ~wanted.others);
    }
    if (!wanted.objects.isEmpty()) {
      net.watch(value, atom -> offer(atom, wanted, op));
    }
  }

  private Wanted wanted(Type expected) {
    Wanted wanted = wants.get(expected);
    if (wanted != null) {
      return wanted;
    }
    wanted = new Wanted();
    for (Type option : options(expected)) {
      Cell cell = knowns.cellOf(option);
      if (cell != null) {
        wanted.target = cell;
        continue;
      }
      int sort = KnownAtoms.isSequence(option) ? Sort.ARRAY : knowns.sortOf(option);
      wanted.others |= sort & ~Sort.RECORD;
      if (Sort.meet(sort, Sort.OBJECT | Sort.FUNCTION) && !(option instanceof Type.Primitive)) {
        wanted.objects.add(option);
      }
    }
    wants.put(expected, wanted);
    return wanted;
  }

  private List<Type> options(Type expected) {
    List<Type> options = new ArrayList<>();
    for (Type option : Types.alternatives(expected)) {
      Type unfolded = knowns.cellOf(option) == null ? algebra.unfold(option) : option;
      if (KnownAtoms.isGlobal(option, "Awaited")) {
        options.addAll(((Type.Named) option).arguments());
      } else if (unfolded instanceof Type.Union || knowns.cellOf(unfolded) != null) {
        options.addAll(Types.alternatives(unfolded));
      } else {
        options.add(option);
      }
    }
    return options;
  }

  private void offer(Atom atom, Wanted wanted, Op op) {
    Type chosen = atom.isOpen() || !wanted.seen.add(atom) ? null : choose(atom, wanted.objects);
    if (chosen != null && offered.add(new Offer(atom, chosen))) {
      match(atom, chosen, op);
    }
  }

  private @Nullable Type choose(Atom atom, List<Type> options) {
    List<Type> fitting =
        options.stream().filter(it -> Sort.meet(atom.sort(), knowns.admitted(it))).toList();
    if (fitting.size() > 1 && atom instanceof Obj obj && obj.is(Obj.Form.PLAIN)) {
      return mostAlike(obj, fitting);
    }
    if (fitting.size() > 1 && atom instanceof Known && atom.is(Sort.FUNCTION)) {
      // Only its members tell which of two callable types a function is, as for `promisify`.
      List<Type> exact = fitting.stream().filter(it -> overloads.fits(atom, it)).toList();
      fitting = exact.isEmpty() ? fitting : exact;
    }
    Type chosen = null;
    for (Type option : fitting) {
      if (chosen == null
          || (atom instanceof Known && KnownAtoms.isSequence(option))
          || (atom instanceof Obj obj
              && obj.is(Obj.Form.FUNCTION)
              && overloads.wantsMore(obj, chosen)
              && !overloads.wantsMore(obj, option))) {
        chosen = option;
      }
    }
    return chosen;
  }

  private Type mostAlike(Obj obj, List<Type> options) {
    Type best = options.get(0);
    int most = 0;
    for (Type option : options) {
      int shared = 0;
      for (String name : obj.slots.keySet()) {
        shared += knowns.member(option, name) == null ? 0 : 1;
      }
      if (shared > most) {
        best = option;
        most = shared;
      }
    }
    return best;
  }

  private void match(Atom atom, Type type, Op op) {
    if (atom instanceof Known known && isSink(known.type()) && algebra.calls(type).size() == 1) {
      feed(algebra.calls(known.type()).get(0), algebra.calls(type).get(0), op);
    } else if (atom instanceof Known known) {
      written.get().impose(known.type(), type);
      unify(known.type(), type, op);
    } else if (atom instanceof Obj obj) {
      switch (obj.form) {
        case FUNCTION -> libraryCalls.get().callBack(obj, type, op);
        case ARRAY -> elements(obj, type, op);
        default -> {
          if (obj.is(Sort.PROMISE) && obj.base != null) {
            unify(obj.base, type, op);
          } else {
            properties(obj, type, op);
          }
        }
      }
    }
  }

  /** Whether it is a library's function that only keeps its argument, as a state's setter does. */
  private boolean isSink(Type type) {
    List<Signature> calls = knowns.mentionsCell(type) ? algebra.calls(type) : List.of();
    return calls.size() == 1
        && calls.get(0).parameters().size() == 1
        && calls.get(0).typeParameters().isEmpty()
        && calls.get(0).result() == Type.Primitive.VOID;
  }

  /** In {@code load().then(setItems)}, what is loaded goes into the state, and not the reverse. */
  private void feed(Signature sink, Signature caller, Op op) {
    Type passed = caller.typeAt(0);
    Type taken = sink.typeAt(0);
    if (passed != null && taken != null) {
      Cell argument = net.cell(op.node());
      emitter.emit(passed, argument);
      accept(argument, taken, op);
    }
    accept(net.cellOf(op.node(), net.primitive(Type.Primitive.VOID)), caller.result(), op);
  }

  private void unify(Type given, Type expected, Op op) {
    List<Type.Variable> wanted = knowns.variablesIn(expected);
    if (!wanted.isEmpty()) {
      Map<Type.Variable, Type> found =
          algebra.inferArguments(wanted, List.of(given), List.of(expected));
      for (Type.Variable variable : wanted) {
        Type type = found.get(variable);
        if (type != null && type != Type.Primitive.UNKNOWN) {
          emitter.emit(type, Objects.requireNonNull(knowns.cellOf(variable)));
        }
      }
      return;
    }
    List<Type.Variable> own = knowns.variablesIn(given);
    if (!own.isEmpty()) {
      Map<Type.Variable, Type> found =
          algebra.inferArguments(own, List.of(expected), List.of(given));
      for (Type.Variable variable : own) {
        Type type = found.getOrDefault(variable, Type.Primitive.ANY);
        accept(Objects.requireNonNull(knowns.cellOf(variable)), type, op);
      }
    }
  }

  private void elements(Obj array, Type type, Op op) {
    array.needsArray |= !KnownAtoms.isGlobal(type, "Iterable");
    if (algebra.unfold(type) instanceof Type.Tuple tuple) {
      array.isTakenApart = true;
      array.usedAs = knowns.mentionsCell(type) ? array.usedAs : type;
      for (int i = 0; i < tuple.elements().size() && !tuple.elements().get(i).rest(); i++) {
        accept(heap.position(array, i), tuple.elements().get(i).type(), op);
      }
      return;
    }
    Type element = algebra.iterated(type);
    element = element == null ? algebra.indexed(type, Type.Primitive.NUMBER) : element;
    if (element != null) {
      accept(heap.entries(array).seen, element, op);
    }
  }

  private void properties(Obj obj, Type type, Op op) {
    if (extras.get().takeIn(obj, type, op)) {
      obj.usedAs = type;
      return;
    }
    boolean mentionsCell = knowns.mentionsCell(type);
    if (type instanceof Type.Named named) {
      Obj instance = instances.of(named.declaration());
      if (instance != null) {
        return;
      }
    }
    if (!obj.is(Obj.Form.PLAIN) && !mentionsCell) {
      return;
    }
    if (obj.usedAs == null && !mentionsCell && type instanceof Type.Named) {
      obj.usedAs = type;
    } else if (obj.usedAsUnnamed == null && !mentionsCell && !(type instanceof Type.Named)) {
      obj.usedAsUnnamed = type;
    }
    Type entry = algebra.indexed(type, Type.Primitive.STRING);
    if (entry != null && obj.isGuessed() && knowns.cellOf(entry) != null) {
      heap.entries(obj);
    }
    heap.eachDefined(
        obj,
        slot -> {
          Type member = slot.isEntries() ? null : knowns.member(type, slot.name);
          if (member != null || (entry != null && !slot.isShared)) {
            accept(slot.stored, member != null ? member : Objects.requireNonNull(entry), op);
          }
        });
  }
}
