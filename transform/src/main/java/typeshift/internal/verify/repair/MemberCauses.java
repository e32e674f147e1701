package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Finds the members that are asserted alike at many uses, and hardly ever tested. */
final class MemberCauses {
  private static final int USES_OF_FIELD = 4;

  /** A shape may describe what callers pass, so it takes more to narrow a member of it. */
  private static final int USES_OF_PROPERTY = 6;

  /** What the code does with one member. */
  private static final class Uses {
    final List<Choice> assertions = new ArrayList<>();
    int testsOfPresence;
    int testsOfKind;
  }

  private final Scene scene;
  private final Map<OwnMember, Uses> byMember = new LinkedHashMap<>();

  private MemberCauses(Scene scene) {
    this.scene = scene;
  }

  static List<CommonCauses.Cure> find(Collection<Choice> assertions, Scene scene) {
    MemberCauses causes = new MemberCauses(scene);
    causes.group(assertions);
    causes.countTests();
    List<CommonCauses.Cure> cures = new ArrayList<>();
    causes.byMember.forEach((member, uses) -> causes.cure(member, uses, cures));
    return cures;
  }

  private void group(Collection<Choice> assertions) {
    for (Choice assertion : assertions) {
      OwnMember member = memberAt(Objects.requireNonNull(assertion.node()));
      if (member != null) {
        byMember.computeIfAbsent(member, unused -> new Uses()).assertions.add(assertion);
      }
    }
    byMember
        .entrySet()
        .removeIf(entry -> entry.getValue().assertions.size() < usesNeeded(entry.getKey()));
  }

  private static int usesNeeded(OwnMember member) {
    return member.owner().form() == Declaration.Form.CLASS ? USES_OF_FIELD : USES_OF_PROPERTY;
  }

  private @Nullable OwnMember memberAt(Node access) {
    if (!access.is(Kind.MEMBER)) {
      return null;
    }
    Node object = access.child(Role.OBJECT);
    Type cast = scene.written(Slot.cast(object));
    return OwnMember.find(cast != null ? cast : scene.solved(object), access.text(), scene);
  }

  private void countTests() {
    Set<String> names = new HashSet<>();
    byMember.keySet().forEach(member -> names.add(member.property().name()));
    for (Unit unit : names.isEmpty() ? List.<Unit>of() : scene.program().units()) {
      for (Node node : unit.syntax().nodes(Kind.MEMBER)) {
        Uses uses = names.contains(node.text()) ? byMember.get(memberAt(node)) : null;
        if (uses != null) {
          boolean isDeleted = node.parent().is(Kind.UNARY) && node.parent().text().equals("delete");
          uses.testsOfPresence += isDeleted || Expressions.isTestedForPresence(node) ? 1 : 0;
          uses.testsOfKind += Expressions.isAskedItsKind(node) ? 1 : 0;
        }
      }
    }
  }

  private void cure(OwnMember member, Uses uses, List<CommonCauses.Cure> cures) {
    Property old = member.property();
    boolean isPresent = CommonCauses.outweighs(uses.assertions.size(), uses.testsOfPresence);
    Type common = uses.testsOfKind == 0 ? CommonCauses.common(uses.assertions, scene) : null;
    List<Choice> cured =
        uses.assertions.stream()
            .filter(it -> it instanceof Choice.NonNull ? isPresent : common != null)
            .toList();
    Type present = common != null ? common : scene.present(old.type());
    if (cured.size() >= usesNeeded(member) && Scene.isKnown(present) && !old.method()) {
      Type type =
          isPresent ? present : Types.union(present, Types.filter(old.type(), Kinds::isNullish));
      Property narrower =
          new Property(old.name(), type, old.optional() && !isPresent, old.readonly(), false);
      cures.add(new CommonCauses.Cure(Fix.slot(member.as(narrower)), cured));
    }
  }
}
