package typeshift.internal.infer.heuristics;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Settles which properties are optional, and lets their reads give undefined. */
public final class Absences {
  /** How surely an object has a property once it has been made. */
  private enum Presence {
    ALWAYS,
    /** Another function sets it. */
    LATER,
    SOMETIMES,
    NEVER
  }

  private final Flow flow;
  private final Map<PropertySlot, Boolean> probed = new HashMap<>();

  public Absences(Flow flow) {
    this.flow = flow;
  }

  public void settle() {
    for (Obj obj : List.copyOf(flow.net.objects())) {
      if (obj.leader() == obj && !obj.is(Obj.Form.ARRAY)) {
        obj.group.names().forEach(name -> settle(obj, name));
      }
    }
  }

  private void settle(Obj leader, String name) {
    List<PropertySlot> slots = leader.group.slotsNamed(name);
    boolean optional =
        slots.stream().anyMatch(slot -> slot.isDeleted || Boolean.TRUE.equals(slot.optional))
            || (leader.is(Obj.Form.PLAIN)
                ? isOptionalInShape(leader, name, slots)
                : isOptionalMember(slots.get(0)));
    for (PropertySlot slot : slots) {
      slot.optional = optional;
      if (optional) {
        flow.net.add(slot.seen, flow.net.absent());
      }
    }
  }

  private boolean isOptionalMember(PropertySlot slot) {
    Obj owner = slot.owner;
    if (slot.isShared
        || (!owner.is(Obj.Form.INSTANCE)
            && !slot.writes.isEmpty()
            && runsOnLoad(slot.writes.get(0).body()))) {
      return false;
    }
    List<Op> early =
        slot.writes.stream()
            .filter(it -> it.body().node() == owner.at && it.is(Code.WRITE))
            .toList();
    boolean isSet =
        !early.isEmpty() && BlockPaths.alwaysPass(early.get(0).body().blocks().get(0), early, true);
    boolean isInherited =
        owner.parents.stream().anyMatch(parent -> parent.provider(slot.name) != null);
    boolean isUnread =
        !early.isEmpty() && early.size() == slot.writes.size() && slot.seen.edges().isEmpty();
    return !isSet
        && !isInherited
        && (isUnread || isProbed(slot))
        && (slot.writes.isEmpty() || !isReliedOn(List.of(slot), Limits.USES_OF_RELIED_PROPERTY));
  }

  /** Whether it is a file's own code, or a function there that is called on the spot. */
  private static boolean runsOnLoad(Body body) {
    Body outer = body.parent();
    Node use = body.node();
    while (outer != null && use.parent().is(Kind.PARENTHESIZED)) {
      use = use.parent();
    }
    return outer == null || (use.role() == Role.CALLEE && runsOnLoad(outer));
  }

  private boolean isOptionalInShape(Obj leader, String name, List<PropertySlot> slots) {
    boolean mayBeLeftOut = false;
    for (Obj member : leader.group) {
      PropertySlot slot = member.defined(name);
      if (member.maker == null) {
        if (slot == null ? !isNeeded(slots) : !slot.isDemanded && slot.reads.isEmpty()) {
          return true;
        }
        mayBeLeftOut |= slot == null || slot.optional == null;
        continue;
      }
      Presence presence = slot == null ? Presence.NEVER : presenceOf(slot, new HashSet<>());
      if (presence == Presence.NEVER
          || presence == Presence.SOMETIMES
          || (presence == Presence.LATER && slots.stream().allMatch(it -> it.reads.isEmpty()))) {
        return !isReliedOn(slots, 2 * Limits.USES_OF_RELIED_PROPERTY);
      }
      mayBeLeftOut |=
          presence == Presence.LATER
              || (member.at.role() == Role.ARGUMENT
                  && !member.at.parent().children().get(0).is(Kind.SUPER))
              || member.at.is(Kind.JSX_ELEMENT);
    }
    // A comment that allows null explains the tests.
    boolean isNullable =
        slots.stream()
            .anyMatch(
                it ->
                    Boolean.FALSE.equals(it.optional)
                        && it.isDemanded
                        && Sort.meet(it.stored.sorts(), Sort.NULL));
    return mayBeLeftOut && !isNullable && isProbed(slots);
  }

