package typeshift.internal.plan.rules;

import java.util.List;
import java.util.function.Predicate;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Code;
import typeshift.internal.plan.view.Decision;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.Seen;
import typeshift.internal.plan.view.Usage;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Adds the {@code !} and casts that tsc is sure to ask for, which saves a round of repairs. Where
 * tsc may have narrowed a value, it waits for tsc's word.
 */
public final class Uses implements Rule {
  @Override
  public void apply(Draft draft) {
    if (Code.isTypeScript(draft.unit().root())) {
      return;
    }
    for (Node declarator : draft.nodes(Kind.DECLARATOR)) {
      declaration(declarator, draft);
    }
    for (Kind kind : List.of(Kind.IDENTIFIER, Kind.MEMBER, Kind.INDEX, Kind.CALL)) {
      for (Node node : draft.nodes(kind)) {
        if (isFree(node, draft)) {
          use(node, draft);
        }
      }
    }
  }

  private static boolean isFree(Node value, Draft draft) {
    return value.role() != Role.TARGET
        && value.role() != Role.NAME
        && draft.chosen(Slot.cast(value)) == null
        && !draft.isRetyped(value)
        && !Code.isInOptionalChain(value);
  }

  private static void declaration(Node declarator, Draft draft) {
    Symbol symbol = draft.facts().symbolOf(declarator.child(Role.TARGET));
    Node value = declarator.find(Role.VALUE);
    if (symbol == null || declarator.parent().role() == Role.TARGET) {
      return;
    }
    Decision decision = draft.view().variable(symbol);
    if (value == null) {
      if (decision.isPlanned() && isReadTooSoon(symbol, decision.type(), draft)) {
        draft.choose(new Choice.Definite(declarator));
      }
    } else if (decision.source() == Decision.Source.TSC
        && symbol.declaration().parent().equals(declarator)
        && draft.view().isAssertedPresent(symbol)
        && isFree(value, draft)) {
      draft.choose(new Choice.NonNull(value));
    }
  }

  private static boolean isReadTooSoon(Symbol symbol, Type declared, Draft draft) {
    return !draft.facts().algebra().isAssignable(Type.Primitive.UNDEFINED, declared)
        && symbol.references().stream()
            .filter(it -> !Targets.isAssigned(it) && it.enclosingFunction().equals(symbol.owner()))
            .map(draft.solution()::typeAt)
            .anyMatch(it -> Types.alternatives(it).contains(Type.Primitive.UNDEFINED));
  }

  private static boolean goesToPlace(Node value, Draft draft) {
    Node parent = value.parent();
    return switch (parent.kind()) {
      case CALL, NEW -> value.role() == Role.ARGUMENT;
      case ASSIGNMENT -> parent.text().equals("=");
      case DECLARATOR -> true;
      case PROPERTY -> parent.parent().is(Kind.OBJECT) && goesToPlace(parent.parent(), draft);
      case RETURN ->
          parent.enclosingFunction().kind().isFunction()
              && !parent.enclosingFunction().has(Flag.ASYNC)
              && draft.view().result(parent.enclosingFunction()).isDeclared();
      case CONDITIONAL -> value.role() != Role.TEST && goesToPlace(parent, draft);
      default -> false;
    };
  }

  private static void use(Node value, Draft draft) {
    boolean needsPresence = Usage.needsPresence(value);
    if (!needsPresence && !goesToPlace(value, draft)) {
      return;
    }
    Seen seen = draft.view().seen(value);
    if (!seen.isSure()
        || !(draft.facts().algebra().unfold(seen.type()) instanceof Type.Union
            || seen.type() == Type.Primitive.UNKNOWN)) {
      return;
    }
    Algebra algebra = draft.facts().algebra();
    Node parent = value.parent();
    if (needsPresence) {
      Predicate<Type> suits =
          parent.is(Kind.MEMBER) && !parent.text().startsWith("#")
              ? type -> hasMember(type, parent.text(), algebra)
              : type -> !Kinds.isNullish(type) && type != Type.Primitive.UNKNOWN;
      narrow(value, seen.type(), suits.and(type -> suitsUse(type, value, algebra)), draft);
      return;
    }
    Type wanted = draft.view().contextOf(value);
    if (wanted != null && !Kinds.mentions(wanted, Type.Variable.class::isInstance)) {
      narrow(value, seen.type(), type -> algebra.isAssignable(type, wanted), draft);
    }
  }

  private static boolean hasMember(Type type, String name, Algebra algebra) {
    return !Kinds.isNullish(type)
        && type != Type.Primitive.UNKNOWN
        && (algebra.property(type, name) != null
            || algebra.indexed(type, Type.Primitive.STRING) != null);
  }

  private static void narrow(Node value, Type seen, Predicate<Type> suits, Draft draft) {
    Type kept = draft.view().filter(seen, suits);
    if (kept.equals(seen)) {
      return;
    }
    if (kept.equals(Kinds.present(seen)) && kept != Type.Primitive.NEVER) {
      draft.choose(new Choice.NonNull(value));
      return;
    }
    Type solved = draft.view().filter(draft.solution().typeAt(value), suits);
    boolean isUsable =
        solved != Type.Primitive.NEVER
            && !Kinds.saysNothing(solved)
            && draft.facts().algebra().isAssignable(solved, seen);
    Type target = isUsable ? solved : kept;
    if (Kinds.present(target) != Type.Primitive.NEVER && Edits.canCast(value)) {
      draft.cast(value, target);
    }
  }

  private static boolean suitsUse(Type type, Node value, Algebra algebra) {
    Node parent = value.parent();
    Type base = Kinds.widened(type);
    if (parent.is(Kind.CALL)) {
      return !(base instanceof Type.Primitive) && !algebra.calls(type).isEmpty()
          || Kinds.isGlobal(type, "Function");
    }
    if (value.role() == Role.KEY) {
      return base == Type.Primitive.STRING
          || base == Type.Primitive.NUMBER
          || base == Type.Primitive.SYMBOL;
    }
    boolean isArithmetic = parent.is(Kind.BINARY) && !parent.text().matches("[<>]=?");
    return !isArithmetic || base == Type.Primitive.NUMBER || base == Type.Primitive.BIGINT;
  }
}
