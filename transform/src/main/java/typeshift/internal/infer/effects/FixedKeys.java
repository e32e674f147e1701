package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Targets;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.ir.Block;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * A loop over keys that the code fixes: a list of strings, or the keys of an object literal.
 *
 * @param head the block where each round starts; null if a callback of {@code forEach} is the body
 * @param table the literal whose keys they are
 * @param pair the element of {@code Object.entries} that the key is taken from
 */
record FixedKeys(
    List<String> keys, Node body, @Nullable Block head, @Nullable Op table, @Nullable Op pair) {
  /** The loop that gives the key its values; null if it is no such loop, or can end early. */
  static @Nullable FixedKeys of(Op key, Index index, AllocationFinder origins) {
    Op pair = key.is(Code.ELEMENT) && key.index() == 0 ? key.operand(0).origin() : null;
    Op item = pair == null ? key : pair;
    Op visit = item.is(Code.PARAMETER) && item.index() == 0 ? visitWith(item.body(), index) : null;
    Block head = headOf(item, index);
    Node body =
        visit != null
            ? item.body().node()
            : head == null
                ? null
                : item.is(Code.READ)
                    ? item.node().enclosing(it -> it.is(Kind.FOR) || it.is(Kind.WHILE))
                    : item.node();
    if (body == null || (head != null && !runsToEnd(head, body))) {
      return null;
    }
    Op list =
        item.is(Code.KEY)
            ? item
            : only(origins.of(visit != null ? visit.operand(1) : item.operand(0)));
    Op listed = list == null ? null : index.listedBy(list);
    Op table = listed == null ? null : only(origins.of(listed));
    boolean givesPairs = list != null && "entries".equals(list.name());
    List<String> keys = table != null ? namesIn(table) : list == null ? List.of() : stringsIn(list);
    return keys.isEmpty()
            || keys.size() > Limits.KEYS_OF_EXPANDED_LOOP
            || givesPairs != (pair != null)
        ? null
        : new FixedKeys(keys, body, head, table, pair);
  }

  /** The call of {@code forEach} that is the function's only use. */
  static @Nullable Op visitWith(Body callback, Index index) {
    Op closure = index.closureOf(callback);
    Op call = closure == null ? null : only(closure.users());
    return call != null
            && call.is(Code.CALL)
            && "forEach".equals(call.name())
            && call.operand(2) == closure
            && !Index.isAsync(callback)
        ? call
        : null;
  }

  private static @Nullable Block headOf(Op item, Index index) {
    if (item.is(Code.READ) && item.name() == null) {
      return CountedLoops.covering(item, index);
    }
    boolean isRound = item.is(Code.KEY) || (item.is(Code.ELEMENT) && item.node().is(Kind.FOR_OF));
    return isRound ? only(item.block().predecessors()) : null;
  }

  private static boolean runsToEnd(Block head, Node loop) {
    List<Node> jumps = new ArrayList<>();
    loop.forEach(
        node -> {
          if (node.is(Kind.BREAK)
              || (node.is(Kind.RETURN) && node.enclosingFunction() == loop.enclosingFunction())
              || (node.is(Kind.CONTINUE) && !node.text().isEmpty())) {
            jumps.add(node);
          }
        });
    return jumps.isEmpty() && head.predecessors().size() == 2 && head.successors().size() == 2;
  }

  private static <T> @Nullable T only(List<T> list) {
    return list.size() == 1 ? list.get(0) : null;
  }

  private static List<String> namesIn(Op table) {
    List<Op> parts =
        table.node().is(Kind.OBJECT) && table.is(Code.NEW_OBJECT)
            ? Index.partsOf(table)
            : List.of();
    return parts.stream().allMatch(it -> it.name() != null)
            && parts.size() == table.node().children().size()
            && isUnchanged(table)
        ? parts.stream().map(Op::name).toList()
        : List.of();
  }

  private static List<String> stringsIn(Op list) {
    boolean isFixed =
        list.is(Code.NEW_ARRAY)
            && list.operands().stream().allMatch(it -> it.node().is(Kind.STRING))
            && isUnchanged(list);
    return isFixed
        ? list.operands().stream().map(it -> it.node().text()).distinct().toList()
        : List.of();
  }

  /** Whether the variable that holds the literal, if one does, is only read. */
  private static boolean isUnchanged(Op literal) {
    return literal.users().stream()
        .filter(user -> user.is(Code.STORE))
        .flatMap(store -> store.symbol().references().stream())
        .filter(name -> name.role() == Role.OBJECT)
        .map(Node::parent)
        .noneMatch(
            access ->
                Targets.isAssigned(access)
                    || access.parent().text().equals("delete")
                    || (access.role() == Role.CALLEE
                        && access.text().matches("push|pop|shift|unshift|splice")));
  }
}
