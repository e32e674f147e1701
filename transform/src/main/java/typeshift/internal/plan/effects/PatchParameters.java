package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.solution.Patch;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Types a patch or an option bag as a part of what it is merged into. */
record PatchParameters(ShapeTypes types) implements Rule {
  private static final int MAX_DEPTH = 5;

  @Override
  public void apply(Draft draft) {
    for (Patch patch : draft.solution().shapes().patches()) {
      if (patch.parameter().file().equals(draft.unit().syntax())) {
        write(patch, draft);
      }
    }
  }

  private void write(Patch patch, Draft draft) {
    Facts facts = draft.facts();
    Node parameter = patch.parameter();
    Type base = Kinds.present(facts.solution().typeOf(patch.base()));
    Type solved = facts.parameterOf(parameter).type();
    Type present =
        Types.filter(
            Kinds.present(solved), it -> !patch.isUpdater() || facts.algebra().calls(it).isEmpty());
    Members members = facts.algebra().members(base);
    boolean isObject =
        Kinds.saysNothing(present)
            || present == Type.Primitive.OBJECT
            || present == Type.Primitive.NEVER
            || Types.alternatives(facts.algebra().unfold(present)).stream()
                .allMatch(it -> it instanceof Type.Named || it instanceof Type.Structure);
    boolean isPart =
        isObject
            && !members.properties().isEmpty()
            && !types.isUnion(base)
            && !bringsOwn(patch, present, facts)
            && extras(present, base, patch.isDeep(), facts).isEmpty();
    if (!isPart && !(base instanceof Type.Variable)) {
      return;
    }
    write(patch, spelled(patch, base, draft), Types.filter(solved, Kinds::isNullish), draft);
    Restated.note(parameter.parent().parent(), draft);
  }

  /** Makes the parameter a part of the whole, or else one of the absent values that it takes. */
  void write(Patch patch, Type whole, Type absent, Draft draft) {
    draft.annotate(Slot.value(patch.parameter()), Types.union(partOf(whole, patch), absent));
    if (patch.write() != null) {
      typeLoop(patch, patch.write(), whole, draft);
    }
    if (patch.isUpdater()) {
      leaveToTsc(patch.parameter(), draft);
    }
  }

  /** tsc narrows an updater by itself, to types that inference does not know. */
  private static void leaveToTsc(Node parameter, Draft draft) {
    Symbol symbol = draft.facts().symbolOf(parameter.child(Role.TARGET));
    for (Node use : symbol == null ? List.<Node>of() : symbol.references()) {
      draft.choose(new Choice.Cast(use, List.of()));
      Node holder = use.enclosing(it -> it.is(Kind.DECLARATOR) || it.kind().isFunction());
      if (holder.is(Kind.DECLARATOR)) {
        draft.choose(new Choice.Annotate(Slot.value(holder), null));
      }
    }
  }

  private Type partOf(Type whole, Patch patch) {
    Type part =
        patch.isDeep()
            ? types.helpers.deepPartial(whole, patch.parameter())
            : types.helpers.global("Partial", whole);
    return patch.isUpdater()
        ? Types.union(
            part,
            Types.function(
                new Signature(List.of(), null, List.of(Parameter.of("state", whole)), part)))
        : part;
  }

  /** A loop over keys sees both objects as dictionaries. */
  private void typeLoop(Patch patch, Node write, Type whole, Draft draft) {
    Type entries = types.helpers.entries();
    Symbol symbol = draft.facts().symbolOf(patch.parameter().child(Role.TARGET));
    for (Node use : symbol == null ? List.<Node>of() : symbol.references()) {
      if (use.role() == Role.OBJECT && use.parent().is(Kind.INDEX)) {
        draft.cast(use, entries);
        draft.choose(new Choice.Cast(use.parent().child(Role.KEY), List.of()));
      }
    }
    draft.choose(
        new Choice.Cast(
            write.child(Role.OBJECT), List.of(types.helpers.global("Partial", whole), entries)));
    draft.choose(new Choice.Cast(write.child(Role.KEY), List.of()));
    draft.choose(new Choice.Cast(write.parent().child(Role.VALUE), List.of()));
  }

  /** The properties of a patch that the base lacks, or has with another type. */
  static List<Property> extras(Type patch, Type base, boolean isDeep, Facts facts) {
    return extras(patch, base, isDeep ? MAX_DEPTH : 0, facts);
  }

  private static List<Property> extras(Type patch, Type base, int depth, Facts facts) {
    Algebra algebra = facts.algebra();
    List<Property> found = new ArrayList<>();
    for (Type alternative : Types.alternatives(algebra.unfold(Kinds.present(patch)))) {
      for (Property property :
          alternative instanceof Type.Primitive
              ? List.<Property>of()
              : algebra.members(alternative).properties()) {
        Property old = algebra.property(Kinds.present(base), property.name());
        Type type = Kinds.defined(property.type());
        boolean isInner =
            depth > 0 && old != null && isRecord(type, algebra) && isRecord(old.type(), algebra);
        if (old == null
            || (isInner
                ? !extras(type, old.type(), depth - 1, facts).isEmpty()
                : !algebra.isAssignable(type, Kinds.widened(algebra.unfold(old.type()))))) {
          found.add(property);
        }
      }
    }
    return found;
  }

  private static boolean isRecord(Type type, Algebra algebra) {
    Type unfolded = algebra.unfold(type);
    return (unfolded instanceof Type.Named || unfolded instanceof Type.Structure)
        && algebra.calls(type).isEmpty();
  }

  /** A constant whose type tsc infers is its own best name. */
  private static Type spelled(Patch patch, Type base, Draft draft) {
    Node holder = patch.base().origin().node().parent();
    Symbol constant =
        holder.is(Kind.DECLARATOR) ? draft.facts().symbolOf(holder.child(Role.TARGET)) : null;
    boolean isInferred =
        constant != null
            && !constant.isReassigned()
            && holder.file().equals(patch.parameter().file())
            && SyntaxQuestions.isTopLevel(holder)
            && !draft.view().variable(constant).isDeclared()
            && draft.view().castOf(holder.child(Role.VALUE)) == null
            && !draft.view().lacks(draft.view().variable(constant).type(), base);
    return isInferred && constant != null ? ShapeTypes.typeOfVariable(constant, base) : base;
  }

  /** Whether the patch must have a property that the literal around it does not give a default. */
  private static boolean bringsOwn(Patch patch, Type type, Facts facts) {
    Node literal = patch.base().node();
    return literal.is(Kind.OBJECT)
        && literal.children().stream().filter(it -> it.is(Kind.SPREAD)).count() == 1
        && patch.parameter().parent().parent().contains(literal)
        && facts.algebra().members(type).properties().stream()
            .anyMatch(
                it ->
                    !it.optional()
                        && literal.children().stream()
                            .noneMatch(item -> it.name().equals(SyntaxQuestions.keyOf(item))));
  }
}
