package typeshift.internal.infer.heuristics;

import java.util.List;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Tells where callers can only be asked for the methods that are called, since they have no way to
 * make what the package itself uses there.
 *
 * <pre>const out = options.stream || process.stdout;   // stream?: { write(text: string): void }
 * </pre>
 */
final class Contracts {
  private Contracts() {}

  /** Whether the uses need only some public methods, and hand the value to no written type. */
  static boolean suffice(MemberUses members, List<ForwardSlice.Clue> clues) {
    return !members.called().isEmpty()
        && members.names().stream().noneMatch(name -> name.startsWith("_") || name.startsWith("#"))
        && clues.stream()
            .noneMatch(it -> it.use() instanceof Use.Expects expects && !expects.weak());
  }

  /** Whether the uses need only public fields that hold primitives, and never ask for the class. */
  static boolean areOnlyData(MemberUses members, Obj instance, List<ForwardSlice.Clue> clues) {
    return !members.isEmpty()
        && members.called().isEmpty()
        && members.names().stream().allMatch(name -> isPlainField(name, instance))
        && clues.stream()
            .allMatch(
                it ->
                    !(it.use() instanceof Use.Member use)
                        || (members.names().contains(use.name())
                            && use.value().uses().stream().noneMatch(Contracts::looksInside)))
        && clues.stream()
            .noneMatch(
                it ->
                    (it.use() instanceof Use.Tested test && test.kind() == instance)
                        || (it.use() instanceof Use.Expects expects
                            && !expects.weak()
                            && expects.type() instanceof Type.Named));
  }

  /** Whether the value is one of the platform's own objects, such as {@code console}. */
  static boolean isSingleton(Atom value, Cell holder, Flow flow) {
    if (!(value instanceof Known known) || !value.is(Sort.RECORD)) {
      return false;
    }
    Node source = holder.trailOf(value).stream().reduce(holder, (later, earlier) -> earlier).at;
    while (source.is(Kind.MEMBER)) {
      source = source.child(Role.OBJECT);
    }
    // Where a global class describes it, as `Document` does, callers can have another one.
    return source.is(Kind.IDENTIFIER)
        && flow.program.symbolOf(source) == null
        && !(known.type() instanceof Type.Named named
            && flow.library.globalValue(named.declaration().name()) != null);
  }

  private static boolean isPlainField(String name, Obj instance) {
    PropertySlot field = instance.provider(name);
    return !name.matches("[_#].*")
        && (field == null || Sort.within(field.seen.sorts(), Sort.PRIMITIVE | Sort.NULLISH));
  }

  private static boolean looksInside(Use use) {
    return use instanceof Use.Keyed || use instanceof Use.Iterated;
  }

  /**
   * Whether the literal holds further objects, as a tree's node does, which the uses leave alone.
   */
  static boolean isSmallPartOf(MemberUses members, Obj literal) {
    return members.names().size() > 1
        && members.written().isEmpty()
        && members.names().stream().allMatch(it -> literal.defined(it) != null)
        && literal.slots.values().stream()
            .anyMatch(it -> !it.writes.isEmpty() && Sort.meet(it.stored.sorts(), Sort.OBJECT));
  }
}
