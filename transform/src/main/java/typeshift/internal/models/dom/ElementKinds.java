package typeshift.internal.models.dom;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.library.DomTypes;
import typeshift.internal.solution.Cause;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Tells which kind of element the DOM gives, where its types only say that it is some element. */
final class ElementKinds {

  /** The more general and the more common first. */
  private static final List<String> KINDS =
      Stream.concat(
              Stream.of("Node", "Element"),
              Stream.of(
                      ",Input,Canvas,Form,Select,TextArea,Image,Anchor,Media,Video,Dialog,Template,IFrame,Table,TableRow,Details"
                          .split(",", -1))
                  .map(name -> "HTML" + name + "Element"))
          .toList();

  private static final int MAX_CELLS = 200;

  private final Flow flow;
  private final Set<Cell> waiting = new HashSet<>();

  ElementKinds(Flow flow) {
    this.flow = flow;
  }

  /** A vague element waits until the uses of the value are known; false for any other type. */
  boolean takeOver(Type type, Cell out) {
    List<Type> vague = Types.alternatives(type).stream().filter(DomTypes::isGeneral).toList();
    if (vague.size() != 1 || !waiting.add(out)) {
      return false;
    }
    flow.net.later(Stage.OVERLOAD, out.at, () -> settle(type, vague.get(0), out));
    return true;
  }

  private void settle(Type type, Type vague, Cell out) {
    List<Use> uses = usesOf(out);
    Set<String> names = new TreeSet<>();
    for (Use use : uses) {
      if (use instanceof Use.Member member && flow.knowns.member(vague, member.name()) == null) {
        names.add(member.name());
      }
    }
    boolean isTested =
        uses.stream().anyMatch(it -> it instanceof Use.Tested test && test.kind() != null);
    Type kind = names.isEmpty() || isTested ? null : kindWith(names, vague);
    if (kind == null) {
      flow.emitter.emit(type, out);
      return;
    }
    out.isAssumed = out.holder == Cell.Holder.VALUE;
    out.reason =
        new Cause(
            out.at, "its `" + names.iterator().next() + "` is used, which such an element has");
    boolean mayLack = uses.stream().anyMatch(Use.Probed.class::isInstance);
    flow.emitter.emit(
        mayLack ? Types.union(kind, Types.filter(type, it -> !it.equals(vague))) : kind, out);
  }

  /** The first kind that has the most of the members; null if none has any. */
  private @Nullable Type kindWith(Set<String> names, Type vague) {
    Type best = null;
    long most = 0;
    Set<String> known = new HashSet<>();
    for (String name : KINDS) {
      Type kind = flow.knowns.global(name);
      if (kind instanceof Type.Named && flow.algebra.isAssignable(kind, vague)) {
        List<String> own =
            names.stream().filter(it -> flow.algebra.property(kind, it) != null).toList();
        known.addAll(own);
        best = own.size() > most ? kind : best;
        most = Math.max(most, own.size());
      }
    }
    // A helper that finds all kinds of element has no one kind.
    return most == known.size() ? best : null;
  }

  private static List<Use> usesOf(Cell source) {
    List<Cell> reached = new ArrayList<>(List.of(source));
    Set<Cell> seen = new HashSet<>(reached);
    List<Use> uses = new ArrayList<>();
    for (int i = 0; i < reached.size() && i < MAX_CELLS; i++) {
      uses.addAll(reached.get(i).uses());
      for (Cell.Edge edge : reached.get(i).edges()) {
        if (Sort.meet(edge.mask(), Sort.RECORD) && edge.to().isVacant() && seen.add(edge.to())) {
          reached.add(edge.to());
        }
      }
    }
    return uses;
  }
}
