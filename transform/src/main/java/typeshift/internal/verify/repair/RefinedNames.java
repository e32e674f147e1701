package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** Declares each {@code Node & { x: number }} that is written more than once, or is long. */
final class RefinedNames {
  private static final int LONGEST_LIST = 20;

  private final Map<Type, List<Choice>> users = new LinkedHashMap<>();

  private RefinedNames() {}

  static List<Trial> find(Choices choices) {
    RefinedNames names = new RefinedNames();
    for (Choice choice : choices.all()) {
      Type type = typeIn(choice);
      if (type != null && isRefined(type)) {
        names.users.computeIfAbsent(type, unused -> new ArrayList<>()).add(choice);
      }
    }
    return names.users.entrySet().stream()
        .filter(it -> it.getValue().size() > 1 || membersOf(it.getKey()).size() > 2)
        .filter(it -> it.getValue().stream().anyMatch(choice -> choice.node() != null))
        .map(it -> named(it.getKey(), it.getValue()))
        .toList();
  }

  private static @Nullable Type typeIn(Choice choice) {
    if (choice instanceof Choice.Annotate annotate) {
      return annotate.slot().part() == Slot.Part.VALUE ? annotate.type() : null;
    }
    if (choice instanceof Choice.Member member) {
      return member.property().type();
    }
    List<Type> chain = CastNames.chainOf(choice);
    return chain.size() == 1 ? chain.get(0) : null;
  }

  private static boolean isRefined(Type type) {
    return type instanceof Type.Intersection both
        && both.members().size() == 2
        && both.members().get(0) instanceof Type.Named base
        && base.declaration().form() != Declaration.Form.ALIAS
        && Casts.listsProperties(both.members().get(1))
        && CastNames.canBeDeclared(both.members().get(1))
        && !Writable.mentionsVariable(base);
  }

  private static List<Property> membersOf(Type refined) {
    return Kinds.membersOf(Parts.of(refined).get(1)).properties();
  }

  private static Trial named(Type refined, List<Choice> choices) {
    Type.Named base = (Type.Named) Parts.of(refined).get(0);
    List<Node> places = choices.stream().map(Choice::node).filter(Objects::nonNull).toList();
    InferredDeclaration shape =
        new InferredDeclaration(
            nameFor(base.declaration().name(), membersOf(refined)),
            Declaration.Form.INTERFACE,
            new Declaration.Home.Invented(places.get(0)));
    shape.define(List.of(base), Parts.of(refined).get(1));
    Type named = new Type.Named(shape, List.of());
    return new Trial(choices.stream().map(it -> with(it, named)).toList(), places);
  }

  /** {@code NodeWithXY}, or {@code FullNode} where the list would be long. */
  private static String nameFor(String base, List<Property> members) {
    String list =
        members.stream()
            .map(it -> it.name().replaceAll("[^A-Za-z0-9]", ""))
            .filter(it -> !it.isEmpty())
            .map(it -> Character.toUpperCase(it.charAt(0)) + it.substring(1))
            .collect(Collectors.joining());
    return members.size() > 3 || list.length() > LONGEST_LIST || !list.matches(".*[A-Za-z]")
        ? "Full" + Character.toUpperCase(base.charAt(0)) + base.substring(1)
        : base + "With" + list;
  }

  private static Choice with(Choice choice, Type type) {
    if (choice instanceof Choice.Annotate annotate) {
      return new Choice.Annotate(annotate.slot(), type);
    }
    if (choice instanceof Choice.Member member) {
      return new Choice.Member(
          member.owner(), Writable.retyped(member.property(), type), member.isStatic());
    }
    return CastNames.withChain(choice, List.of(type));
  }
}
