package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;

/** Names the types that casts spell out again and again. Repairs come after the plan's naming. */
final class CastNames {
  private static final int REPEATS = 3;

  private CastNames() {}

  static List<Trial> find(Choices choices) {
    Map<Type, List<Choice>> byPart = new LinkedHashMap<>();
    for (Choice choice : choices.all()) {
      List<Type> chain = chainOf(choice);
      if (!chain.isEmpty()) {
        parts(chain.get(chain.size() - 1)).stream()
            .filter(CastNames::canBeDeclared)
            .limit(1)
            .forEach(part -> byPart.computeIfAbsent(part, unused -> new ArrayList<>()).add(choice));
      }
    }
    byPart
        .values()
        .removeIf(
            casts ->
                casts.size() < 2 || casts.stream().mapToInt(CastNames::usesOf).sum() < REPEATS);
    return byPart.entrySet().stream().map(it -> named(it.getKey(), it.getValue())).toList();
  }

  /** The types that a cast or a second name asserts; none for any other choice. */
  static List<Type> chainOf(Choice choice) {
    return choice instanceof Choice.Cast cast
        ? cast.chain()
        : choice instanceof Choice.Alias alias ? alias.chain() : List.of();
  }

  /** The same cast or second name, with other types. */
  static Choice withChain(Choice choice, List<Type> chain) {
    return choice instanceof Choice.Alias alias
        ? new Choice.Alias(alias.name(), alias.statement(), alias.uses(), chain)
        : new Choice.Cast(Objects.requireNonNull(choice.node()), chain);
  }

  private static int usesOf(Choice choice) {
    return choice instanceof Choice.Alias alias ? alias.uses().size() : 1;
  }

  private static List<Type> parts(Type type) {
    return type instanceof Type.Intersection all ? all.members() : List.of(type);
  }

  /** A type with members, and nothing that has a meaning only at its place. */
  static boolean canBeDeclared(Type type) {
    return !Kinds.membersOf(type).properties().isEmpty()
        && !Writable.mentionsVariable(type)
        && !Parts.any(type, Type.Opaque.class::isInstance);
  }

  private static Trial named(Type part, List<Choice> casts) {
    List<Node> places = casts.stream().map(it -> Objects.requireNonNull(it.node())).toList();
    Node first = places.get(0);
    Members members = Kinds.membersOf(part);
    String name =
        members.calls().isEmpty()
            ? "with " + members.properties().get(0).name()
            : first.text() + " function";
    InferredDeclaration shape =
        new InferredDeclaration(
            name, Declaration.Form.INTERFACE, new Declaration.Home.Invented(first));
    shape.define(List.of(), part);
    Type named = new Type.Named(shape, List.of());
    List<Choice> shorter = new ArrayList<>();
    for (Choice cast : casts) {
      List<Type> chain = new ArrayList<>(chainOf(cast));
      List<Type> parts =
          parts(chain.remove(chain.size() - 1)).stream()
              .map(it -> it.equals(part) ? named : it)
              .toList();
      chain.add(parts.size() == 1 ? named : new Type.Intersection(parts));
      shorter.add(withChain(cast, chain));
    }
    return new Trial(shorter, places);
  }
}
