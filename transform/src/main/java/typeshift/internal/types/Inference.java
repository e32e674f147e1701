package typeshift.internal.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds what the variables of a pattern stand for in a type. */
final class Inference {
  private static final int MAX_DEPTH = 6;
  private static final int MAX_STEPS = 4000;
  private static final int MANY_MEMBERS = 16;

  private final Engine engine;
  private final Map<Type.Variable, List<Type>> found = new LinkedHashMap<>();
  private int depth;
  private int steps;

  /** Whether the members of a large type are being matched, whose own are then left alone. */
  private boolean isInsideLarge;

  private Inference(Engine engine) {
    this.engine = engine;
  }

  /** A variable that nothing matches is its constraint, or else {@code unknown}. */
  static Map<Type.Variable, Type> run(
      Engine engine, List<Type.Variable> variables, Type source, Type pattern) {
    if (variables.isEmpty()) {
      return Map.of();
    }
    boolean tellsNothing = source == Type.Primitive.ANY && !(pattern instanceof Type.Variable);
    Map<Type.Variable, Type> result =
        matched(engine, variables, tellsNothing ? List.of() : List.of(source), List.of(pattern));
    for (Type.Variable it : variables) {
      result.putIfAbsent(it, Objects.requireNonNullElse(it.constraint(), Type.Primitive.UNKNOWN));
    }
    return result;
  }

  /** Only the variables that something matches. */
  static Map<Type.Variable, Type> matched(
      Engine engine, List<Type.Variable> variables, List<Type> sources, List<Type> patterns) {
    Inference inference = new Inference(engine);
    variables.forEach(variable -> inference.found.put(variable, new ArrayList<>()));
    for (int i = 0; i < Math.min(sources.size(), patterns.size()); i++) {
      inference.match(sources.get(i), patterns.get(i));
    }
    Map<Type.Variable, Type> result = new LinkedHashMap<>();
    inference.found.forEach(
        (variable, types) -> {
          if (!types.isEmpty()) {
            result.put(variable, Types.union(types));
          }
        });
    return result;
  }

  private boolean isWanted(Type type) {
    return type instanceof Type.Variable variable && found.containsKey(variable);
  }

  private void match(@Nullable Type source, @Nullable Type pattern) {
    if (source == null || pattern == null || depth > MAX_DEPTH || ++steps > MAX_STEPS) {
      return;
    }
    List<Type> candidates = pattern instanceof Type.Variable it ? found.get(it) : null;
    if (candidates != null) {
      candidates.add(source);
    } else if (Parts.any(pattern, this::isWanted) && !matchArguments(source, pattern)) {
      depth++;
      matchReduced(engine.evaluator.reduce(source), engine.evaluator.reduce(pattern));
      depth--;
    }
  }

  private boolean matchArguments(@Nullable Type source, Type pattern) {
    if (source instanceof Type.Named given
        && pattern instanceof Type.Named wanted
        && given.declaration() == wanted.declaration()) {
      for (int i = 0; i < Math.min(given.arguments().size(), wanted.arguments().size()); i++) {
        match(given.arguments().get(i), wanted.arguments().get(i));
      }
      return true;
    }
    return false;
  }

  private void matchReduced(Type source, Type pattern) {
    if (source == Type.Primitive.ANY) {
      Parts.of(pattern).forEach(part -> match(source, part));
    } else if (pattern instanceof Type.Union union) {
      matchUnion(Types.filter(source, it -> !union.members().contains(it)), union);
    } else if (pattern instanceof Type.Intersection || isWanted(pattern)) {
      Intersections.partsOf(pattern).forEach(part -> match(source, part));
    } else if (pattern instanceof Type.Mapped it && it.keys() instanceof Type.KeyOf keys) {
      match(source, keys.operand());
    } else if (source instanceof Type.Union union) {
      union.members().forEach(member -> match(member, pattern));
    } else if (pattern instanceof Type.ArrayOf array) {
      match(engine.indexed(source, Type.Primitive.NUMBER), array.element());
    } else if (pattern instanceof Type.Tuple wanted) {
      if (source instanceof Type.Tuple given) {
        matchLists(given.elements(), wanted.elements());
      }
    } else if (pattern instanceof Type.Template template) {
      matchTemplate(source, template);
    } else if (pattern instanceof Type.Guard wanted) {
      match(source instanceof Type.Guard given ? given.type() : null, wanted.type());
    } else if (!(pattern instanceof Type.Named named)
        || !matchArguments(engine.asInstanceOf(source, named.declaration()), pattern)) {
      matchMembers(source, pattern);
    }
  }

