package typeshift.internal.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Replaces variables and {@code this}. What it leaves unchanged stays the same object. */
final class Substitution {
  private final @Nullable Engine engine;
  private final Map<Type.Variable, Type> arguments;
  private final @Nullable Type self;

  /** Without an engine, nothing is evaluated. */
  Substitution(@Nullable Engine engine, Map<Type.Variable, Type> arguments, @Nullable Type self) {
    this.engine = engine;
    this.arguments = arguments;
    this.self = self;
  }

  Substitution with(Map<Type.Variable, Type> more) {
    if (more.isEmpty()) {
      return this;
    }
    Map<Type.Variable, Type> all = new HashMap<>(arguments);
    all.putAll(more);
    return new Substitution(engine, all, self);
  }

  Type apply(Type type) {
    if (type instanceof Type.Variable variable) {
      return arguments.getOrDefault(variable, variable);
    } else if (type instanceof Type.Primitive || (arguments.isEmpty() && self == null)) {
      return type;
    } else if (type instanceof Type.Named named) {
      List<Type> applied =
          named.arguments().isEmpty() ? named.arguments() : each(named.arguments(), this::apply);
      return applied == named.arguments() ? type : new Type.Named(named.declaration(), applied);
    } else if (type instanceof Type.Union union) {
      List<Type> applied =
          mayChange(union.openings()) ? each(union.members(), this::apply) : union.members();
      return applied == union.members() ? type : Types.union(applied);
    } else if (type instanceof Type.ArrayOf array) {
      Type element = apply(array.element());
      return element == array.element() ? type : new Type.ArrayOf(element, array.readonly());
    } else if (type instanceof Type.Structure structure) {
      Members applied = apply(structure.members());
      return applied == structure.members() ? type : new Type.Structure(applied);
    } else if (type instanceof Type.This) {
      return self == null ? type : self;
    } else if (type instanceof Type.Tuple tuple) {
      List<Parameter> applied = parameters(tuple.elements());
      return applied == tuple.elements() ? type : Tuples.of(applied, tuple.readonly());
    } else if (type instanceof Type.Intersection intersection) {
      List<Type> applied = each(intersection.members(), this::apply);
      return applied == intersection.members() ? type : Intersections.of(applied);
    } else if (type instanceof Type.Guard guard && guard.type() != null) {
      Type applied = apply(guard.type());
      return applied == guard.type()
          ? type
          : new Type.Guard(guard.parameter(), applied, guard.asserts());
    }
    return Evaluator.isComputed(type) && touches(type) ? computed(type) : type;
  }

  private boolean mayChange(int openings) {
    return ((openings & Openings.VARIABLE) != 0 && !arguments.isEmpty())
        || ((openings & Openings.THIS) != 0 && self != null);
  }

  Members apply(Members members) {
    if (!mayChange(members.openings())) {
      return members;
    }
    List<Property> properties = each(members.properties(), this::apply);
    List<Signature> calls = each(members.calls(), this::apply);
    List<Signature> constructs = each(members.constructs(), this::apply);
    List<Members.Index> indexes = each(members.indexes(), this::apply);
    boolean same =
        properties == members.properties()
            && calls == members.calls()
            && constructs == members.constructs()
            && indexes == members.indexes();
    return same ? members : new Members(properties, calls, constructs, indexes);
  }

  Property apply(Property it) {
    Type type = apply(it.type());
    return type == it.type()
        ? it
        : new Property(it.name(), type, it.optional(), it.readonly(), it.method());
  }

  private Members.Index apply(Members.Index index) {
    Type key = apply(index.key());
    Type value = apply(index.value());
    return key == index.key() && value == index.value() ? index : new Members.Index(key, value);
  }

  private Parameter apply(Parameter it) {
    Type type = apply(it.type());
    return type == it.type() ? it : new Parameter(it.name(), type, it.optional(), it.rest());
  }

