package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Targets;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Gives a key that is only ever one of a few strings their union, as {@code side: "left" |
 * "right"}, where it or its object would be cast for {@code box[side]}.
 */
final class LiteralKeys {
  private static final int MOST_STRINGS = 6;
  private static final int MOST_CONDUITS = 6;

  private final Conduits conduits;
  private final Set<Conduit> sources = new LinkedHashSet<>();
  private final Set<Type> strings = new LinkedHashSet<>();

  private LiteralKeys(Conduits conduits) {
    this.conduits = conduits;
  }

  static List<Trial> find(Claims claims, Conduits conduits) {
    Map<Conduit, List<Claim>> byKey = new LinkedHashMap<>();
    for (Claim claim : claims.all()) {
      Node lookup = claim.node().withParentheses().parent();
      Node key = claim.isCast() && lookup.is(Kind.INDEX) ? lookup.child(Role.KEY) : null;
      Conduit conduit = key != null && key.is(Kind.IDENTIFIER) ? conduits.readBy(key) : null;
      if (conduit != null) {
        byKey.computeIfAbsent(conduit, unused -> new ArrayList<>()).add(claim);
      }
    }
    List<Trial> trials = new ArrayList<>();
    byKey.forEach(
        (key, group) -> {
          LiteralKeys keys = new LiteralKeys(conduits);
          if (keys.collect(key) && !keys.strings.isEmpty()) {
            trials.add(keys.trial(group));
          }
        });
    return trials;
  }

  /** False if the conduit can hold anything else. */
  private boolean collect(@Nullable Conduit conduit) {
    if (conduit == null
        || conduit.isOpen()
        || conduit.mayGetNothing()
        || conduit.holder().type() != Type.Primitive.STRING
        || conduit.reads().stream().anyMatch(Targets::isAssigned)) {
      return false;
    } else if (!sources.add(conduit)) {
      return true;
    }
    return sources.size() <= MOST_CONDUITS
        && conduit.values().stream()
            .flatMap(it -> SyntaxQuestions.outcomes(it).stream())
            .allMatch(it -> it.is(Kind.STRING) ? add(it) : collect(conduits.readBy(it)));
  }

  private boolean add(Node string) {
    strings.add(new Type.Literal(Type.Primitive.STRING, string.text()));
    return strings.size() <= MOST_STRINGS;
  }

  private Trial trial(List<Claim> group) {
    Type union = Types.union(List.copyOf(strings));
    List<Choice> changes = new ArrayList<>();
    List<Node> places = new ArrayList<>();
    for (Conduit source : sources) {
      changes.addAll(source.holder().as(union).repairs());
      places.addAll(source.reads());
      places.addAll(source.values());
    }
    return Trial.replacing(group, changes, places);
  }
}
