package typeshift.internal.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What inference adds to the project's written declarations, which themselves never change.
 *
 * @param holes the type that was found for each vague part
 * @param properties those that a {@code typedef} lacks, or has too narrow a type for
 * @param fewestArguments of the calls of each {@code callback}; later parameters are optional
 */
public record Fillings(
    Map<Type.Variable, Type> holes,
    Map<Declaration, List<Property>> properties,
    Map<Declaration, Integer> fewestArguments) {
  /** The body as the code has it. A hole that nothing was found for is as written. */
  Type bodyOf(Declaration declaration) {
    Type body = amended(declaration);
    Map<Type.Variable, Type> contents = new HashMap<>();
    collect(body, contents);
    return contents.isEmpty() ? body : Algebras.replace(body, contents);
  }

  private Type amended(Declaration declaration) {
    if (!(declaration.body() instanceof Type.Structure body)
        || !(properties.containsKey(declaration) || fewestArguments.containsKey(declaration))) {
      return declaration.body();
    }
    Members old = body.members();
    Map<String, Property> all = new LinkedHashMap<>();
    old.properties().forEach(it -> all.put(it.name(), it));
    properties.getOrDefault(declaration, List.of()).forEach(it -> all.put(it.name(), it));
    int fewest =
        old.calls().size() == 1
            ? fewestArguments.getOrDefault(declaration, Integer.MAX_VALUE)
            : Integer.MAX_VALUE;
    List<Signature> calls = old.calls().stream().map(it -> optionalFrom(fewest, it)).toList();
    return new Type.Structure(
        new Members(List.copyOf(all.values()), calls, old.constructs(), old.indexes()));
  }

  private static Signature optionalFrom(int position, Signature signature) {
    List<Parameter> parameters = new ArrayList<>(signature.parameters());
    for (int i = position; i < parameters.size(); i++) {
      Parameter it = parameters.get(i);
      parameters.set(i, new Parameter(it.name(), it.type(), !it.rest(), it.rest()));
    }
    return new Signature(
        signature.typeParameters(),
        signature.thisType(),
        List.copyOf(parameters),
        signature.result());
  }

  private void collect(Type type, Map<Type.Variable, Type> contents) {
    if (type instanceof Type.Variable variable && variable.isHole()) {
      Type written = Objects.requireNonNullElse(variable.constraint(), Type.Primitive.ANY);
      contents.put(variable, holes.getOrDefault(variable, written));
    }
    Parts.of(type).forEach(part -> collect(part, contents));
  }
}
