package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Each computed key gets a cast to a record of what that one use needs. Where the casts of one
 * variable or member can agree, a later pass writes that type once.
 */
record UniformRecords(Scene scene, Claims claims) {
  /** Whether the type is a record, or adds one to another type. */
  static boolean isRecord(Type type) {
    return type instanceof Type.Intersection all
        ? all.members().stream().anyMatch(UniformRecords::isRecord)
        : Kinds.isGlobal(type, "Record");
  }

  List<Trial> find() {
    Map<Object, List<Claim>> byPlace = new LinkedHashMap<>();
    for (Claim claim : claims.all()) {
      if (claim.chain().size() == 1 && isRecord(claim.type())) {
        Node node = claim.node();
        Object place = node.is(Kind.IDENTIFIER) ? scene.program().symbolOf(node) : null;
        byPlace
            .computeIfAbsent(
                place != null ? place : List.of(node.file(), node.source()),
                unused -> new ArrayList<>())
            .add(claim);
      }
    }
    List<Trial> trials = new ArrayList<>();
    for (List<Claim> group : byPlace.values()) {
      Type usual = usual(group);
      group.stream()
          .filter(it -> !it.type().equals(usual))
          .map(it -> new Choice.Cast(it.node(), List.of(usual)))
          .forEach(it -> trials.add(new Trial(List.of(it), List.of(it.node()))));
    }
    return trials;
  }

  /** A read that is used further asks the most of the type, so those decide. */
  private static Type usual(List<Claim> group) {
    Map<Type, Integer> votes = new LinkedHashMap<>();
    for (Claim claim : group) {
      Role role = claim.node().parent().role();
      votes.merge(claim.type(), role == Role.OBJECT || role == Role.CALLEE ? 3 : 1, Integer::sum);
    }
    return Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
