package typeshift.internal.infer.effects;

import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.types.Type;

/** The words and notes that findings share. */
final class FaultTexts {
  private FaultTexts() {}

  static String described(RoughType rough, Type type) {
    return rough.sorts(type).stream()
        .map(sort -> (sort.matches("[ao].*") ? "an " : "a ") + sort)
        .collect(Collectors.joining(" or "));
  }

  /**
   * Says that the read goes through an older name for the object than the change did, if it does.
   */
  static @Nullable String aliasNote(Trace trace, ObjectUse read, Source change) {
    Op name = variableOf(read.object());
    Shape birth = name == null ? null : trace.before(name);
    for (ObjectUse use : trace.root.uses) {
      Op other = use.op() == change.via() ? variableOf(use.object()) : null;
      if (name != null
          && other != null
          && !other.symbol().equals(name.symbol())
          && trace.contract == null
          && birth != null
          && !birth.isChanged(read.path())
          && Objects.equals(trace.root.places.get(name), trace.root.places.get(other))) {
        return "`" + name.symbol().name() + "` is `" + other.symbol().name() + "`";
      }
    }
    return null;
  }

  private static @Nullable Op variableOf(Op value) {
    Op op = value;
    while (!op.is(Code.STORE) && !op.operands().isEmpty() && !op.is(Code.CALL)) {
      op = op.operand(0);
    }
    return op.is(Code.STORE) ? op : null;
  }

  static Message explained(Message message, Source cause, String does) {
    Op site = Objects.requireNonNull(cause.site());
    Op via = Objects.requireNonNull(cause.via());
    if (site.body().equals(via.body())) {
      return message.withNote("the code " + does, Place.of(site.node()));
    }
    return message
        .withNote(
            Names.quoted(site.body().node()).replace("this function", "a callback") + " " + does,
            Place.of(site.node()))
        .withNote("it is called", Place.of(via.node()));
  }
}
