package typeshift.internal.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Unfolds aliases and evaluates computed types. One that depends on a variable is stuck: {@link
 * #reduce} leaves it, and {@link #unfold} approximates it.
 */
final class Evaluator {
  private static final int MAX_DEPTH = 60;
  private static final int MAX_STEPS = 50_000;

  private final Engine engine;
  private final Memo<Type, Type> reduced;
  private final Memo<Type, Type> unfolded;
  private int depth;
  private int steps;

  Evaluator(Engine engine) {
    this.engine = engine;
    this.reduced = new Memo<>(engine.changes);
    this.unfolded = new Memo<>(engine.changes);
  }

  static boolean isComputed(Type type) {
    return type instanceof Type.Conditional
        || type instanceof Type.Indexed
        || type instanceof Type.KeyOf
        || type instanceof Type.Mapped
        || type instanceof Type.Template;
  }

  private static boolean isFolded(Type type) {
    if (type instanceof Type.Named named) {
      Declaration.Form form = named.declaration().form();
      return form == Declaration.Form.ALIAS || form == Declaration.Form.ENUM;
    } else if (type instanceof Type.ValueOf value) {
      return switch (value.declaration().form()) {
        case CLASS, ENUM, NAMESPACE -> false;
        default -> true;
      };
    } else if (type instanceof Type.Tuple tuple) {
      return tuple.elements().stream().anyMatch(it -> it.rest() && isFolded(it.type()));
    } else if (type instanceof Type.Union union) {
      for (Type member : union.members()) {
        if (isFolded(member)) {
          return true;
        }
      }
      return false;
    }
    return type instanceof Type.Intersection || isComputed(type);
  }

  /** Whether a reduced type is one about whose members nothing is known yet. */
  boolean isStuck(Type type) {
    if (type instanceof Type.Named named) {
      Declaration declaration = engine.open(named.declaration());
      return declaration.form() == Declaration.Form.ALIAS
          || (declaration instanceof InferredDeclaration
              && declaration.bases().isEmpty()
              && declaration.body() instanceof Type.Structure body
              && body.members() == Members.NONE);
    } else if (type instanceof Type.Union || type instanceof Type.Intersection) {
      return Parts.of(type).stream().anyMatch(this::isStuck);
    }
    return type instanceof Type.Variable
        || type instanceof Type.This
        || (isComputed(type) && !(type instanceof Type.Template));
  }

  /** The type with its top unfolded as far as is certain. */
  Type reduce(Type type) {
    return isFolded(type) ? reduced.get(type, it -> limited(() -> reduceTop(it))) : type;
  }

  Type unfold(Type type) {
    return isFolded(type) ? unfolded.get(type, it -> limited(() -> guess(reduce(it)))) : type;
  }

  /** Gives {@code any} for a type that recurses without end, as tsc does. */
  Type limited(Supplier<Type> work) {
    if (depth == 0) {
      steps = 0;
    }
    if (depth >= MAX_DEPTH || ++steps > MAX_STEPS) {
      return Type.Primitive.ANY;
    }
    depth++;
    try {
      return work.get();
    } finally {
      depth--;
    }
  }

  private Type reduceTop(Type type) {
    if (type instanceof Type.Union union) {
      return Types.union(Substitution.each(union.members(), this::reduce));
    } else if (type instanceof Type.Intersection intersection) {
      return Intersections.of(Substitution.each(intersection.members(), this::reduce));
    } else if (type instanceof Type.Tuple tuple) {
      List<Parameter> elements =
          Substitution.each(
              tuple.elements(),
              it -> it.rest() ? new Parameter(it.name(), reduce(it.type()), false, true) : it);
      return Tuples.of(Tuples.spread(elements), tuple.readonly());
    } else if (type instanceof Type.ValueOf value) {
      return reduce(engine.open(value.declaration()).valueType());
    } else if (type instanceof Type.Named named) {
      Type builtIn = Intrinsics.reduce(engine, named);
      return builtIn != null
          ? builtIn
          : reduce(engine.instantiation(named, null).apply(engine.bodyOf(named.declaration())));
    }
    Type next = step(type);
    return next == type ? type : reduce(next);
  }

  /** What a computed type equals, or the same object if it is stuck. */
  Type step(Type type) {
    return limited(
        () -> {
          Type result = null;
          if (type instanceof Type.KeyOf keyOf) {
            result = Keys.of(engine, keyOf.operand());
          } else if (type instanceof Type.Indexed indexed) {
            result = Keys.read(engine, indexed.object(), indexed.key());
          } else if (type instanceof Type.Mapped mapped) {
            result = MappedTypes.evaluate(engine, mapped);
          } else if (type instanceof Type.Template template) {
            result = Templates.evaluate(engine, template);
          } else if (type instanceof Type.Conditional it) {
            Substitution none = new Substitution(engine, Map.of(), null);
            result = Conditionals.decide(engine, it, it.check(), it.against(), none);
          }
          return result == null ? type : result;
        });
  }

  private Type guess(Type type) {
    if (type instanceof Type.Union union) {
      return Types.union(Substitution.each(union.members(), this::guess));
    } else if (type instanceof Type.Intersection intersection) {
      List<Type> parts = new ArrayList<>(Substitution.each(intersection.members(), this::guess));
      parts.removeIf(
          part -> part instanceof Type.Structure it && it.members().equals(Members.NONE));
      return Intersections.of(parts);
    } else if (type instanceof Type.Named named && isFolded(named)) {
      Type likely = Intrinsics.guess(named);
      return likely == named ? named : unfold(likely);
    } else if (type instanceof Type.KeyOf || type instanceof Type.Template) {
      return Type.Primitive.STRING;
    } else if (type instanceof Type.Indexed indexed) {
      return unfold(Keys.guess(engine, indexed));
    } else if (type instanceof Type.Mapped mapped) {
      return unfold(MappedTypes.guess(engine, mapped));
    } else if (type instanceof Type.Conditional conditional) {
      return unfold(Conditionals.guess(engine, conditional));
    }
    return type;
  }
}