  private Presence presenceOf(PropertySlot slot, Set<PropertySlot> visiting) {
    Op maker = slot.owner.maker;
    if (maker == null) {
      return isProbed(slot) || Boolean.TRUE.equals(slot.optional)
          ? Presence.SOMETIMES
          : Presence.ALWAYS;
    }
    if (slot.writes.isEmpty() || !visiting.add(slot)) {
      return Presence.NEVER;
    }
    boolean isCopiedWhole =
        slot.copiedFrom.isEmpty()
            || slot.copiedFrom.stream().anyMatch(it -> presenceOf(it, visiting) == Presence.ALWAYS);
    List<Op> writes =
        slot.writes.stream().filter(it -> it.name() != null || isCopiedWhole).toList();
    List<Op> near =
        writes.stream()
            .filter(it -> it.body() == maker.body() || isInLoopOf(maker.body(), it))
            .toList();
    if (near.stream().anyMatch(it -> it.mark() != Op.Mark.NONE || it.name() == null)
        || (!near.isEmpty() && BlockPaths.alwaysPass(maker.block(), near, false))) {
      return Presence.ALWAYS;
    }
    return near.isEmpty() && !writes.isEmpty() ? Presence.LATER : Presence.SOMETIMES;
  }

  /** Whether the body makes the write for each name of a list, through {@code forEach}. */
  private static boolean isInLoopOf(Body body, Op write) {
    Node callback = write.body().node();
    return write.name() == null
        && write.body().parent() == body
        && callback.role() == Role.ARGUMENT
        && callback.parent().is(Kind.CALL)
        && callback.parent().child(Role.CALLEE).text().equals("forEach");
  }

  private boolean isProbed(PropertySlot slot) {
    return probed.computeIfAbsent(slot, it -> isProbed(List.of(it)));
  }

  private boolean isProbed(List<PropertySlot> slots) {
    for (PropertySlot slot : slots) {
      for (ForwardSlice.Clue clue : ForwardSlice.of(slot.seen, 1).clues()) {
        boolean isExplained = clue.tier() > 0 && Sort.meet(clue.cell().sorts(), Sort.NULLISH);
        boolean isAsked =
            clue.use() instanceof Use.Probed
                || (clue.use() instanceof Use.Tested test
                    && test.op().test().form() == Test.Form.TYPEOF
                    && clue.tier() == 0
                    && test.survivesFailing()
                    && !isNeeded(slots));
        if (isAsked
            && !isExplained
            && !clue.isDoomed()
            && Sort.meet(clue.mask(), Sort.UNDEFINED)
            && !(clue.use() instanceof Use.Probed probe && probe.sorts() == Sort.NULL)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether the code uses the property so often, and never asks, that a cast of the odd literal is
   * the lesser evil.
   */
  private boolean isReliedOn(List<PropertySlot> slots, int usesPerTest) {
    List<Use> uses =
        slots.stream()
            .flatMap(slot -> ForwardSlice.of(slot.seen, 0).clues().stream())
            .filter(it -> Sort.meet(it.mask(), Sort.UNDEFINED))
            .map(ForwardSlice.Clue::use)
            .distinct()
            .toList();
    long tests =
        uses.stream()
            .filter(
                it ->
                    it instanceof Use.Probed
                        || it instanceof Use.Tested test
                            && test.kind() == null
                            && test.op().test().form() != Test.Form.EQUALS)
            .count();
    return tests * usesPerTest <= uses.size()
        && uses.stream()
                .filter(it -> !(it instanceof Use.Paired pair) || "+".equals(pair.op().name()))
                .map(Use::op)
                .distinct()
                .count()
            >= Limits.USES_OF_RELIED_PROPERTY;
  }

  private boolean isNeeded(List<PropertySlot> slots) {
    return slots.stream()
        .anyMatch(slot -> ForwardSlice.of(slot.seen, 1).tierOfUnguardedUse(flow) <= 1);
  }
}
