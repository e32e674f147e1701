package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.types.Type;

/**
 * A call that sends an object to the handler of its tag: {@code handlers[node.type](node)}. Each
 * handler gets only the objects that have its key as their tag.
 *
 * @param table what holds the handlers
 * @param position that of the object among the arguments
 */
record Dispatch(Network net, KnownAtoms knowns, Cell table, String tag, int position) {
  /** The dispatch that a call of the callee is; null for other calls. */
  static @Nullable Dispatch of(
      Op callee, List<Op> arguments, Function<Op, Cell> cells, Network net, KnownAtoms knowns) {
    Op lookup = callee.origin();
    Op key = lookup.is(Code.READ) && lookup.name() == null ? lookup.key().origin() : null;
    String tag = key != null && key.is(Code.READ) ? key.name() : null;
    if (key == null || tag == null || lookup.body() != callee.body()) {
      return null;
    }
    for (int i = 0; i < arguments.size() && !arguments.get(i).is(Code.SPREAD); i++) {
      if (isSame(arguments.get(i).origin(), key.operand(0).origin())) {
        return new Dispatch(net, knowns, cells.apply(lookup.operand(0)), tag, i);
      }
    }
    return null;
  }

  /** Two loads of a shared variable, or two reads of one path, are taken to give one value. */
  private static boolean isSame(Op one, Op other) {
    return one == other
        || ((one.is(Code.LOAD) || one.is(Code.READ))
            && one.code() == other.code()
            && one.node().source().equals(other.node().source()));
  }

  /** The call as the handler sees it. */
  Site siteFor(Obj handler, Site site) {
    Set<Type> tags = keysOf(handler);
    if (tags.isEmpty()) {
      return site;
    }
    Cell all = site.arguments.get(position);
    Cell own = net.cell(site.op.node());
    net.leadsTo(all, own, Sort.PRESENT);
    tags.forEach(key -> all.use(new Use.Tagged(site.op, tag, key, own)));
    net.watch(
        all, atom -> net.later(Stage.LOOKUP, site.op.node(), () -> sort(atom, tags, all, own)));
    List<Cell> arguments = new ArrayList<>(site.arguments);
    arguments.set(position, own);
    Site narrowed = new Site(site.op, site.receiver, arguments, site.spread, site.result, false);
    narrowed.depth = site.depth;
    return narrowed;
  }

  private Set<Type> keysOf(Obj handler) {
    Set<Type> keys = new LinkedHashSet<>();
    for (Atom atom : table.atoms()) {
      if (atom instanceof Obj obj) {
        Stream.concat(Stream.of(obj), obj.ancestors().stream())
            .flatMap(it -> it.slots.values().stream())
            .filter(slot -> slot.stored.holds(handler))
            .forEach(slot -> keys.add(new Type.Literal(Type.Primitive.STRING, slot.name)));
        obj.isDispatchTable |= !keys.isEmpty();
      }
    }
    return keys;
  }

  private void sort(Atom atom, Set<Type> tags, Cell all, Cell own) {
    PropertySlot slot =
        atom instanceof Obj obj && (obj.maker != null || obj.isVariant) ? obj.defined(tag) : null;
    if (slot != null) {
      slot.picksHandler = true;
      net.watch(
          slot.stored,
          value -> {
            if (!(value instanceof Known known && known.type() instanceof Type.Literal literal)
                || tags.contains(literal)) {
              net.add(own, atom, all);
            }
          });
    } else if (atom instanceof Known known && known.is(Sort.RECORD)) {
      Type written = knowns.member(known.type(), tag);
      if (!(written instanceof Type.Literal) || tags.contains(written)) {
        net.add(own, atom, all);
      }
    } else if (!atom.is(Sort.NULLISH | Sort.PRIMITIVE)) {
      net.add(own, atom, all);
    }
  }
}