  /** A bare variable takes the alternatives only if no other part of the pattern did. */
  private void matchUnion(Type source, Type.Union pattern) {
    for (Type given : Types.alternatives(source)) {
      int before = count();
      pattern.members().stream().filter(it -> !isWanted(it)).forEach(it -> match(given, it));
      if (count() == before) {
        pattern.members().stream().filter(this::isWanted).forEach(it -> match(given, it));
      }
    }
  }

  private int count() {
    return found.values().stream().mapToInt(List::size).sum();
  }

  private void matchTemplate(Type source, Type.Template template) {
    List<String> pieces =
        source instanceof Type.Literal it ? Templates.split(template, it.value()) : null;
    for (int i = 0; pieces != null && i < template.holes().size(); i++) {
      match(new Type.Literal(Type.Primitive.STRING, pieces.get(i)), template.holes().get(i));
    }
  }

  private void matchMembers(Type source, Type pattern) {
    Members wanted = engine.members(pattern);
    if (wanted.properties().size() <= MANY_MEMBERS) {
      matchMembers(source, wanted);
    } else if (!isInsideLarge) {
      isInsideLarge = true;
      matchMembers(source, wanted);
      isInsideLarge = false;
    }
  }

  private void matchMembers(Type source, Members wanted) {
    for (Property property : wanted.properties()) {
      Property given = engine.property(source, property.name());
      if (given != null) {
        match(property.optional() ? given.type() : Keys.readType(given), property.type());
      }
    }
    for (Members.Index index : wanted.indexes()) {
      if (index.key() instanceof Type.Primitive key) {
        Type values = engine.indexed(source, key);
        match(values, index.value());
        if (values == null && key == Type.Primitive.STRING && source instanceof Type.Structure it) {
          it.members().properties().forEach(property -> match(property.type(), index.value()));
        }
      }
    }
    matchSignatures(engine.calls(source), wanted.calls());
    matchSignatures(engine.constructs(source), wanted.constructs());
  }

  /** Overloads pair up from the last. */
  private void matchSignatures(List<Signature> given, List<Signature> wanted) {
    for (int i = 1; i <= Math.min(given.size(), wanted.size()); i++) {
      Signature generic = given.get(given.size() - i);
      Map<Type.Variable, Type> bounds = new HashMap<>();
      for (Type.Variable it : generic.typeParameters()) {
        bounds.put(it, Objects.requireNonNullElse(it.constraint(), Type.Primitive.UNKNOWN));
      }
      Signature source = engine.substitute(generic, bounds);
      Signature pattern = wanted.get(wanted.size() - i);
      match(source.thisType(), pattern.thisType());
      matchLists(source.parameters(), pattern.parameters());
      boolean plain = source.result() instanceof Type.Guard && isWanted(pattern.result());
      match(plain ? Type.Primitive.BOOLEAN : source.result(), pattern.result());
    }
  }

  private void matchLists(List<Parameter> given, List<Parameter> wanted) {
    for (int i = 0; i < wanted.size(); i++) {
      if (!wanted.get(i).rest()) {
        match(Tuples.at(engine, given, i), wanted.get(i).type());
        continue;
      }
      int after = wanted.size() - i - 1;
      int start = Math.min(i, given.size() - (Tuples.hasRest(given) ? 1 : 0));
      int end = Math.max(start, given.size() - after);
      match(Tuples.of(List.copyOf(given.subList(start, end)), false), wanted.get(i).type());
      matchLists(given.subList(end, given.size()), wanted.subList(i + 1, wanted.size()));
      return;
    }
  }
}
