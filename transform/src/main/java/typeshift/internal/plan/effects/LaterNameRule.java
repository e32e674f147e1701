package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Statements;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.solution.LaterName;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Gives a variable a new name from where its values need another type than it was declared with.
 */
record LaterNameRule() implements Rule {
  private static final String WHY = "the variable has another type from here on";

  @Override
  public void apply(Draft draft) {
    Set<Node> renamed = new LinkedHashSet<>();
    for (LaterName later : joined(draft)) {
      Symbol symbol = draft.facts().symbolOf(later.start());
      if (symbol != null && later.isAssignment()) {
        assignment(later, symbol, renamed, draft);
      } else if (symbol != null) {
        array(later, symbol, draft);
      }
    }
    renamed.stream()
        .map(it -> Objects.requireNonNull(draft.facts().symbolOf(it)))
        .filter(it -> it.form() == Symbol.Form.LET)
        .map(it -> it.declaration().enclosing(node -> node.is(Kind.DECLARATOR)).parent())
        .distinct()
        .filter(it -> isConstantNow(it, renamed, draft))
        .forEach(
            it ->
                draft.add(
                    Edits.replace(it, it.start(), it.start() + "let".length(), "const")
                        .atRunTime(WHY)));
  }

  /** Whether later names have taken over every assignment to the variables of a {@code let}. */
  private static boolean isConstantNow(Node declaration, Set<Node> renamed, Draft draft) {
    List<Node> writes = new ArrayList<>();
    for (Node declarator : declaration.children()) {
      if (declarator.find(Role.VALUE) == null) {
        return false;
      }
      declarator
          .child(Role.TARGET)
          .forEach(
              name -> {
                Symbol symbol = name.is(Kind.IDENTIFIER) ? draft.facts().symbolOf(name) : null;
                writes.addAll(symbol == null ? List.of() : symbol.writes());
              });
    }
    return renamed.containsAll(writes);
  }

  /** The file's later names, where one that an earlier one can serve is an assignment to that. */
  private static List<LaterName> joined(Draft draft) {
    List<LaterName> all = new ArrayList<>();
    Map<Symbol, Integer> lastOf = new HashMap<>();
    List<LaterName> own =
        draft.solution().shapes().laterNames().stream()
            .filter(it -> it.start().file().equals(draft.unit().syntax()))
            .sorted(Comparator.comparingInt(it -> it.start().start()))
            .toList();
    for (LaterName later : own) {
      Symbol symbol = later.isAssignment() ? draft.facts().symbolOf(later.start()) : null;
      Integer last = symbol == null ? null : lastOf.get(symbol);
      if (last != null && serves(all.get(last), later, draft)) {
        List<Node> uses = new ArrayList<>(all.get(last).uses());
        uses.add(later.start());
        uses.addAll(later.uses());
        all.set(last, new LaterName(all.get(last).start(), uses));
      } else {
        if (symbol != null) {
          lastOf.put(symbol, all.size());
        }
        all.add(later);
      }
    }
    return all;
  }

  /** Objects keep their own names, since each stands for a shape. */
  private static boolean serves(LaterName earlier, LaterName later, Draft draft) {
    Type type = typeOf(earlier, draft);
    return later.start().parent().is(Kind.ASSIGNMENT)
        && Statements.holding(earlier.start()).parent().contains(later.start())
        && Types.alternatives(type).stream().allMatch(Type.Primitive.class::isInstance)
        && !Kinds.saysNothing(type)
        && !Kinds.saysNothing(typeOf(later, draft))
        && draft.facts().algebra().isAssignable(typeOf(later, draft), type);
  }

  private static Type typeOf(LaterName later, Draft draft) {
    return Kinds.widened(
        Types.union(
            Stream.concat(
                    Stream.of(later.start()), later.uses().stream().filter(Targets::isAssigned))
                .map(draft.solution()::typeAt)
                .toList()));
  }

