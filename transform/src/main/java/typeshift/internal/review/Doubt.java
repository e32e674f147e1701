package typeshift.internal.review;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.decide.SlotNames;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Type;

/** A place that tsc does not vouch for. A {@code !} asserts no type. */
record Doubt(Sort sort, Node node, @Nullable Type asserted, boolean isNonNull) {
  /** What is written there. */
  enum Sort {
    CAST,
    ANY,
    ASSUMED
  }

  /** Those that are planned, and those that are written already. */
  static List<Doubt> allIn(Facts facts, Choices choices) {
    List<Doubt> all = new ArrayList<>();
    for (Choice choice : choices.all()) {
      if (choice instanceof Choice.NonNull it) {
        all.add(new Doubt(Sort.CAST, it.node(), null, true));
      } else if (choice instanceof Choice.Cast it && !it.chain().isEmpty()) {
        boolean isAssumed = facts.solution().isAssumed(it.node());
        if (!isAssumed || it.node().role() == Role.VALUE) {
          Type last = it.chain().get(it.chain().size() - 1);
          all.add(new Doubt(isAssumed ? Sort.ASSUMED : Sort.CAST, it.node(), last, false));
        }
      } else if (choice instanceof Choice.Alias it) {
        Type last = it.chain().isEmpty() ? null : it.chain().get(it.chain().size() - 1);
        all.add(new Doubt(Sort.CAST, it.node(), last, last == null));
      } else if (choice instanceof Choice.Annotate it && it.type() != null) {
        Node value = it.node().is(Kind.DECLARATOR) ? it.node().find(Role.VALUE) : null;
        if (Kinds.mentions(it.type(), Type.Primitive.ANY::equals)) {
          all.add(new Doubt(Sort.ANY, it.node(), null, false));
        } else if (value != null && facts.solution().isAssumed(value)) {
          all.add(new Doubt(Sort.ASSUMED, value, it.type(), false));
        }
      }
    }
    for (Unit unit : facts.program().units()) {
      if (unit.isMigrated() && unit.syntax().dialect().isTypeScript()) {
        addWritten(unit.syntax(), facts, all);
        if (unit.file().steering().reopened() != null) {
          addWrittenAnys(unit.syntax(), facts, all);
        }
      }
    }
    return all;
  }

  /** The assertions that an earlier run wrote. */
  private static void addWritten(SourceFile file, Facts facts, List<Doubt> all) {
    file.nodes(Kind.NON_NULL)
        .forEach(it -> all.add(new Doubt(Sort.CAST, it.child(Role.VALUE), null, true)));
    for (Node cast : file.nodes(Kind.AS)) {
      if (!cast.parent().is(Kind.AS) && !cast.child(Role.TYPE).text().equals("const")) {
        all.add(new Doubt(Sort.CAST, SlotNames.bare(cast), facts.library().written(cast), false));
      }
    }
  }

  /** Those that hold the place of a stale type are among the choices. */
  private static void addWrittenAnys(SourceFile file, Facts facts, List<Doubt> all) {
    file.nodes(Kind.KEYWORD_TYPE).stream()
        .filter(it -> it.text().equals("any"))
        .map(it -> it.enclosing(type -> type.role() == Role.TYPE && isSlot(type.parent())).parent())
        .filter(it -> isSlot(it) && !facts.program().reopens(it))
        .distinct()
        .forEach(it -> all.add(new Doubt(Sort.ANY, it, null, false)));
  }

  private static boolean isSlot(Node node) {
    return node.is(Kind.DECLARATOR)
        || (node.kind().isFunction() && node.find(Role.BODY) != null)
        || (node.is(Kind.PARAMETER) && isSlot(node.parent().parent()));
  }
}
