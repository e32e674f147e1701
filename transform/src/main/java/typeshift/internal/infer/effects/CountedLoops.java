package typeshift.internal.infer.effects;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Block;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Recognises the loops whose counter takes every index of an array. */
final class CountedLoops {
  private static final Pattern UP = Pattern.compile("\\+\\+\\w+|\\w+(\\+\\+|\\+=1)");
  private static final Pattern DOWN = Pattern.compile("--\\w+|\\w+(--|-=1)");

  private CountedLoops() {}

  /** The block where each round starts, if the key of the access runs over all of its array. */
  static @Nullable Block covering(Op access, Index index) {
    Op key = access.key().origin();
    Node array = access.node().find(Role.OBJECT);
    if (array == null || !key.body().equals(access.body())) {
      return null;
    }
    if (key.is(Code.ELEMENT)) {
      return ofIterator(key, compact(array));
    }
    // In `while (i--)` the key is the counter after its step.
    Op counter = key.is(Code.OPERATE) && key.node().is(Kind.UPDATE) ? key.operand(0).origin() : key;
    Node loop = counter.node();
    boolean isCounted =
        counter.is(Code.PHI)
            && (loop.is(Kind.FOR) || loop.is(Kind.WHILE))
            && counter.operands().size() == 2
            && loop.child(Role.BODY).contains(access.node())
            && covers(counter, key != counter, compact(array) + ".length", index);
    return isCounted ? counter.block() : null;
  }

  /** {@code for (const [i, item] of items.entries())} and {@code for (const i of items.keys())}. */
  private static @Nullable Block ofIterator(Op key, String array) {
    Op round = key.index() == 0 ? key.operand(0).origin() : key;
    String wanted = array + (round == key ? ".keys()" : ".entries()");
    return round.is(Code.ELEMENT)
            && round.node().is(Kind.FOR_OF)
            && compact(round.node().child(Role.VALUE)).equals(wanted)
            && !round.block().predecessors().isEmpty()
        ? round.block().predecessors().get(0)
        : null;
  }

  private static boolean covers(Op counter, boolean isStepped, String length, Index index) {
    Node loop = counter.node();
    Node test = loop.find(Role.TEST);
    Node step = stepOf(loop);
    String start = compact(counter.operand(0).origin().node());
    if (test == null) {
      return false;
    }
    if (isStepped) {
      return start.equals(length)
          && test.contains(counter.operand(1).node())
          && compact(test).matches("\\w+--(>0)?|--\\w+>=0");
    }
    Op limit = test.is(Kind.BINARY) ? index.valueOf(test.child(Role.RIGHT)) : null;
    Op tested = test.is(Kind.BINARY) ? index.valueOf(test.child(Role.LEFT)) : null;
    if (step == null
        || limit == null
        || tested == null
        || tested.origin() != counter
        || !step.contains(counter.operand(1).node())) {
      return false;
    }
    String end = compact(limit.origin().node());
    return UP.matcher(compact(step)).matches()
        ? test.text().matches("<|!==?") && start.equals("0") && end.equals(length)
        : DOWN.matcher(compact(step)).matches()
            && test.text().equals(">=")
            && start.equals(length + "-1")
            && end.equals("0");
  }

  /**
   * What ends each round: the update of a {@code for}, or the last statement of a {@code while}.
   */
  private static @Nullable Node stepOf(Node loop) {
    Node body = loop.child(Role.BODY);
    return loop.is(Kind.FOR) || !body.is(Kind.BLOCK) || body.children().isEmpty()
        ? loop.find(Role.UPDATE)
        : body.children().get(body.children().size() - 1);
  }

  private static String compact(Node node) {
    return node.end() - node.start() > 200 ? "" : node.source().replaceAll("[\\s;]", "");
  }
}
