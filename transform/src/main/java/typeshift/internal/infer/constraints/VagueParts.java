package typeshift.internal.infer.constraints;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Leaves to inference the parts of a comment's type that say nothing, such as the {@code Object} of
 * {@code Promise<Object[]>}.
 */
record VagueParts(KnownAtoms knowns, Emitter emitter, Node at, Op op) {
  /**
   * Whether the type says no more than "an array", "a promise" or "a function", so that the values
   * themselves say it better.
   */
  static boolean saysOnlyKind(Type type) {
    boolean isKind =
        (type instanceof Type.ArrayOf array && !array.readonly())
            || KnownAtoms.isGlobal(type, "Promise")
            || isFunction(type);
    List<Type> parts = isKind ? Parts.of(type) : List.of();
    return !parts.isEmpty()
        && parts.stream()
            .allMatch(it -> it == Type.Primitive.ANY || Written.isVague(it) || saysOnlyKind(it));
  }

  private static boolean isFunction(Type type) {
    return type instanceof Type.Structure it
        && it.members().properties().isEmpty()
        && it.members().calls().size() == 1
        && it.members().calls().get(0).typeParameters().isEmpty();
  }

  /** The type with a new cell for each vague part inside it. */
  Type opened(Type type) {
    if (type instanceof Type.ArrayOf array) {
      return new Type.ArrayOf(part(array.element()), array.readonly());
    } else if (type instanceof Type.Tuple tuple) {
      return new Type.Tuple(
          tuple.elements().stream()
              .map(
                  it ->
                      it.rest()
                          ? it
                          : new Parameter(it.name(), part(it.type()), it.optional(), false))
              .toList(),
          tuple.readonly());
    } else if (type instanceof Type.Union union) {
      return Types.union(union.members().stream().map(this::opened).toList());
    } else if (type instanceof Type.Named named
        && !named.arguments().isEmpty()
        && !named.declaration().name().contains("Itera")
        && named.declaration().home() instanceof Declaration.Home.Global) {
      // The keys of a weak collection are meant to be any object.
      boolean hasKeys = named.declaration().name().startsWith("Weak");
      return new Type.Named(
          named.declaration(),
          IntStream.range(0, named.arguments().size())
              .mapToObj(
                  i ->
                      i == 0 && hasKeys
                          ? emitter.opened(named.arguments().get(i), at)
                          : part(named.arguments().get(i)))
              .toList());
    } else if (type instanceof Type.Structure record && Written.isRecord(record.members())) {
      // Its own vague members are left to the object that it describes.
      return Parts.map(record, it -> it == Type.Primitive.ANY ? it : opened(it));
    } else if (isFunction(type)) {
      Signature old = ((Type.Structure) type).members().calls().get(0);
      List<Parameter> parameters =
          old.parameters().stream()
              .map(
                  it ->
                      it.rest()
                          ? it
                          : new Parameter(it.name(), part(it.type()), it.optional(), false))
              .toList();
      return Types.function(
          new Signature(
              List.of(),
              old.thisType(),
              parameters,
              old.result() == Type.Primitive.ANY ? Type.Primitive.UNKNOWN : part(old.result())));
    }
    return emitter.opened(type, at);
  }

  private Type part(Type type) {
    if (Written.isVague(type)) {
      Type hole = emitter.opened(Type.Primitive.ANY, at);
      Objects.requireNonNull(knowns.cellOf(hole))
          .use(new Use.Expects(op, type, type == Type.Primitive.OBJECT));
      return hole;
    } else if (type instanceof Type.Structure record && Written.isRecord(record.members())) {
      return Parts.map(record, this::part);
    }
    return opened(type);
  }
}
