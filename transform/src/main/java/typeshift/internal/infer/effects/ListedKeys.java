package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * A loop that does nothing but delete each key of a fixed list.
 *
 * @param loop the element of a {@code for…of}, or the call of {@code forEach}
 */
record ListedKeys(Op loop, List<String> keys) {
  /** The loop that a delete with a computed key is the whole body of; null if there is none. */
  static @Nullable ListedKeys of(Op delete, CallGraph graph) {
    Op key = delete.is(Code.DELETE) && delete.name() == null ? delete.key().origin() : delete;
    List<Call> calls =
        key.is(Code.PARAMETER) && key.index() == 0 ? graph.callersOf(key.body()) : List.of();
    boolean isVisited = calls.size() == 1 && calls.get(0).isEach() && calls.get(0).first() == 1;
    if (!isVisited && !(key.is(Code.ELEMENT) && key.node().is(Kind.FOR_OF))) {
      return null;
    }
    Op loop = isVisited ? calls.get(0).op() : key;
    Op list = graph.origins.plain(loop.operand(isVisited ? 1 : 0));
    Node body = (isVisited ? key.body().node() : key.node()).child(Role.BODY);
    Node statement =
        body.is(Kind.BLOCK) && body.children().size() == 1 ? body.children().get(0) : body;
    Node only = statement.is(Kind.EXPRESSION_STATEMENT) ? statement.children().get(0) : statement;
    if (!list.is(Code.NEW_ARRAY)
        || !only.is(Kind.UNARY)
        || !only.contains(delete.node())
        || !isFixed(list)) {
      return null;
    }
    List<String> keys = new ArrayList<>();
    for (Op item : list.operands()) {
      if (!(item.is(Code.CONSTANT) && item.constant() instanceof Type.Literal literal)) {
        return null;
      }
      keys.add(literal.value());
    }
    return keys.isEmpty() ? null : new ListedKeys(loop, keys);
  }

  /** Whether the variable that holds the list, if one does, is only read. */
  private static boolean isFixed(Op list) {
    return list.users().stream()
        .filter(user -> user.is(Code.STORE))
        .flatMap(store -> store.symbol().references().stream())
        .map(Node::parent)
        .allMatch(it -> !it.is(Kind.MEMBER) || it.text().matches("forEach|includes|length|join"));
  }
}
