package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** Finds the members that are asserted to be there at many uses, and tested at none. */
final class PresentMembers {
  private static final int USES_OF_FIELD = 4;

  /** A shape may describe what callers pass, so it takes more to require a member of it. */
  private static final int USES_OF_PROPERTY = 8;

  private PresentMembers() {}

  static List<CommonCauses.Cure> find(Collection<Choice> assertions, Scene scene) {
    Map<OwnMember, List<Choice>> byMember = new LinkedHashMap<>();
    for (Choice assertion : assertions) {
      if (assertion instanceof Choice.NonNull it && it.node().is(Kind.MEMBER)) {
        Type object = scene.solved(it.node().child(Role.OBJECT));
        OwnMember member = OwnMember.find(object, it.node().text(), scene);
        if (member != null) {
          byMember.computeIfAbsent(member, unused -> new ArrayList<>()).add(assertion);
        }
      }
    }
    byMember.entrySet().removeIf(entry -> entry.getValue().size() < usesNeeded(entry.getKey()));
    Set<String> doubted = byMember.isEmpty() ? Set.of() : doubtedNames(scene);
    List<CommonCauses.Cure> cures = new ArrayList<>();
    byMember.forEach(
        (member, uses) -> {
          Property old = member.property();
          Type present = scene.present(old.type());
          if (Scene.isKnown(present) && !doubted.contains(old.name())) {
            Property required =
                new Property(old.name(), present, false, old.readonly(), old.method());
            cures.add(new CommonCauses.Cure(Fix.slot(member.as(required)), uses));
          }
        });
    return cures;
  }

  private static int usesNeeded(OwnMember member) {
    return member.owner().form() == Declaration.Form.CLASS ? USES_OF_FIELD : USES_OF_PROPERTY;
  }

  /** The members that the code tests, deletes or gives a default anywhere. */
  private static Set<String> doubtedNames(Scene scene) {
    Set<String> names = new HashSet<>();
    for (Unit unit : scene.program().units()) {
      for (Node node : unit.syntax().nodes()) {
        Node parent = node.parent();
        if (node.is(Kind.MEMBER)
            && (Expressions.isTestedForPresence(node)
                || (parent.is(Kind.UNARY) && parent.text().equals("delete")))) {
          names.add(node.text());
        } else if (node.is(Kind.DEFAULTED) && parent.is(Kind.PROPERTY)) {
          names.add(parent.child(Role.KEY).text());
        }
      }
    }
    return names;
  }
}