  /** The type parameters that get an argument leave the signature. */
  Signature apply(Signature signature) {
    List<Type.Variable> own = signature.typeParameters();
    Substitution inner = this;
    if (own.stream().anyMatch(arguments::containsKey)) {
      own = own.stream().filter(variable -> !arguments.containsKey(variable)).toList();
    }
    if (own.stream().anyMatch(this::touchesBounds)) {
      List<Type.Variable> copies = own.stream().map(it -> new Type.Variable(it.name())).toList();
      inner = with(Algebras.bind(own, List.copyOf(copies)));
      for (int i = 0; i < own.size(); i++) {
        Type.Variable old = own.get(i);
        copies.get(i).bound(inner.optional(old.constraint()), inner.optional(old.fallback()));
      }
      own = copies;
    }
    Type thisType = inner.optional(signature.thisType());
    List<Parameter> parameters = inner.parameters(signature.parameters());
    Type result = inner.apply(signature.result());
    boolean same =
        own == signature.typeParameters()
            && thisType == signature.thisType()
            && parameters == signature.parameters()
            && result == signature.result();
    return same ? signature : new Signature(own, thisType, parameters, result);
  }

  private @Nullable Type optional(@Nullable Type type) {
    return type == null ? null : apply(type);
  }

  private List<Parameter> parameters(List<Parameter> parameters) {
    List<Parameter> applied = each(parameters, this::apply);
    return applied == parameters ? parameters : Tuples.spread(applied);
  }

  private boolean touchesBounds(Type.Variable variable) {
    return (variable.constraint() != null && touches(variable.constraint()))
        || (variable.fallback() != null && touches(variable.fallback()));
  }

  private boolean touches(Type type) {
    return Parts.any(
        type,
        part ->
            part instanceof Type.Variable variable
                ? arguments.containsKey(variable)
                : self != null && part instanceof Type.This);
  }

  private Type computed(Type type) {
    Type distributed = distribute(type);
    if (distributed != null) {
      return distributed;
    }
    if (type instanceof Type.Conditional conditional) {
      return conditional(conditional);
    }
    Type applied = type;
    if (type instanceof Type.KeyOf keyOf) {
      applied = new Type.KeyOf(apply(keyOf.operand()));
    } else if (type instanceof Type.Indexed indexed) {
      applied = new Type.Indexed(apply(indexed.object()), apply(indexed.key()));
    } else if (type instanceof Type.Template template) {
      applied = new Type.Template(template.texts(), each(template.holes(), this::apply));
    } else if (type instanceof Type.Mapped it) {
      // `keyof` stays, since it tells whose members and marks the result copies.
      Type keys =
          it.keys() instanceof Type.KeyOf keyOf
              ? new Type.KeyOf(apply(keyOf.operand()))
              : apply(it.keys());
      Substitution inner =
          arguments.containsKey(it.key()) ? with(Map.of(it.key(), it.key())) : this;
      Type value = inner.apply(it.value());
      applied =
          new Type.Mapped(
              it.key(), keys, inner.optional(it.rename()), value, it.optional(), it.readonly());
    }
    return engine == null ? applied : engine.evaluator.step(applied);
  }

  /** A conditional type on a bare variable applies to each alternative of its argument. */
  private @Nullable Type distribute(Type type) {
    if (engine == null
        || !(type instanceof Type.Conditional conditional)
        || !(conditional.check() instanceof Type.Variable variable)) {
      return null;
    }
    Type argument = arguments.get(variable);
    if (argument == null) {
      return null;
    }
    List<Type> alternatives = Conditionals.cases(engine.evaluator.reduce(argument));
    if (alternatives.size() == 1) {
      return null;
    }
    List<Type> results = new ArrayList<>();
    for (Type alternative : alternatives) {
      results.add(with(Map.of(variable, alternative)).conditional(conditional));
    }
    return Types.union(results);
  }

  private Type conditional(Type.Conditional it) {
    Map<Type.Variable, Type> shadowed = new HashMap<>();
    it.inferred().stream().filter(arguments::containsKey).forEach(own -> shadowed.put(own, own));
    Substitution inner = with(shadowed);
    Type check = apply(it.check());
    Type against = inner.apply(it.against());
    // Only the branch that is taken is substituted: the other may recurse without end.
    Type chosen = engine == null ? null : Conditionals.decide(engine, it, check, against, inner);
    return chosen != null
        ? chosen
        : new Type.Conditional(
            check, against, it.inferred(), inner.apply(it.then()), apply(it.otherwise()));
  }

  /** The list itself if no item changes. */
  static <T> List<T> each(List<T> items, UnaryOperator<T> change) {
    List<T> changed = null;
    for (int i = 0; i < items.size(); i++) {
      T item = change.apply(items.get(i));
      if (changed == null && item != items.get(i)) {
        changed = new ArrayList<>(items);
      }
      if (changed != null) {
        changed.set(i, item);
      }
    }
    return changed == null ? items : List.copyOf(changed);
  }
}
