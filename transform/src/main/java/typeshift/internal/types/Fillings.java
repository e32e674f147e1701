package typeshift.internal.types;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What inference adds to the project's written declarations, which themselves never change.
 *
 * @param holes the type that was found for each vague part
 * @param added the properties that the code uses and a {@code typedef} lacks
 */
public record Fillings(Map<Type.Variable, Type> holes, Map<Declaration, List<Property>> added) {
  /** The body with its further properties. A hole that nothing was found for is as written. */
  Type bodyOf(Declaration declaration) {
    Map<Type.Variable, Type> contents = new HashMap<>();
    collect(declaration.body(), contents);
    Type body =
        contents.isEmpty() ? declaration.body() : Algebras.replace(declaration.body(), contents);
    List<Property> more = added.getOrDefault(declaration, List.of());
    if (more.isEmpty() || !(body instanceof Type.Structure structure)) {
      return body;
    }
    Members old = structure.members();
    return new Type.Structure(
        new Members(
            Stream.concat(old.properties().stream(), more.stream()).toList(),
            old.calls(),
            old.constructs(),
            old.indexes()));
  }

  private void collect(Type type, Map<Type.Variable, Type> contents) {
    if (type instanceof Type.Variable variable && variable.isHole()) {
      Type written = Objects.requireNonNullElse(variable.constraint(), Type.Primitive.ANY);
      contents.put(variable, holes.getOrDefault(variable, written));
    }
    Parts.of(type).forEach(part -> collect(part, contents));
  }
}
