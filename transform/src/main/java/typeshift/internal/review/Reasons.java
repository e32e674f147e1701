package typeshift.internal.review;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;

/**
 * Looks up why a thing has its type: in inference's causes, and in the errors that were repaired.
 */
final class Reasons {
  /** How many uses of a member's name are tried, since a common one has thousands. */
  private static final int CANDIDATES = 300;

  private final Solution solution;
  private final Originals originals;
  private final Choices choices;
  private final Map<String, Declaration> printed;
  private final Map<String, List<Node>> usesByName = new HashMap<>();

  /** What each function does to the shape of an argument, by the place of the parameter. */
  private final Map<Place, String> effects = new HashMap<>();

  /** By node, or by a declaration and the name of its member. */
  private final Map<Object, Set<String>> repairs = new HashMap<>();

  Reasons(Stages stages, Originals originals) {
    this.solution = stages.solution();
    this.originals = originals;
    Plan plan = stages.verdict().plan();
    this.printed = plan.names();
    this.choices = plan.choices();
    solution.shapes().mutations().forEach(it -> effects.put(it.place(), it.text()));
    for (Choice choice : plan.choices().all()) {
      String error = stages.verdict().repairReasons().get(choice.key());
      Object subject =
          choice instanceof Choice.Member member
              ? List.of(member.owner(), member.property().name())
              : choice.node();
      if (error != null && subject != null) {
        repairs.computeIfAbsent(subject, unused -> new LinkedHashSet<>()).add(error);
      }
    }
    for (Unit unit : stages.program().units()) {
      for (Node node : unit.syntax().nodes()) {
        String name = memberUsedBy(node);
        if (name != null) {
          usesByName.computeIfAbsent(name, unused -> new ArrayList<>()).add(node);
        }
      }
    }
  }

  /** The member that an access or a part of a literal names; a symbol's name is in brackets. */
  private static @Nullable String memberUsedBy(Node node) {
    Node key = node.find(Role.KEY);
    return key != null && (isAccess(node) || node.parent().is(Kind.OBJECT)) ? nameOf(key) : null;
  }

  static String nameOf(Node key) {
    Node inner = key.is(Kind.COMPUTED_KEY) ? key.child(Role.VALUE) : key;
    return inner.is(Kind.IDENTIFIER) || inner.is(Kind.MEMBER)
        ? "[" + inner.text() + "]"
        : inner.text();
  }

  private static boolean isAccess(Node node) {
    return node.is(Kind.MEMBER) || node.is(Kind.INDEX);
  }

  /** The causes of a node's type, and then the repairs of the choice that the owner stands for. */
  List<Message.Note> of(Node node, Object owner) {
    List<Message.Note> notes = new ArrayList<>(effectOn(node));
    notes.addAll(causes(node, solution, originals));
    notes.addAll(repairsOf(owner));
    return notes.stream().distinct().toList();
  }

  static List<Message.Note> causes(Node node, Solution solution, Originals originals) {
    List<Message.Note> notes = new ArrayList<>();
    for (Cause cause : solution.causesOf(node)) {
      String hedge = cause.certainty() == Certainty.GUESSED ? "a guess: " : "";
      notes.add(new Message.Note(hedge + cause.text(), originals.placeOf(cause.at())));
    }
    return notes;
  }

  private List<Message.Note> effectOn(Node name) {
    String effect = name.parent().is(Kind.PARAMETER) ? effects.get(Place.of(name)) : null;
    return effect == null ? List.of() : List.of(new Message.Note(effect, originals.placeOf(name)));
  }

  /** Why a function is generic, or asserts or tests an argument: its parameters decide that. */
  List<Message.Note> ofSignature(Node function) {
    List<Message.Note> notes = new ArrayList<>();
    for (Node parameter : function.parameters()) {
      Node name = parameter.child(Role.TARGET);
      Type type = choices.typeOn(Slot.value(parameter));
      boolean isGeneric = type != null && Parts.any(type, Type.Variable.class::isInstance);
      notes.addAll(isGeneric ? of(name, parameter) : effectOn(name));
    }
    return notes.isEmpty() ? of(function, function) : notes;
  }

  List<Message.Note> repairsOf(Object owner) {
    return repairs.getOrDefault(owner, Set.of()).stream()
        .map(error -> new Message.Note("chosen to repair this error of tsc: " + error, null))
        .toList();
  }

  /**
   * The reasons for a member of a printed interface or class, from a place that sets or reads it.
   */
  List<Message.Note> ofMember(String holder, String name) {
    List<Node> uses = usesByName.getOrDefault(name, List.of());
    Node found = null;
    Object key = holder;
    for (Node use : uses.subList(0, Math.min(uses.size(), CANDIDATES))) {
      Declaration owner =
          named(solution.typeAt(isAccess(use) ? use.child(Role.OBJECT) : use.parent()), holder);
      if (owner != null && (found == null || sets(use))) {
        found = use;
        key = List.of(owner, name);
        if (sets(use)) {
          break;
        }
      }
    }
    if (found == null) {
      return List.of();
    }
    List<Message.Note> notes = new ArrayList<>();
    notes.add(
        new Message.Note(
            "`" + name + "` is " + (sets(found) ? "set" : "read") + " here",
            originals.placeOf(found)));
    notes.addAll(of(valueOf(found), key));
    return notes;
  }

  private static boolean sets(Node use) {
    return !isAccess(use) || (use.role() == Role.TARGET && use.parent().is(Kind.ASSIGNMENT));
  }

  private static Node valueOf(Node use) {
    Node holder = isAccess(use) && sets(use) ? use.parent() : use;
    return Objects.requireNonNullElse(holder.find(Role.VALUE), use);
  }

  /** The declaration that is printed under the name, if the type is an instance of it. */
  private @Nullable Declaration named(Type type, String name) {
    if (type instanceof Type.Named named) {
      Declaration declaration = named.declaration();
      boolean isIt =
          printed.containsKey(name)
              ? printed.get(name) == declaration
              : declaration.name().equals(name);
      return isIt ? declaration : null;
    }
    if (type instanceof Type.Union || type instanceof Type.Intersection) {
      return Parts.of(type).stream()
          .map(part -> named(part, name))
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(null);
    }
    return null;
  }
}
