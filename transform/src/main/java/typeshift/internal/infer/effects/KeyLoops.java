package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Block;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Kind;

/**
 * Rewrites a loop over fixed keys as one round that accesses all of them by name. Filling in
 * defaults, converting and deleting by such a loop then need no rules of their own.
 *
 * <pre>
 * for (const key in { a, b }) o[key] ??= defaults[key];   // o.a ??= defaults.a; o.b ??= defaults.b;
 * </pre>
 */
final class KeyLoops {
  private final Index index;
  private final AllocationFinder origins;
  private final Op key;
  private final FixedKeys loop;

  /** For each value that depends on the key, its value for each of the keys. */
  private final Map<Op, List<Op>> byKey = new LinkedHashMap<>();

  private KeyLoops(Index index, AllocationFinder origins, Op key, FixedKeys loop) {
    this.origins = origins;
    this.index = index;
    this.key = key;
    this.loop = loop;
  }

  static void expand(Body body, Index index, AllocationFinder origins) {
    Map<Op, List<Op>> accesses = new LinkedHashMap<>();
    for (Op op : body.ops()) {
      if (isComputed(op) && op.key().origin().body() == body) {
        accesses.computeIfAbsent(op.key().origin(), unused -> new ArrayList<>()).add(op);
      }
    }
    accesses.forEach(
        (key, ops) -> {
          FixedKeys loop =
              ops.stream().allMatch(it -> it.is(Code.READ))
                  ? null
                  : FixedKeys.of(key, index, origins);
          if (loop != null && changesRecord(ops, loop)) {
            new KeyLoops(index, origins, key, loop).expand();
          }
        });
  }

  private static boolean isComputed(Op op) {
    return (op.is(Code.READ) || op.is(Code.WRITE) || op.is(Code.DELETE))
        && op.name() == null
        && op.node().is(Kind.INDEX);
  }

  /**
   * A loop that only computes entries builds a dictionary, and one that makes functions a class.
   */
  private static boolean changesRecord(List<Op> accesses, FixedKeys loop) {
    return accesses.stream().anyMatch(it -> !it.is(Code.WRITE) || loop.pair() != null)
        && accesses.stream()
            .allMatch(it -> loop.body().contains(it.node()) && !isSingledOut(it.key()))
        && accesses.stream()
            .noneMatch(
                it ->
                    it.is(Code.WRITE)
                        && ((it.operand(1).origin().is(Code.FUNCTION) && loop.pair() == null)
                            || ("prototype".equals(it.operand(0).origin().name())
                                && loop.pair() == null)));
  }

  /** Whether the access is made for some keys only, by a comparison with one of them. */
  private static boolean isSingledOut(Op key) {
    return key != key.origin()
        && ((key.is(Code.NARROW) && key.test().form() == Test.Form.EQUALS)
            || isSingledOut(key.operand(0)));
  }

  private void expand() {
    List<Op> ops =
        key.body().ops().stream()
            .filter(it -> it.id() > key.id() && loop.body().contains(it.node()))
            .toList();
    ops.forEach(this::repeat);
    for (Op op : ops) {
      if (isByKey(op)) {
        cutOff(op);
      }
    }
    Block head = loop.head();
    if (head != null && head.predecessors().size() == 2) {
      Rewiring.runOnce(head);
    }
  }

  private boolean isByKey(Op op) {
    return isComputed(op) && op.key().origin() == key;
  }

  private void repeat(Op op) {
    Rewiring code = Rewiring.before(op, op.node());
    Op tested = ReadKinds.isTest(op.node()) ? testedForKey(op) : null;
    Op table = loop.table();
    if (isByKey(op) && op.is(Code.DELETE)) {
      loop.keys().forEach(name -> code.delete(op.operand(0), name));
    } else if (isByKey(op)) {
      forEachKey(
          op,
          i ->
              op.is(Code.READ)
                  ? code.read(op.operand(0), nameAt(i))
                  : code.write(op.operand(0), nameAt(i), valueAt(op.operand(1), i)));
    } else if (table != null
        && op.is(Code.ELEMENT)
        && op.index() == 1
        && op.operand(0).origin() == loop.pair()) {
      forEachKey(op, i -> Index.partsOf(table).get(i).operand(1));
    } else if (tested != null
        && op.block().successors().size() == 2
        && origins.of(tested).equals(Collections.singletonList(table))) {
      Rewiring.alwaysPass(op.block());
    } else if (tested != null && op.block().successors().size() == 2) {
      Block passed = op.block().successors().get(0);
      Rewiring start =
          passed.ops().isEmpty()
              ? Rewiring.atEnd(passed, op.node())
              : Rewiring.before(passed.ops().get(0), op.node());
      loop.keys()
          .forEach(name -> start.narrowed(tested, new Test(Test.Form.HAS, true, name, null)));
    } else if (op.operands().stream().anyMatch(byKey::containsKey)) {
      switch (op.code()) {
        case STORE -> forEachKey(op, i -> valueAt(op.operand(0), i));
        case NARROW -> forEachKey(op, i -> code.narrowed(valueAt(op.operand(0), i), op.test()));
        case PHI ->
            forEachKey(
                op,
                i -> code.add(Code.PHI, op.operands().stream().map(it -> valueAt(it, i)).toList()));
        default -> {}
      }
    }
  }

  /** The object of {@code key in object}, {@code Object.hasOwn} or {@code hasOwnProperty}. */
  private @Nullable Op testedForKey(Op op) {
    if (op.is(Code.OPERATE) && "in".equals(op.name())) {
      return op.operand(0).origin() == key ? op.operand(1) : null;
    }
    int last = op.operands().size() - 1;
    boolean asks =
        op.is(Code.CALL)
            && op.operand(last).origin() == key
            && ("hasOwnProperty".equals(op.name())
                || index.builtIn(op).matches("Object\\.hasOwn|.*hasOwnProperty\\.call"));
    return asks ? op.operand(last - 1) : null;
  }

  private void forEachKey(Op op, IntFunction<Op> value) {
    byKey.put(op, IntStream.range(0, loop.keys().size()).mapToObj(value).toList());
  }

  private String nameAt(int i) {
    return loop.keys().get(i);
  }

  private Op valueAt(Op value, int i) {
    return byKey.containsKey(value) ? byKey.get(value).get(i) : value;
  }

  /** The computed access stays for its syntax, and touches no object. */
  private void cutOff(Op access) {
    Rewiring code = Rewiring.before(access, access.node());
    Rewiring.replace(access, 0, code.nothing());
    if (access.is(Code.WRITE)) {
      Rewiring.replace(access, 1, code.nothing());
    } else if (access.is(Code.READ)) {
      IrEdits.forward(index, access, code.add(Code.PHI, Objects.requireNonNull(byKey.get(access))));
    }
  }
}
