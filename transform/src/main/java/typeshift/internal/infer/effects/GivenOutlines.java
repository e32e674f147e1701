package typeshift.internal.infer.effects;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Value;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/**
 * The outlines of values that a body does not make, from their written types or from the callers.
 */
record GivenOutlines(Traces traces) {
  /** What the callers' literals have, for a parameter that its function leaves as it is. */
  Outline passed(Op value, Outline known) {
    Op parameter = traces.graph.origins.plain(value);
    List<Op> origins =
        parameter.is(Code.PARAMETER) ? traces.graph.origins.of(parameter) : List.of();
    TrackedObject root = traces.roots.holding(parameter);
    boolean isAsMade =
        root != null
            && root.uses.stream().noneMatch(ObjectUse::isChange)
            && !origins.isEmpty()
            && origins.stream().allMatch(it -> it.is(Code.NEW_OBJECT));
    return isAsMade ? Outlines.joined(origins, it -> traces.outlines.of(it, null)).open() : known;
  }

  /** The properties that the author's type gives a parameter or a cast; or else what is known. */
  Outline written(Op value, Outline known) {
    Op op = traces.graph.origins.plain(value);
    Type type =
        op.is(Code.PARAMETER) || op.is(Code.ASSUME)
            ? traces.index.library.written(op.node())
            : null;
    Algebra algebra = traces.index.library.algebra();
    Type body = type == null ? Type.Primitive.ANY : algebra.unfold(type);
    if (!(body instanceof Type.Named || body instanceof Type.Structure)) {
      return known;
    }
    Members members = algebra.members(body);
    Map<String, Outline.Field> fields = new LinkedHashMap<>();
    for (Property property : members.properties()) {
      Value member = new Value(op, Value.Form.MEMBER, property.name());
      fields.put(property.name(), new Outline.Field(List.of(member), property.optional(), true));
    }
    boolean isData = members.properties().stream().noneMatch(Property::method);
    return isData && members.indexes().isEmpty()
        ? new Outline(fields, true, known.isFresh(), true)
        : known;
  }
}
