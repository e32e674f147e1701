package typeshift.internal.plan.naming;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Spells types so that those which say the same are spelled alike, in whatever order they list. */
final class TypeKeys {
  private static final int MAX_DEPTH = 6;

  private final Function<Type.Named, Type> meaning;
  private final Map<Declaration, Integer> numbers = new HashMap<>();
  private final Spelling spelling = new Spelling(it -> "#" + numberOf(it));

  /** The function says what a name stands for; it gives most of them back. */
  TypeKeys(Function<Type.Named, Type> meaning) {
    this.meaning = meaning;
  }

  private int numberOf(Declaration declaration) {
    return numbers.computeIfAbsent(declaration, unused -> numbers.size());
  }

  String of(Type type) {
    return of(type, 0);
  }

  private String of(Type written, int depth) {
    if (depth > MAX_DEPTH) {
      return spelling.spell(written);
    }
    Type type = written instanceof Type.Named named ? meaning.apply(named) : written;
    Function<Type, String> inner = it -> of(it, depth + 1);
    if (type instanceof Type.Named named) {
      return "#" + numberOf(named.declaration()) + named.arguments().stream().map(inner).toList();
    } else if (type instanceof Type.Union union) {
      Set<String> members = union.members().stream().map(inner).collect(Collectors.toSet());
      return members.size() == 1 ? members.iterator().next() : "|" + new TreeSet<>(members);
    } else if (type instanceof Type.ArrayOf array) {
      return (array.readonly() ? "readonly[" : "[") + inner.apply(array.element()) + "]";
    } else if (type instanceof Type.Structure structure) {
      return of(structure.members(), inner);
    }
    return spelling.spell(type);
  }

  private String of(Members members, Function<Type, String> inner) {
    Set<String> properties = new TreeSet<>();
    for (Property it : members.properties()) {
      properties.add(
          List.of(it.name(), it.optional(), it.readonly(), inner.apply(it.type())).toString());
    }
    return List.of(
            properties,
            members.calls().stream().map(it -> of(it, inner)).toList(),
            members.constructs().stream().map(it -> of(it, inner)).toList(),
            members.indexes().stream()
                .map(it -> List.of(inner.apply(it.key()), inner.apply(it.value())))
                .toList())
        .toString();
  }

  private String of(Signature signature, Function<Type, String> inner) {
    if (!signature.typeParameters().isEmpty()) {
      return spelling.spell(Types.function(signature));
    }
    Type self = signature.thisType();
    return List.of(
            self == null ? "" : inner.apply(self),
            signature.parameters().stream()
                .map(it -> List.of(it.optional(), it.rest(), inner.apply(it.type())))
                .toList(),
            inner.apply(signature.result()))
        .toString();
  }
}
