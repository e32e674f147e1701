package typeshift.internal.types;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Combines the members of a type's bases, of an intersection's parts, or of a union's. */
final class MemberMerge {
  private MemberMerge() {}

  /** Earlier layers hide the properties and index signatures of later ones. */
  static Members inherit(List<Members> layers) {
    return layered(layers, (own, inherited) -> own);
  }

  /** The members of an intersection. */
  static Members all(List<Members> parts) {
    return layered(parts, MemberMerge::both);
  }

  /** The property of an intersection, from what each part has. */
  static @Nullable Property all(Collection<@Nullable Property> parts) {
    Property result = null;
    for (Property part : parts) {
      if (part != null) {
        result = result == null ? part : both(result, part);
      }
    }
    return result;
  }

  private static Members layered(
      List<Members> layers, BiFunction<Property, Property, Property> clash) {
    if (layers.size() == 1) {
      return layers.get(0);
    }
    Map<String, Property> properties = new LinkedHashMap<>();
    Set<Signature> calls = new LinkedHashSet<>();
    Set<Signature> constructs = new LinkedHashSet<>();
    Map<Type, Members.Index> indexes = new LinkedHashMap<>();
    for (Members layer : layers) {
      layer.properties().forEach(it -> properties.merge(it.name(), it, clash));
      calls.addAll(layer.calls());
      constructs.addAll(layer.constructs());
      layer.indexes().forEach(it -> indexes.putIfAbsent(it.key(), it));
    }
    return new Members(
        List.copyOf(properties.values()),
        List.copyOf(calls),
        List.copyOf(constructs),
        List.copyOf(indexes.values()));
  }

  private static Property both(Property left, Property right) {
    return new Property(
        left.name(),
        Intersections.of(List.of(left.type(), right.type())),
        left.optional() && right.optional(),
        left.readonly() && right.readonly(),
        left.method() && right.method());
  }

  /** The property of a union; null unless every alternative has it. */
  static @Nullable Property common(String name, List<? extends @Nullable Property> each) {
    List<Type> types = new ArrayList<>();
    boolean optional = false;
    boolean readonly = false;
    boolean method = true;
    for (Property it : each) {
      if (it == null) {
        return null;
      }
      types.add(it.type());
      optional |= it.optional();
      readonly |= it.readonly();
      method &= it.method();
    }
    return new Property(name, Types.union(types), optional, readonly, method);
  }

  /** The members that every alternative of a union has. */
  static Members common(List<Members> alternatives) {
    Map<String, List<Property>> byName = new LinkedHashMap<>();
    Map<Type, List<Type>> byKey = new LinkedHashMap<>();
    for (Members members : alternatives) {
      for (Property it : members.properties()) {
        byName.computeIfAbsent(it.name(), unused -> new ArrayList<>()).add(it);
      }
      for (Members.Index it : members.indexes()) {
        byKey.computeIfAbsent(it.key(), unused -> new ArrayList<>()).add(it.value());
      }
    }
    List<Property> properties = new ArrayList<>();
    byName.forEach(
        (name, each) -> {
          Property shared = each.size() == alternatives.size() ? common(name, each) : null;
          if (shared != null) {
            properties.add(shared);
          }
        });
    List<Members.Index> indexes = new ArrayList<>();
    byKey.forEach(
        (key, values) -> {
          if (values.size() == alternatives.size()) {
            indexes.add(new Members.Index(key, Types.union(values)));
          }
        });
    return new Members(
        properties,
        commonSignatures(alternatives.stream().map(Members::calls).toList()),
        commonSignatures(alternatives.stream().map(Members::constructs).toList()),
        indexes);
  }

  /** One signature that suits all; where some have overloads, those of the first. */
  private static List<Signature> commonSignatures(List<List<Signature>> each) {
    if (each.stream().anyMatch(List::isEmpty)) {
      return List.of();
    }
    if (each.stream().anyMatch(it -> it.size() > 1 || !it.get(0).typeParameters().isEmpty())) {
      return each.get(0);
    }
    List<Parameter> parameters = new ArrayList<>();
    List<Type> results = new ArrayList<>();
    for (List<Signature> one : each) {
      results.add(one.get(0).result());
      List<Parameter> own = one.get(0).parameters();
      for (int i = 0; i < own.size(); i++) {
        if (i >= parameters.size() && !Tuples.hasRest(parameters)) {
          parameters.add(own.get(i));
        } else if (i < parameters.size() && !own.get(i).rest() && !parameters.get(i).rest()) {
          Parameter old = parameters.get(i);
          Type type = Intersections.of(List.of(old.type(), own.get(i).type()));
          parameters.set(
              i, new Parameter(old.name(), type, old.optional() && own.get(i).optional(), false));
        }
      }
    }
    return List.of(new Signature(List.of(), null, parameters, Types.union(results)));
  }
}
