package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Keeps the {@code any} that a comment states, where inference could offer only {@code unknown} and
 * the uses would each need a cast.
 */
final class MeantAnys {
  private static final int CASTS = 3;

  private final Scene scene;
  private final Claims claims;

  MeantAnys(Scene scene, Claims claims) {
    this.scene = scene;
    this.claims = claims;
  }

  List<Trial> find() {
    List<Trial> trials = new ArrayList<>();
    for (Choice choice : scene.choices().all()) {
      if (choice instanceof Choice.Annotate annotate
          && annotate.type() == Type.Primitive.UNKNOWN
          && annotate.slot().node().is(Kind.PARAMETER)
          && scene.library().isWrittenAny(annotate.slot().node())) {
        Optional.ofNullable(of(annotate.slot())).ifPresent(trials::add);
      }
    }
    return trials;
  }

  private @Nullable Trial of(Slot slot) {
    Node name = slot.node().child(Role.TARGET);
    Symbol parameter = name.is(Kind.IDENTIFIER) ? scene.program().symbolOf(name) : null;
    if (parameter == null) {
      return null;
    }
    List<Choice> changes = new ArrayList<>(List.of(new Choice.Annotate(slot, Type.Primitive.ANY)));
    List<Node> reads = new ArrayList<>(parameter.references());
    for (Node use : parameter.references()) {
      OwnMember field = fieldGiven(use);
      if (field != null && field.property().type() == Type.Primitive.UNKNOWN) {
        changes.add(field.as(Writable.retyped(field.property(), Type.Primitive.ANY)));
        scene.membersNamed(field.property().name()).stream()
            .filter(it -> field.equals(memberAt(it)))
            .forEach(reads::add);
      }
    }
    List<Claim> saved =
        Stream.concat(reads.stream(), reads.stream().flatMap(it -> copiesOf(it).stream()))
            .distinct()
            .map(claims::at)
            .filter(Objects::nonNull)
            .toList();
    return saved.size() < CASTS ? null : Trial.replacing(saved, changes, reads);
  }

  /** The field in {@code this.value = value}. */
  private @Nullable OwnMember fieldGiven(Node value) {
    Node target = value.parent().is(Kind.ASSIGNMENT) ? value.parent().child(Role.TARGET) : value;
    return target.is(Kind.MEMBER) && target.child(Role.OBJECT).is(Kind.THIS)
        ? memberAt(target)
        : null;
  }

  private @Nullable OwnMember memberAt(Node access) {
    return OwnMember.find(scene.solved(access.child(Role.OBJECT)), access.text(), scene);
  }

  /** The uses of the variable that takes its type from the value. */
  private List<Node> copiesOf(Node value) {
    Node name = value.parent().is(Kind.DECLARATOR) ? value.parent().child(Role.TARGET) : value;
    Symbol copy =
        name.is(Kind.IDENTIFIER) && !name.equals(value) ? scene.program().symbolOf(name) : null;
    return copy == null || scene.declared(name) != null ? List.of() : copy.references();
  }
}