  private static void assignment(LaterName later, Symbol symbol, Set<Node> renamed, Draft draft) {
    Node start = later.start();
    Node value = start.parent().child(Role.VALUE);
    List<Node> writes = later.uses().stream().filter(Targets::isAssigned).toList();
    Type type = typeOf(later, draft);
    Type chosen = EffectSignatures.typeOn(Slot.value(symbol.declaration().parent()), draft);
    Type declared = chosen != null ? chosen : draft.view().variable(symbol).type();
    Algebra algebra = draft.facts().algebra();
    if (Kinds.saysNothing(type)
        || (algebra.isAssignable(Kinds.present(type), declared)
            && !completes(type, declared, algebra))) {
      return;
    }
    renamed.add(start);
    renamed.addAll(writes);
    boolean keepsName = canKeepName(later, symbol, draft);
    String name =
        keepsName ? symbol.name() : draft.freshName(symbol.name() + "After", symbol.scope());
    boolean needsType =
        !writes.isEmpty()
            || (SyntaxQuestions.isFresh(value)
                && draft.view().lacks(Kinds.widened(draft.view().seen(value).type()), type));
    String keyword = start.parent().is(Kind.DECLARATOR) ? "" : writes.isEmpty() ? "const " : "let ";
    Stream.concat(Stream.of(start), writes.stream())
        .flatMap(target -> target.parent().children(Role.VALUE).stream())
        .forEach(it -> draft.choose(new Choice.Cast(it, List.of())));
    if (keyword.isEmpty()) {
      draft.choose(new Choice.Annotate(Slot.value(start.parent()), needsType ? type : null));
    }
    draft.write(
        sheet ->
            sheet.add(
                Edits.replace(
                        start,
                        keyword
                            + name
                            + (needsType && !keyword.isEmpty()
                                ? ": " + sheet.text(type, start)
                                : ""))
                    .atRunTime(WHY)));
    List<Node> others = keepsName ? earlierUses(later, symbol) : later.uses();
    String other =
        keepsName
            ? draft.freshName(
                "raw" + Character.toUpperCase(name.charAt(0)) + name.substring(1), symbol.scope())
            : name;
    others.forEach(use -> draft.add(Edits.replace(use, other).atRunTime(WHY)));
  }

  /**
   * In {@code options = { ...defaults, ...options }}, fewer lines change if the earlier value is
   * what gets a new name. A comment or a guard would still speak of a parameter's old one.
   */
  private static boolean canKeepName(LaterName later, Symbol symbol, Draft draft) {
    Node assignment = later.start().parent();
    Node holder = symbol.declaration().parent();
    Node block = assignment.parent().parent();
    boolean isFree =
        holder.is(Kind.PARAMETER)
            ? block.parent() == symbol.owner()
                && !draft.facts().library().hasTag(symbol.owner(), "param")
                && !(draft.solution().signatureOf(symbol.owner()).result() instanceof Type.Guard)
                && draft.solution().shapes().effects().stream()
                    .noneMatch(it -> it.body().node() == symbol.owner())
            : holder.is(Kind.DECLARATOR) && holder.parent().parent() == block;
    List<Node> earlier = earlierUses(later, symbol);
    return isFree
        && assignment.is(Kind.ASSIGNMENT)
        && symbol.declarations().size() == 1
        && symbol.name().matches("[a-z]\\w*")
        && later.uses().size() >= Math.max(2, earlier.size())
        && earlier.stream()
            .allMatch(
                it -> it.start() < assignment.end() && !draft.solution().shapes().isReshaped(it));
  }

  private static List<Node> earlierUses(LaterName later, Symbol symbol) {
    return Stream.concat(Stream.of(symbol.declaration()), symbol.references().stream())
        .filter(it -> it != later.start() && !later.uses().contains(it))
        .distinct()
        .toList();
  }

  /** Whether the later object is sure to have a property that the declared one may lack. */
  private static boolean completes(Type later, Type declared, Algebra algebra) {
    return algebra.members(Kinds.present(declared)).properties().stream()
        .filter(Property::optional)
        .map(it -> algebra.property(later, it.name()))
        .anyMatch(it -> it != null && !it.optional());
  }

  /** The list holds both kinds while its elements are replaced, and only the new kind after. */
  private static void overwritten(LaterName later, Node declarator, Draft draft) {
    if (draft.view().seen(declarator.child(Role.VALUE)).type() instanceof Type.ArrayOf before
        && draft.solution().typeAt(later.start()) instanceof Type.ArrayOf after
        && !Kinds.saysNothing(before.element())
        && !Kinds.saysNothing(after.element())
        && !draft.facts().algebra().isAssignable(before, after)) {
      draft.annotate(
          Slot.value(declarator), Types.array(Types.union(before.element(), after.element())));
      if (later.uses().size() == 1) {
        draft.cast(later.start(), after);
      } else {
        new SplitNames(draft).giveOutsideLoops(later.uses(), "After", List.of(after), false);
      }
    }
  }

  /** tsc follows an array that starts as {@code []} by itself, so long as it has no annotation. */
  private static void array(LaterName later, Symbol symbol, Draft draft) {
    Node declarator = symbol.declaration().parent();
    if (SyntaxQuestions.isEmptyArray(declarator.child(Role.VALUE)) && !symbol.isCaptured()) {
      draft.choose(new Choice.Annotate(Slot.value(declarator), null));
    } else if (declarator.child(Role.VALUE).is(Kind.CALL)) {
      overwritten(later, declarator, draft);
    } else {
      new SplitNames(draft)
          .giveOutsideLoops(
              later.uses(), "After", List.of(draft.solution().typeAt(later.start())), true);
    }
  }
}
