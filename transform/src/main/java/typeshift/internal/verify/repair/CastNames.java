package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    Map<Type, List<Choice.Cast>> byPart = new LinkedHashMap<>();
    for (Choice choice : choices.all()) {
      if (choice instanceof Choice.Cast cast && !cast.chain().isEmpty()) {
        parts(cast.chain().get(cast.chain().size() - 1)).stream()
            .filter(CastNames::canBeDeclared)
            .limit(1)
            .forEach(part -> byPart.computeIfAbsent(part, unused -> new ArrayList<>()).add(cast));
      }
    }
    byPart.values().removeIf(casts -> casts.size() < REPEATS);
    return byPart.entrySet().stream().map(it -> named(it.getKey(), it.getValue())).toList();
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

  private static Trial named(Type part, List<Choice.Cast> casts) {
    Node first = casts.get(0).node();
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
    for (Choice.Cast cast : casts) {
      List<Type> chain = new ArrayList<>(cast.chain());
      List<Type> parts =
          parts(chain.remove(chain.size() - 1)).stream()
              .map(it -> it.equals(part) ? named : it)
              .toList();
      chain.add(parts.size() == 1 ? named : new Type.Intersection(parts));
      shorter.add(new Choice.Cast(cast.node(), chain));
    }
    return new Trial(shorter, casts.stream().map(Choice.Cast::node).toList());
  }
}
