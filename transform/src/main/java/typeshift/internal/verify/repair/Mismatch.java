package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** A value does not suit the place that it goes to: it is asserted to, or the place is widened. */
final class Mismatch implements RepairRule {
  @Override
  public Set<Integer> codes() {
    return Set.of(
        2322, 2345, 2375, 2379, 2412, 2418, 2559, 2560, 2719, 2739, 2740, 2741, 2820, 4104);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node marked = fault.node();
    int first = fault.code() == 2741 ? 1 : 0;
    String source = fault.quoted(first);
    Type target = scene.read(fault.quoted(fault.code() == 4104 ? 2 : first + 1), marked);
    if (target != null) {
      Callbacks.conform(marked, target, fault, scene, fixes);
    }
    if (marked.is(Kind.SPREAD) && target != null) {
      Node spread = marked.child(Role.VALUE);
      Casts.add(spread, scene.solved(spread), Types.array(target), scene, fixes);
      return;
    }
    Node value = valueAt(marked);
    if (value == null) {
      withoutValue(marked, scene.read(source, marked), scene, fixes);
    } else {
      Type wanted = target != null ? target : scene.solution().expectedAt(value);
      repair(
          value, withoutThis(scene.seen(source, value), value, scene), wanted, fault, scene, fixes);
      if (fixes.stream()
          .allMatch(fix -> fix.cost() == Fix.Cost.SLOT || scene.history().wasTried(fix))) {
        Places.castByName(value, fixes);
      }
    }
  }

  /** A declaration elsewhere cannot say {@code this}, but it can name the class. */
  private static Type withoutThis(Type seen, Node value, Scene scene) {
    Declaration owner = scene.solution().classOf(value.enclosing(it -> it.kind().isClass()));
    return seen instanceof Type.This && owner != null ? Kinds.instanceOf(owner) : seen;
  }

  /** tsc marks the place that takes the value, where that has a name. */
  private static @Nullable Node valueAt(Node marked) {
    Node parent = marked.parent();
    if (marked.is(Kind.RETURN) || marked.is(Kind.PARAMETER) || marked.is(Kind.DEFAULTED)) {
      return marked.find(Role.VALUE);
    } else if (marked.is(Kind.JSX_ATTRIBUTE) || marked.is(Kind.JSX_HOLE)) {
      Node inner = marked.find(Role.VALUE);
      return inner != null && inner.is(Kind.JSX_HOLE) ? inner.find(Role.VALUE) : inner;
    } else if (marked.role() == Role.TARGET && parent.is(Kind.ASSIGNMENT)) {
      return parent.text().matches("=|\\|\\|=|&&=|\\?\\?=") ? parent.child(Role.VALUE) : null;
    } else if (marked.role() == Role.TARGET
        || (marked.role() == Role.KEY && !parent.is(Kind.INDEX))) {
      return parent.is(Kind.FOR_OF) || parent.is(Kind.FOR_IN) ? null : parent.find(Role.VALUE);
    } else if (marked.role() == Role.NAME && parent.is(Kind.FUNCTION_EXPRESSION)) {
      return parent;
    } else if (parent.has(Flag.SHORTHAND) || !Targets.isAssigned(marked)) {
      return Expressions.is(marked) ? marked : null;
    }
    return null;
  }

  /** A bare {@code return}, a compound assignment or a pattern has no value to cast. */
  private static void withoutValue(
      Node marked, @Nullable Type source, Scene scene, List<Fix> fixes) {
    if (source == null) {
      return;
    }
    Holder holder =
        marked.is(Kind.RETURN)
            ? Holder.ofResult(marked.enclosingFunction(), scene)
            : Holder.of(marked, scene);
    if (holder != null) {
      holder.widen(source, fixes);
    }
    if (Expressions.is(marked) && Targets.isAssigned(marked)) {
      Type own = scene.solved(marked);
      Casts.add(marked, own, Types.union(own, source), scene, fixes);
    }
  }

