package typeshift.internal.infer.effects;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;
import typeshift.internal.solution.LaterName;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Finds a local list whose every element a loop replaces. What is handed on after that holds only
 * the new ones.
 *
 * <pre>
 * const parts = text.split(",");
 * for (let i = 0; i &lt; parts.length; i++) parts[i] = parse(parts[i]);
 * return parts;
 * </pre>
 */
record OverwrittenLists(Traces traces, IrEdits edits) {
  /** The uses that see only the new elements, which are given a list of their own; or null. */
  @Nullable LaterName cut(Op variable) {
    Symbol list = variable.symbol();
    List<Node> writes =
        list.references().stream()
            .filter(it -> it.role() == Role.OBJECT && Targets.isAssigned(it.parent()))
            .map(Node::parent)
            .toList();
    if (writes.isEmpty()
        || list.isCaptured()
        || list.owner().is(Kind.PROGRAM)
        || !writes.stream().allMatch(OverwrittenLists::isPlainWrite)) {
      return null;
    }
    Node loop = writes.get(0).enclosing(it -> it.kind().isLoop());
    Node last = writes.get(writes.size() - 1).enclosing(it -> it.parent() == loop.parent());
    if (!loop.is(Kind.FOR)
        || variable.node().parent().parent().parent() != loop.parent()
        || last.is(Kind.PROGRAM)
        || !(replacesEach(writes, loop) || compacts(writes, loop))) {
      return null;
    }
    List<Node> later =
        list.references().stream()
            .filter(it -> it.start() >= last.end() && !"length".equals(it.parent().text()))
            .toList();
    List<Op> values =
        writes.stream()
            .filter(it -> it.is(Kind.INDEX))
            .map(it -> traces.index.valueOf(it.parent().child(Role.VALUE)))
            .toList();
    boolean isUnshared =
        list.references().stream().allMatch(it -> it.role() == Role.OBJECT || later.contains(it));
    if (later.isEmpty()
        || !isUnshared
        || values.stream().anyMatch(Objects::isNull)
        || later.stream().anyMatch(OverwrittenLists::isAddedTo)) {
      return null;
    }
    edits.later(() -> rewire(variable, values, later, last));
    return new LaterName(later.get(0), later);
  }

  private void rewire(Op variable, List<Op> values, List<Node> later, Node last) {
    Rewiring code = Rewiring.after(variable, variable.node());
    Op replaced = code.add(Code.NEW_ARRAY);
    values.forEach(it -> code.add(Code.WRITE, replaced, it, code.constant(Type.Primitive.NUMBER)));
    for (Op user : List.copyOf(variable.users())) {
      if (!user.isSynthetic() && !user.is(Code.PHI) && user.node().start() >= last.end()) {
        Rewiring.replace(user, user.operands().indexOf(variable), replaced);
      }
    }
    later.forEach(name -> Rewiring.note(traces.index.fileOf(name), name, replaced));
  }

  private static boolean isPlainWrite(Node target) {
    return (target.is(Kind.INDEX) || target.text().equals("length"))
        && target.parent().is(Kind.ASSIGNMENT)
        && target.parent().text().equals("=")
        && target.parent().parent().is(Kind.EXPRESSION_STATEMENT);
  }

  private static boolean isAddedTo(Node list) {
    return list.role() == Role.OBJECT && list.parent().text().matches("push|unshift|splice|fill");
  }

  /** {@code list[i] = value} in each round of a loop over all the indexes. */
  private boolean replacesEach(List<Node> writes, Node loop) {
    Node target = writes.get(0);
    Node statement = target.parent().parent();
    Node body = loop.child(Role.BODY);
    boolean[] skips = {false};
    body.forEach(it -> skips[0] |= it.is(Kind.BREAK) || it.is(Kind.CONTINUE));
    Op value = traces.index.valueOf(target.parent().child(Role.VALUE));
    return writes.size() == 1
        && target.is(Kind.INDEX)
        && !skips[0]
        && (statement == body || (body.is(Kind.BLOCK) && statement.parent() == body))
        && value != null
        && value.users().stream()
            .anyMatch(
                it ->
                    it.is(Code.WRITE)
                        && it.name() == null
                        && target.parent().contains(it.node())
                        && CountedLoops.covering(it, traces.index) != null);
  }

  /** {@code list[kept++] = value} from zero on, and at last {@code list.length = kept}. */
  private boolean compacts(List<Node> writes, Node loop) {
    Node cut = writes.get(writes.size() - 1);
    Node count = cut.parent().child(Role.VALUE);
    Symbol kept =
        cut.is(Kind.MEMBER) && count.is(Kind.IDENTIFIER)
            ? traces.index.program.symbolOf(count)
            : null;
    Node start = kept == null ? null : kept.declaration().parent().find(Role.VALUE);
    if (kept == null
        || start == null
        || !start.source().equals("0")
        || cut.parent().parent().parent() != loop.parent()) {
      return false;
    }
    List<Node> stores = writes.subList(0, writes.size() - 1);
    return !stores.isEmpty()
        && kept.writes().stream().filter(it -> it != kept.declaration()).count() == stores.size()
        && stores.stream()
            .allMatch(
                it -> it.is(Kind.INDEX) && it.child(Role.KEY).source().equals(kept.name() + "++"));
  }
}
