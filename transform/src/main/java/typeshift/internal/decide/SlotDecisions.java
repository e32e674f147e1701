package typeshift.internal.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.DecidedTypes;
import typeshift.internal.library.Library;
import typeshift.internal.message.Message;
import typeshift.internal.project.Ruling;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;

/** The decisions about a program, and the slots of its code that they name. */
public final class SlotDecisions {
  /**
   * A decision, with its slot if that is in the code, and not in a type that is yet to be named.
   */
  record Placed(Ruling ruling, Unit unit, @Nullable Node holder) {}

  private static final String REASON = "a reviewer decided so";

  private SlotDecisions() {}

  static List<Placed> in(Program program) {
    List<Placed> all = new ArrayList<>();
    for (Unit unit : program.units()) {
      List<Ruling> decisions = unit.file().steering().decisions();
      if (!decisions.isEmpty() && unit.isMigrated()) {
        Map<String, Node> holders = new SlotNames(unit.syntax()).holders();
        for (Ruling it : decisions) {
          boolean isOnSlot =
              it.action() == Ruling.Action.TYPE || it.action() == Ruling.Action.OPTIONAL;
          Node holder = isOnSlot ? holders.get(it.symbol()) : null;
          if (it.action() != Ruling.Action.LEAVE && (holder == null || !isWritten(holder))) {
            all.add(new Placed(it, unit, holder));
          }
        }
      }
    }
    return all;
  }

  /** The decisions that inference has followed in part, and that the notices then pass over. */
  public static List<Ruling> statedInVain(Program program, Library library, List<Message> notices) {
    return in(program).stream()
        .filter(it -> it.holder() != null && library.decided().of(it.holder()) != null)
        .map(Placed::ruling)
        .filter(it -> notices.stream().anyMatch(it::isPassedOverBy))
        .toList();
  }

  /** An annotation is the later word: it is the decision itself, or a correction of it. */
  private static boolean isWritten(Node holder) {
    Node type = holder.find(Role.TYPE);
    return type != null && !type.source().equals("any");
  }

  /**
   * Hands the decided types to inference, above anything that is written. It must come before the
   * solver. One that names an invented type waits: to state a part of it would change the names.
   *
   * @param resolved the types in which such names have a meaning by now, by their places
   * @param isOnlyRun whether there will be no such run, so that inference must fill those parts in
   */
  public static void state(
      Program program, Library library, Map<Node, Type> resolved, boolean isOnlyRun) {
    for (Placed it : in(program)) {
      Node holder = it.holder();
      if (holder != null && it.ruling().action() == Ruling.Action.TYPE) {
        DecidedTypes.Reading reading =
            library.decided().read(it.ruling().value(), holder, Map.of());
        if (reading.type() != Type.Primitive.ANY && (isOnlyRun || reading.problems().isEmpty())) {
          library.decided().state(holder, reading.type(), REASON);
        }
      }
    }
    resolved.forEach(
        (place, type) -> library.decided().state(place, within(library, type), REASON));
  }

  /** Each library has its own declarations of the global types. */
  private static Type within(Library library, Type type) {
    Type mapped = Parts.map(type, part -> within(library, part));
    if (mapped instanceof Type.Named named
        && named.declaration().home() instanceof Declaration.Home.Global global) {
      Declaration own = library.globalType(global.qualifiedName());
      return own == null ? mapped : new Type.Named(own, named.arguments());
    }
    return mapped;
  }
}
