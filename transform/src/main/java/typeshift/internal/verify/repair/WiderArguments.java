package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;

/**
 * Where a cast only turns {@code Promise<unknown>} into {@code Promise<void>}, inference has taken
 * too little for the type argument. The file then says {@code unknown} wherever it had that type.
 */
record WiderArguments(Scene scene, Claims claims) {
  private record Change(SourceFile file, Type.Named from, Type.Named to) {}

  List<Trial> find() {
    Map<Change, List<Claim>> groups = new LinkedHashMap<>();
    for (Claim claim : claims.all()) {
      if (claim.chain().size() == 1
          && scene.present(claim.type()) instanceof Type.Named said
          && scene.present(
                  Objects.requireNonNullElse(scene.declared(claim.node()), claims.seen(claim)))
              instanceof Type.Named seen) {
        Change change =
            isVaguer(seen, said)
                ? new Change(claim.node().file(), said, seen)
                : isVaguer(said, seen) ? new Change(claim.node().file(), seen, said) : null;
        if (change != null) {
          groups.computeIfAbsent(change, unused -> new ArrayList<>()).add(claim);
        }
      }
    }
    List<Trial> trials = new ArrayList<>();
    groups.forEach(
        (change, group) -> Optional.ofNullable(trial(change, group)).ifPresent(trials::add));
    return trials;
  }

  /** Whether the two differ only where the first has {@code unknown}. */
  private static boolean isVaguer(Type.Named one, Type.Named other) {
    List<Type> own = one.arguments();
    return !one.equals(other)
        && one.declaration().equals(other.declaration())
        && own.size() == other.arguments().size()
        && IntStream.range(0, own.size())
            .allMatch(
                i ->
                    own.get(i) == Type.Primitive.UNKNOWN
                        || own.get(i).equals(other.arguments().get(i)));
  }

  /** Null where a person has written the narrower type. */
  private @Nullable Trial trial(Change change, List<Claim> group) {
    List<Choice> changes = new ArrayList<>();
    List<Node> places = new ArrayList<>();
    for (Choice choice : scene.choices().in(change.file())) {
      Choice other = changed(choice, change);
      Node node = Objects.requireNonNull(choice.node());
      if (!other.equals(choice) && group.stream().noneMatch(it -> it.node().equals(node))) {
        Type written =
            node.kind().isFunction()
                ? scene.library().writtenResult(node)
                : scene.library().written(node);
        if (written != null && Kinds.mentions(written, change.from()::equals)) {
          return null;
        }
        changes.add(other);
        places.add(node);
      }
    }
    return changes.isEmpty() ? null : Trial.replacing(group, changes, places);
  }

  private Choice changed(Choice choice, Change change) {
    if (choice instanceof Choice.Cast cast) {
      return new Choice.Cast(
          cast.node(), cast.chain().stream().map(it -> changed(it, change)).toList());
    } else if (choice instanceof Choice.Annotate it && it.type() != null) {
      boolean makesIt =
          it.slot().part() == Slot.Part.TYPE_ARGUMENTS
              && it.type().equals(Kinds.tuple(change.from().arguments()));
      return new Choice.Annotate(
          it.slot(), makesIt ? Kinds.tuple(change.to().arguments()) : changed(it.type(), change));
    }
    return choice;
  }

  private static Type changed(Type type, Change change) {
    return type.equals(change.from()) ? change.to() : Parts.map(type, it -> changed(it, change));
  }
}
