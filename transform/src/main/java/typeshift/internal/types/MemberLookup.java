package typeshift.internal.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the members of a type: its own, the inherited, and those of its kind of value. */
final class MemberLookup {
  /** Ends the walk up a class that extends itself. */
  private static final int MAX_ANCESTORS = 40;

  private final Engine engine;
  private final Memo<Type, Map<String, Optional<Property>>> properties;
  private final Memo<Type, Members> members;
  private final Memo<Type, Members> signatures;

  MemberLookup(Engine engine) {
    this.engine = engine;
    this.properties = new Memo<>(engine.changes);
    this.members = new Memo<>(engine.changes);
    this.signatures = new Memo<>(engine.changes);
  }

  @Nullable Property property(Type type, String name) {
    if (type instanceof Type.Structure || type instanceof Type.Variable) {
      return apparent(type, name);
    }
    Map<String, Optional<Property>> known = properties.get(type, unused -> new HashMap<>());
    Optional<Property> earlier = known.get(name);
    if (earlier != null) {
      return earlier.orElse(null);
    }
    long before = engine.changes.count();
    Property found = apparent(type, name);
    if (engine.changes.count() == before) {
      known.put(name, Optional.ofNullable(found));
    }
    return found;
  }

  Members members(Type type) {
    return type instanceof Type.Structure structure
        ? structure.members()
        : members.get(type, it -> collect(it, null, true, 0));
  }

  /** The call, construct and index signatures; it may leave out the properties. */
  Members signatures(Type type) {
    return type instanceof Type.Structure structure
        ? structure.members()
        : signatures.get(type, it -> collect(it, null, false, 0));
  }

  private @Nullable Property apparent(Type type, String name) {
    Type unfolded = engine.unfold(type);
    if (unfolded instanceof Type.Union union) {
      return MemberMerge.common(
          name, union.members().stream().map(it -> property(it, name)).toList());
    }
    Property found = find(unfolded, name, unfolded, 0);
    if (found != null || !hasObjectMembers(unfolded)) {
      return found;
    }
    Members own = signatures(unfolded);
    if (!own.calls().isEmpty() || !own.constructs().isEmpty()) {
      Type function = engine.global(own.calls().isEmpty() ? "NewableFunction" : "CallableFunction");
      found = function == null ? null : property(function, name);
    }
    Type object = engine.global("Object");
    return found != null || object == null ? found : find(object, name, object, 0);
  }

  private static boolean hasObjectMembers(Type type) {
    if (type instanceof Type.Primitive primitive) {
      return primitive == Type.Primitive.OBJECT || wrapperName(primitive) != null;
    }
    return !(type instanceof Type.Opaque)
        && !(type instanceof Type.Variable variable && variable.constraint() == null);
  }

  private static @Nullable String wrapperName(Type.Primitive primitive) {
    return switch (primitive) {
      case STRING -> "String";
      case NUMBER -> "Number";
      case BOOLEAN -> "Boolean";
      case BIGINT -> "BigInt";
      case SYMBOL -> "Symbol";
      default -> null;
    };
  }

  /** The type that lends its members to one that has no declaration. */
  private @Nullable Type lender(Type type) {
    if (type instanceof Type.ArrayOf array) {
      return engine.global(array.readonly() ? "ReadonlyArray" : "Array", array.element());
    } else if (type instanceof Type.Tuple tuple) {
      return new Type.ArrayOf(Tuples.element(engine, tuple.elements()), tuple.readonly());
    } else if (type instanceof Type.Literal literal) {
      return literal.base();
    } else if (type instanceof Type.Variable variable) {
      return variable.constraint();
    } else if (type instanceof Type.ValueOf value) {
      return engine.open(value.declaration()).valueType();
    }
    String wrapper = type instanceof Type.Primitive primitive ? wrapperName(primitive) : null;
    return wrapper == null ? null : engine.global(wrapper);
  }