  static void repair(
      Node value, Type seen, @Nullable Type wanted, Fault fault, Scene scene, List<Fix> fixes) {
    Algebra algebra = scene.algebra();
    if (Claim.at(value, scene.choices()) == null) {
      scene.history().noteSeen(value, seen);
    }
    if (wanted == Type.Primitive.NEVER && value.role() == Role.ARGUMENT) {
      Callees.ofAnyFunction(value.parent(), scene, fixes);
    }
    Holder holder = Holder.receiving(value, scene);
    Type present = scene.present(seen);
    if (SyntaxQuestions.isNothing(value) || present == Type.Primitive.NEVER) {
      if (holder != null && !scene.history().isCure(holder.as(holder.type()))) {
        holder.widen(seen, fixes);
      }
      fixes.add(Fix.nonNull(value));
      return;
    }
    boolean mayBeAbsent = !present.equals(seen) || blamesAbsence(fault);
    if (mayBeAbsent && (wanted == null || algebra.isAssignable(present, wanted))) {
      if (holder != null && isReadyForAbsence(value, scene)) {
        holder.widen(Types.filter(seen, Kinds::isNullish), fixes);
      }
      fixes.add(Fix.nonNull(value));
    }
    if (wanted == null) {
      return;
    }
    if (wanted == Type.Primitive.NEVER || Kinds.isNullish(wanted)) {
      retypePlace(value, holder, seen, scene, fixes);
      return;
    }
    Type target = scene.withoutAny(mayBeAbsent ? wanted : scene.present(wanted));
    Type fitting = scene.narrow(seen, type -> algebra.isAssignable(type, wanted));
    if (Scene.isKnown(scene.present(fitting)) && !fitting.equals(seen)) {
      Casts.add(
          value, seen, scene.size(fitting) < scene.size(target) ? fitting : target, scene, fixes);
    }
    if (holder != null && !algebra.isComparable(seen, wanted) && !scene.isObject(present)) {
      holder.widen(seen, fixes);
    }
    Casts.add(value, seen, target, scene, fixes);
    if (holder != null) {
      holder.widen(seen, fixes);
    }
  }

  /** Whether the value goes to a parameter that its function tests before any other use. */
  private static boolean isReadyForAbsence(Node value, Scene scene) {
    Node parameter = Holder.parameterFor(value.withParentheses(), scene);
    Node name = parameter == null ? null : parameter.child(Role.TARGET);
    Symbol symbol =
        name != null && name.is(Kind.IDENTIFIER) ? scene.program().symbolOf(name) : null;
    return symbol != null
        && symbol.references().stream().findFirst().map(Expressions::isTested).orElse(true);
  }

  private static boolean blamesAbsence(Fault fault) {
    return fault.lines().size() == 2
        && fault.lines().get(1).matches("Type '(undefined|null)' is not assignable.*");
  }

  /** tsc took the type of the place from an empty start, such as {@code []} or {@code null}. */
  private static void retypePlace(
      Node value, @Nullable Holder holder, Type seen, Scene scene, List<Fix> fixes) {
    Node parent = value.withParentheses().parent();
    if (holder != null) {
      fixes.add(holder.as(Types.union(holder.type(), Kinds.widened(seen))));
    }
    if (parent.is(Kind.ASSIGNMENT)) {
      Node target = parent.child(Role.TARGET);
      if (target.is(Kind.INDEX)) {
        Node object = target.child(Role.OBJECT);
        Casts.add(object, scene.solved(object), new Demands(scene).container(target), scene, fixes);
      } else if (Edits.canCast(target)) {
        fixes.add(Fix.cast(target, Type.Primitive.UNKNOWN));
      }
    } else if (parent.is(Kind.CALL) && parent.child(Role.CALLEE).is(Kind.MEMBER)) {
      Node object = parent.child(Role.CALLEE).child(Role.OBJECT);
      Type list = Types.array(scene.withoutAny(Kinds.widened(seen)));
      if (parent.child(Role.CALLEE).text().matches("push|unshift|splice|concat|includes|indexOf")) {
        Holder array = Holder.of(object, scene);
        if (array != null) {
          fixes.add(array.as(list));
        }
        Casts.add(object, Types.array(Type.Primitive.NEVER), list, scene, fixes);
      }
    }
  }
}
