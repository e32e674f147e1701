package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Gives a list the type of its first elements, where a loop reads each and then replaces it with
 * another kind of value. Only the write is cast, and what reads the list after the loop.
 *
 * <pre>for (const i in rows) { log(rows[i].id); (rows as (Row | string)[])[i] = print(rows[i]); }
 * </pre>
 */
final class ReplacedElements {
  private final Scene scene;
  private final Claims claims;

  ReplacedElements(Scene scene, Claims claims) {
    this.scene = scene;
    this.claims = claims;
  }

  List<Trial> find() {
    Map<Symbol, List<Claim>> byList = new LinkedHashMap<>();
    for (Claim claim : claims.all()) {
      Symbol list =
          claim.isCast() && claim.node().is(Kind.INDEX)
              ? claims.view().facts().symbolOf(claim.node().child(Role.OBJECT))
              : null;
      if (list != null && list.declaration().parent().is(Kind.DECLARATOR)) {
        byList.computeIfAbsent(list, unused -> new ArrayList<>()).add(claim);
      }
    }
    return byList.entrySet().stream()
        .map(it -> trial(it.getKey(), it.getValue()))
        .filter(Objects::nonNull)
        .toList();
  }

  private @Nullable Trial trial(Symbol list, List<Claim> group) {
    Slot slot = Slot.value(list.declaration().parent());
    Node write = lastStepOfLoop(list);
    if (write == null || !(scene.written(slot) instanceof Type.ArrayOf whole)) {
      return null;
    }
    Node loop = write.parent().parent().parent();
    Node target = write.child(Role.TARGET);
    Algebra algebra = scene.algebra();
    Type replacement = Kinds.widened(scene.solved(write.child(Role.VALUE)));
    Type first = Types.filter(whole.element(), it -> !algebra.isAssignable(it, replacement));
    boolean readsOwnElement =
        list.references().stream()
            .filter(it -> loop.child(Role.BODY).contains(it))
            .allMatch(it -> it.parent().source().equals(target.source()));
    if (!Scene.isKnown(first) || first.equals(whole.element()) || !readsOwnElement) {
      return null;
    }
    List<Choice> changes = new ArrayList<>();
    changes.add(new Choice.Annotate(slot, Types.array(broadest(first))));
    Type mixed = Types.array(Types.union(broadest(first), replacement));
    list.references().stream()
        .filter(it -> target.contains(it) || it.start() > loop.end())
        .forEach(it -> changes.add(new Choice.Cast(it, List.of(mixed))));
    List<Claim> served = group.stream().filter(it -> it.node().start() < loop.end()).toList();
    return served.size() < changes.size()
        ? null
        : Trial.replacing(served, changes, list.references()).trading();
  }

  /** The one assignment to an element, if it ends the body of a loop that runs once. */
  private static @Nullable Node lastStepOfLoop(Symbol list) {
    List<Node> writes =
        list.references().stream()
            .map(Node::parent)
            .filter(it -> it.is(Kind.INDEX) && Targets.isAssigned(it))
            .map(Node::parent)
            .toList();
    if (writes.size() != 1 || list.isCaptured() || !writes.get(0).text().equals("=")) {
      return null;
    }
    Node statement = writes.get(0).parent();
    Node body = statement.parent();
    Node outer = body.parent().enclosing(it -> it.kind().isLoop());
    return body.is(Kind.BLOCK)
            && body.parent().kind().isLoop()
            && body.children().get(body.children().size() - 1).equals(statement)
            && outer.contains(list.declaration())
        ? writes.get(0)
        : null;
  }

  /** The union without the alternatives that another one covers. */
  private Type broadest(Type union) {
    List<Type> kept = new ArrayList<>(Types.alternatives(union));
    for (Type one : Types.alternatives(union)) {
      if (kept.stream().anyMatch(it -> !it.equals(one) && scene.algebra().isAssignable(one, it))) {
        kept.remove(one);
      }
    }
    return Types.union(kept);
  }
}