  private @Nullable Property find(Type folded, String name, Type self, int depth) {
    Type type = engine.unfold(folded);
    if (depth > MAX_ANCESTORS) {
      return null;
    } else if (type instanceof Type.Structure structure) {
      return structure.members().named(name);
    } else if (type instanceof Type.Named named) {
      return findInherited(named, name, self, depth);
    } else if (type instanceof Type.Union || type instanceof Type.Intersection) {
      List<@Nullable Property> each = new ArrayList<>();
      Parts.of(type).forEach(part -> each.add(find(part, name, self, depth + 1)));
      return type instanceof Type.Union ? MemberMerge.common(name, each) : MemberMerge.all(each);
    } else if (type instanceof Type.ValueOf it
        && it.declaration() instanceof LazyDeclaration lazy) {
      return lazy.valueMember(name);
    }
    Property own = type instanceof Type.Tuple tuple ? Tuples.members(tuple).named(name) : null;
    Type lender = own == null ? lender(type) : null;
    return lender == null ? own : find(lender, name, self, depth + 1);
  }

  private @Nullable Property findInherited(Type.Named type, String name, Type self, int depth) {
    Declaration declaration = engine.open(type.declaration());
    Property own = ownMembers(declaration).named(name);
    if (own != null) {
      return engine.instantiation(type, self).apply(own);
    }
    for (Type base : declaration.bases()) {
      Property inherited =
          find(engine.instantiation(type, self).apply(base), name, self, depth + 1);
      if (inherited != null) {
        return inherited;
      }
    }
    return null;
  }

  private Members ownMembers(Declaration declaration) {
    return engine.bodyOf(declaration) instanceof Type.Structure body
        ? body.members()
        : Members.NONE;
  }

  private Members collect(Type folded, @Nullable Type outer, boolean withProperties, int depth) {
    Type type = engine.unfold(folded);
    Type self = outer == null ? type : outer;
    List<Members> layers = new ArrayList<>();
    if (depth > MAX_ANCESTORS) {
      return Members.NONE;
    } else if (type instanceof Type.Structure structure) {
      return structure.members();
    } else if (type instanceof Type.Union union) {
      union.members().forEach(it -> layers.add(collect(it, null, withProperties, depth + 1)));
      return MemberMerge.common(layers);
    } else if (type instanceof Type.Intersection both) {
      both.members().forEach(it -> layers.add(collect(it, self, withProperties, depth + 1)));
      return MemberMerge.all(layers);
    } else if (type instanceof Type.Named named) {
      Substitution instance = engine.instantiation(named, self);
      Members own = ownMembers(named.declaration());
      if (!withProperties) {
        own = new Members(List.of(), own.calls(), own.constructs(), own.indexes());
      }
      layers.add(instance.apply(own));
      for (Type base : named.declaration().bases()) {
        layers.add(collect(instance.apply(base), self, withProperties, depth + 1));
      }
      return MemberMerge.inherit(layers);
    }
    if (type instanceof Type.Tuple tuple) {
      layers.add(Tuples.members(tuple));
    }
    Type lender = lender(type);
    if (lender != null) {
      layers.add(collect(lender, self, withProperties, depth + 1));
    }
    return MemberMerge.inherit(layers);
  }

  Type.@Nullable Named asInstanceOf(Type type, Declaration ancestor) {
    return ascend(type, ancestor, engine.unfold(type), 0);
  }

  private Type.@Nullable Named ascend(Type folded, Declaration ancestor, Type self, int depth) {
    if (folded instanceof Type.Named named && named.declaration() == ancestor) {
      return named;
    }
    Type type = engine.unfold(folded);
    List<Type> above = List.of();
    if (type instanceof Type.Named named) {
      if (named.declaration() == ancestor) {
        return named;
      }
      List<Type> bases = engine.open(named.declaration()).bases();
      above =
          bases.isEmpty()
              ? bases
              : Substitution.each(bases, engine.instantiation(named, self)::apply);
    } else if (type instanceof Type.Intersection intersection) {
      above = intersection.members();
    } else if (type instanceof Type.ArrayOf array && engine.isGlobal(ancestor, "ReadonlyArray")) {
      return new Type.Named(ancestor, List.of(array.element()));
    } else {
      Type lender = lender(type);
      above = lender == null ? above : List.of(lender);
    }
    for (int i = 0; i < above.size() && depth < MAX_ANCESTORS; i++) {
      Type.Named found = ascend(above.get(i), ancestor, self, depth + 1);
      if (found != null) {
        return found;
      }
    }
    return null;
  }
}
