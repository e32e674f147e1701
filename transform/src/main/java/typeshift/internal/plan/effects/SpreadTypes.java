package typeshift.internal.plan.effects;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** Corrects what tsc makes of a literal with spreads, where it promises more than a copy gives. */
record SpreadTypes(HelperTypes helpers) implements Rule {
  @Override
  public void apply(Draft draft) {
    if (SyntaxQuestions.isTypeScript(draft.unit().root())) {
      return;
    }
    Set<Node> patched =
        draft.solution().shapes().patches().stream()
            .map(it -> it.parameter().parent().parent())
            .collect(Collectors.toSet());
    for (Node call : patched.isEmpty() ? List.<Node>of() : draft.nodes(Kind.CALL)) {
      Type solved = draft.solution().typeAt(call);
      if (draft.solution().functionsAt(call.child(Role.CALLEE)).stream().anyMatch(patched::contains)
          && promisesMore(List.of(call), solved, draft)) {
        declare(call, solved, draft);
      }
    }
    for (Node literal : draft.nodes(Kind.OBJECT)) {
      boolean isSpread = literal.children().stream().anyMatch(it -> it.is(Kind.SPREAD));
      Node copy =
          isSpread
              ? literal
              : MergeCalls.isAssignToLiteral(literal.parent(), draft)
                      && literal.parent().find(Role.ARGUMENT) == literal
                  ? literal.parent()
                  : null;
      Type solved = copy == null ? Type.Primitive.ANY : draft.solution().typeAt(copy);
      if (copy == null || Kinds.saysNothing(solved) || draft.chosen(Slot.cast(copy)) != null) {
        continue;
      }
      if (isSpread && overwrites(literal, draft)) {
        draft.cast(literal, solved);
      } else if (isThawed(literal, draft)
          || promisesMore(
              isSpread ? literal.children() : copy.children(Role.ARGUMENT), solved, draft)) {
        declare(copy, solved, draft);
      }
    }
  }

  /** tsc rejects a key that a later spread always has, unless that spread is taken as partial. */
  private boolean overwrites(Node literal, Draft draft) {
    Set<String> keys = new HashSet<>();
    boolean found = false;
    for (Node item : literal.children()) {
      Node source = item.is(Kind.SPREAD) ? item.child(Role.VALUE) : null;
      Symbol symbol = source == null ? null : draft.facts().symbolOf(source);
      if (source == null) {
        keys.add(SyntaxQuestions.keyOf(item));
      } else if (symbol != null && symbol.form() != Symbol.Form.PARAMETER) {
        Type type = draft.view().seen(source).type();
        if (!(type instanceof Type.Union)
            && draft.facts().algebra().members(type).properties().stream()
                .anyMatch(it -> !it.optional() && keys.contains(it.name()))) {
          draft.cast(source, helpers.global("Partial", ShapeTypes.typeOfVariable(symbol, type)));
          found = true;
        }
      }
    }
    return found;
  }

  /** A copy lacks what is inherited or not enumerable, and takes an undefined over a default. */
  private static boolean promisesMore(List<Node> parts, Type solved, Draft draft) {
    Algebra algebra = draft.facts().algebra();
    if (Kinds.saysNothing(solved)
        || solved instanceof Type.Union
        || !algebra.members(solved).indexes().isEmpty()) {
      return false;
    }
    Set<String> certain = new HashSet<>();
    for (Node part : parts) {
      Node source =
          part.is(Kind.SPREAD)
              ? part.child(Role.VALUE)
              : part.parent().is(Kind.OBJECT) ? null : part;
      if (source == null) {
        certain.remove(SyntaxQuestions.keyOf(part));
        continue;
      }
      for (Property it :
          algebra.members(Kinds.present(draft.view().seen(source).type())).properties()) {
        if (!it.optional() && !it.method() && algebra.property(solved, it.name()) == null) {
          return true;
        } else if (!it.optional() && Kinds.defined(it.type()).equals(it.type())) {
          certain.add(it.name());
        } else if (!it.optional()) {
          certain.remove(it.name());
        }
      }
    }
    return algebra.members(solved).properties().stream()
        .anyMatch(it -> certain.contains(it.name()) && !Kinds.defined(it.type()).equals(it.type()));
  }

  private static void declare(Node copy, Type solved, Draft draft) {
    Node holder = copy.withParentheses().parent();
    Node function = copy.enclosingFunction();
    if (holder.is(Kind.DECLARATOR)
        && holder.child(Role.TARGET).is(Kind.IDENTIFIER)
        && draft.chosen(Slot.value(holder)) == null) {
      draft.annotate(Slot.value(holder), solved);
    } else if (function.is(Kind.FUNCTION_DECLARATION)
        && SyntaxQuestions.returnedBy(function).equals(List.of(copy))
        && draft.chosen(Slot.result(function)) == null) {
      draft.annotate(Slot.result(function), draft.solution().signatureOf(function).result());
    }
  }

  /**
   * tsc gives a frozen object's properties literal types, which a copy that is written to lacks.
   */
  private static boolean isThawed(Node literal, Draft draft) {
    Symbol copy =
        literal.parent().is(Kind.DECLARATOR)
            ? draft.facts().symbolOf(literal.parent().child(Role.TARGET))
            : null;
    return copy != null
        && copy.references().stream()
            .anyMatch(it -> it.role() == Role.OBJECT && Targets.isAssigned(it.parent()))
        && literal.children().stream()
            .filter(it -> it.is(Kind.SPREAD))
            .flatMap(
                it ->
                    draft
                        .facts()
                        .algebra()
                        .members(draft.solution().typeAt(it.child(Role.VALUE)))
                        .properties()
                        .stream())
            .anyMatch(Property::readonly);
  }
}
