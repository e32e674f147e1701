package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Type;

/** tsc cannot infer a type that the plan left to it: inference's is written. */
final class ImplicitAny implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(
        2502, 2577, 2683, 7005, 7006, 7008, 7010, 7011, 7019, 7022, 7023, 7024, 7031, 7034, 7057);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node marked = fault.node();
    Solution solution = scene.solution();
    switch (fault.code()) {
      case 2683 -> {
        Node function = marked.enclosing(node -> node.kind().isFunction() && !node.is(Kind.ARROW));
        if (function.kind().isFunction()) {
          Type self = solution.signatureOf(function).thisType();
          annotate(Slot.thisOf(function), self != null ? self : Type.Primitive.ANY, fixes);
        }
      }
      case 2577, 7010, 7011, 7023, 7024 -> {
        Node function = functionAt(marked);
        if (function != null) {
          annotate(Slot.result(function), solution.signatureOf(function).result(), fixes);
        }
      }
      case 7006, 7019, 7031 -> {
        Node holder = marked.is(Kind.PARAMETER) ? marked : marked.enclosing(ImplicitAny::declares);
        if (holder.is(Kind.PARAMETER) && holder.parent().parent().kind().isFunction()) {
          int index = holder.parent().children().indexOf(holder);
          List<Parameter> all = solution.signatureOf(holder.parent().parent()).parameters();
          annotate(
              Slot.value(holder),
              index < all.size() ? all.get(index).type() : Type.Primitive.ANY,
              fixes);
        }
      }
      default -> onVariable(marked, scene, fixes);
    }
  }

  private static boolean declares(Node node) {
    return node.is(Kind.PARAMETER) || node.is(Kind.DECLARATOR);
  }

  /** tsc marks a function's name, which may be that of the variable or property that holds it. */
  static @Nullable Node functionAt(Node marked) {
    if (marked.kind().isFunction()) {
      return marked;
    }
    Node parent = marked.parent();
    Node value = parent.kind().isFunction() ? parent : parent.find(Role.VALUE);
    return value != null && value.unparenthesized().kind().isFunction()
        ? value.unparenthesized()
        : null;
  }

  private static void onVariable(Node marked, Scene scene, List<Fix> fixes) {
    Symbol symbol = marked.is(Kind.IDENTIFIER) ? scene.program().symbolOf(marked) : null;
    Holder holder = symbol == null ? null : Holder.ofSymbol(symbol, scene);
    Node parent = marked.parent();
    if (holder != null) {
      fixes.add(holder.as(scene.withoutAny(holder.type())));
      fixes.add(new Fix(Fix.Cost.HATCH, holder.retype().apply(Type.Primitive.ANY)));
    } else if (marked.is(Kind.ASSIGNMENT)
        || (marked.is(Kind.MEMBER) && parent.is(Kind.ASSIGNMENT))) {
      // A property of a function takes its type from the value that it is given.
      Node value = (marked.is(Kind.MEMBER) ? parent : marked).child(Role.VALUE);
      if (Scene.isKnown(scene.solved(value))) {
        fixes.add(Fix.cast(value, scene.withoutAny(scene.solved(value))));
      }
    } else if (parent.is(Kind.FIELD)) {
      Node value = parent.find(Role.VALUE);
      annotate(Slot.value(parent), value == null ? Type.Primitive.ANY : scene.solved(value), fixes);
    } else if (symbol != null) {
      // A name in a pattern or a loop's head takes its type from the value.
      Node declarator = symbol.declaration().enclosing(ImplicitAny::declares);
      boolean inLoop = declarator.parent().role() == Role.TARGET;
      Node value = (inLoop ? declarator.parent().parent() : declarator).find(Role.VALUE);
      if (value != null && Scene.isKnown(scene.solved(value))) {
        fixes.add(
            inLoop
                ? Fix.cast(value, scene.solved(value))
                : Fix.annotate(Slot.value(declarator), scene.solved(value)));
      }
    }
  }

  private static void annotate(Slot slot, Type type, List<Fix> fixes) {
    fixes.add(Fix.annotate(slot, type));
  }
}
