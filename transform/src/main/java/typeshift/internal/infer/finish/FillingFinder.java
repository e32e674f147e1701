package typeshift.internal.infer.finish;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Holes;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Fillings;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Finds what the code adds to the project's written declarations, and where it overrules a {@code
 * typedef}.
 */
final class FillingFinder {
  private final Typer typer;
  private final Flow flow;
  private final Map<Declaration, Map<String, Property>> properties = new HashMap<>();
  private final Map<Declaration, Integer> fewestArguments = new HashMap<>();

  FillingFinder(Typer typer) {
    this.typer = typer;
    this.flow = typer.flow;
  }

  Fillings find() {
    Map<Type.Variable, Type> holes = new HashMap<>();
    flow.library.holes().all().forEach(hole -> holes.put(hole.variable(), contentsOf(hole)));
    flow.extras.added().forEach(this::add);
    List.copyOf(flow.net.objects()).forEach(this::compare);
    flow.frames.bases().forEach(frame -> frame.body.ops().forEach(this::countArguments));
    Map<Declaration, List<Property>> changed = new HashMap<>();
    properties.forEach(
        (declaration, byName) -> changed.put(declaration, List.copyOf(byName.values())));
    return new Fillings(Map.copyOf(holes), Map.copyOf(changed), Map.copyOf(fewestArguments));
  }

  private static boolean isTypedef(Declaration declaration) {
    return declaration.home() instanceof Declaration.Home.Doc;
  }

  /**
   * A comment's {@code *} that the code relies on for nothing is {@code unknown}, as it would be
   * without the comment.
   */
  private Type contentsOf(Holes.Hole hole) {
    Type type = typer.ofHole(hole);
    Cell cell = Objects.requireNonNull(flow.knowns.cellOf(hole.variable()));
    return type == Type.Primitive.ANY
            && hole.takesAnything()
            && ForwardSlice.of(cell, 1).clues().stream().noneMatch(ForwardSlice.Clue::isDemand)
        ? Type.Primitive.UNKNOWN
        : type;
  }

  private void put(Declaration typedef, Property property) {
    properties
        .computeIfAbsent(typedef, unused -> new LinkedHashMap<>())
        .put(property.name(), property);
  }

  private void add(Declaration declaration, Obj extras) {
    for (PropertySlot slot :
        isTypedef(declaration) ? List.copyOf(extras.slots.values()) : List.<PropertySlot>of()) {
      if (slot.isDefined()) {
        put(declaration, new Property(slot.name, typeIn(slot), !isReliedOn(slot), false, false));
      }
    }
  }

  /**
   * Whether only callers can supply the property, and a function uses it before it has tested
   * anything.
   */
  private boolean isReliedOn(PropertySlot slot) {
    return slot.writes.isEmpty()
        && slot.reads.stream()
            .anyMatch(
                read ->
                    read.is(Code.READ)
                        && read.block().id() == 0
                        && read.operand(0).origin().is(Code.PARAMETER)
                        && read.users().stream()
                            .anyMatch(
                                it ->
                                    it.block().id() == 0
                                        && (it.is(Code.READ) || it.is(Code.CALL))
                                        && it.operand(0) == read));
  }

  private Type typeIn(PropertySlot slot) {
    return typer.generics.closed(typer.ofPlace(slot.stored), List.of());
  }

  /**
   * A literal that is passed or returned as a {@code typedef} shows which members can be absent, or
   * of another kind.
   */
  private void compare(Obj literal) {
    if (!(literal.usedAs instanceof Type.Named named
            && isTypedef(named.declaration())
            && named.declaration().body() instanceof Type.Structure body)
        || !literal.at.is(Kind.OBJECT)
        || !flow.program.unitOf(literal.at).isMigrated()
        || !(literal.at.role() == Role.ARGUMENT || literal.at.parent().is(Kind.RETURN))) {
      return;
    }
    boolean isListed =
        literal.entries == null
            && literal.at.children().stream().noneMatch(it -> it.is(Kind.SPREAD));
    Set<Property> members = new LinkedHashSet<>(body.members().properties());
    members.addAll(properties.getOrDefault(named.declaration(), Map.of()).values());
    for (Property written : members) {
      Property member =
          properties
              .getOrDefault(named.declaration(), Map.of())
              .getOrDefault(written.name(), written);
      PropertySlot slot = literal.provider(member.name());
      boolean isAbsent = slot == null && isListed && !member.optional() && !literal.slots.isEmpty();
      Type type =
          slot != null && isOfOtherKind(slot.stored, member.type())
              ? Types.union(member.type(), typeIn(slot))
              : member.type();
      if (isAbsent || type != member.type()) {
        put(
            named.declaration(),
            new Property(
                member.name(),
                type,
                isAbsent || member.optional(),
                member.readonly(),
                member.method()));
      }
    }
  }

  /** Whether the cell plainly holds one kind of primitive, which the type rules out. */
  private boolean isOfOtherKind(Cell cell, Type written) {
    int sorts = cell.sorts() & Sort.PRESENT;
    return Integer.bitCount(sorts) == 1
        && Sort.within(sorts, Sort.PRIMITIVE)
        && !cell.isAssumed
        && !cell.weakestBasis().certainty.isWeakerThan(Certainty.FLOWED)
        && !Sort.meet(sorts, flow.knowns.admitted(written));
  }

  /**
   * {@code done(error)} shows that a {@code callback} can be called without its later parameters.
   */
  private void countArguments(Op call) {
    if (!call.is(Code.CALL)
        || !call.body().unit().isMigrated()
        || call.arguments().stream().anyMatch(it -> it.is(Code.SPREAD))) {
      return;
    }
    for (Atom callee : flow.frames.cell(call.operand(0)).atoms()) {
      if (callee instanceof Known known
          && known.type() instanceof Type.Named named
          && isTypedef(named.declaration())) {
        fewestArguments.merge(named.declaration(), call.arguments().size(), Math::min);
      }
    }
  }
}
