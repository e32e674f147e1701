package typeshift.internal.types;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One question of whether a type fits another. {@link ObjectRelation} compares their members. */
final class Relation {
  /** How closely the types must fit. */
  enum Mode {
    ASSIGNABLE,
    /** Some alternative is enough, as for a cast. */
    COMPARABLE,
    /** Assignable for some choice of the variables. */
    POSSIBLE
  }

  record Question(Mode mode, Type source, Type target) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Question that
          && mode == that.mode
          && source.equals(that.source)
          && target.equals(that.target);
    }

    @Override
    public int hashCode() {
      return (source.hashCode() * 31 + target.hashCode()) * 31 + mode.ordinal();
    }
  }

  // Past these limits the answer is yes, as in tsc: the types are expanding without end.
  private static final int MAX_DEPTH = 40;
  private static final int MAX_SAME_TARGET = 3;
  private static final int MAX_STEPS = 20_000;

  private static final int MAX_TAGS = 25;

  private final Engine engine;
  private final Mode mode;
  private final List<Question> assumed = new ArrayList<>();

  /** Pairs that fit if everything now assumed does. */
  private final Set<Question> provisional = new HashSet<>();

  private int depth;
  private int steps;

  private Relation(Engine engine, Mode mode) {
    this.engine = engine;
    this.mode = mode;
  }

  static boolean holds(Engine engine, Mode mode, Type source, Type target) {
    return new Relation(engine, mode).fits(source, target);
  }

  boolean isLoose() {
    return mode == Mode.COMPARABLE;
  }

  boolean fits(Type source, Type target) {
    if (source == target || depth >= MAX_DEPTH || ++steps > MAX_STEPS) {
      return true;
    }
    depth++;
    try {
      return (source instanceof Type.Named && source.equals(target))
          || fitsReduced(engine.evaluator.reduce(source), engine.evaluator.reduce(target));
    } finally {
      depth--;
    }
  }

  private boolean fitsReduced(Type source, Type target) {
    if (source == Type.Primitive.NEVER || isWild(target) || target == Type.Primitive.UNKNOWN) {
      return true;
    } else if (isWild(source)) {
      return target != Type.Primitive.NEVER;
    } else if (source.equals(target)) {
      return true;
    } else if (source instanceof Type.Union union) {
      return isLoose()
          ? union.members().stream().anyMatch(it -> fits(it, target))
          : union.members().stream().allMatch(it -> fits(it, target));
    } else if (target instanceof Type.Intersection intersection) {
      return intersection.members().stream().allMatch(it -> fitsPart(source, it));
    } else if (target instanceof Type.Union union && fitsSome(source, union)) {
      return true;
    } else if (source instanceof Type.Variable variable) {
      Type bound = variable.constraint();
      return (bound != null && fits(bound, target)) || fitsGuess(source, target);
    } else if (source instanceof Type.Intersection it
        && it.members().stream().anyMatch(part -> fits(part, target))) {
      return true;
    } else if (target instanceof Type.Union) {
      return isPending(source) ? fitsGuess(source, target) : fitsByTag(source, target);
    } else if (target instanceof Type.Template template) {
      return source instanceof Type.Literal it
          ? it.base() == Type.Primitive.STRING && Templates.accepts(template, it.value())
          : source instanceof Type.Template || (isLoose() && source == Type.Primitive.STRING);
    } else if (isPending(source) || isPending(target)) {
      return fitsGuess(source, target);
    }
    return fitsSingle(source, target);
  }

  /** As a part of an intersection, a type whose members are all optional accepts any object. */
  private boolean fitsPart(Type source, Type part) {
    Type reduced = engine.evaluator.reduce(part);
    return fits(source, reduced)
        || (isObject(source)
            && isObject(reduced)
            && new ObjectRelation(engine, this).isUnrelatedWeak(source, reduced));
  }

  private boolean fitsSome(Type source, Type.Union target) {
    if (target.members().contains(source)) {
      return true;
    }
    for (Type member : target.members()) {
      boolean bothLiteral = source instanceof Type.Literal && member instanceof Type.Literal;
      if (!bothLiteral && fits(source, member)) {
        return true;
      }
    }
    return false;
  }

  /** An object whose tag is a union fits a union that has an alternative for each tag. */
  private boolean fitsByTag(Type source, Type target) {
    if (!(source instanceof Type.Structure || source instanceof Type.Named)
        || Types.alternatives(target).stream().filter(Relation::isObject).count() < 2) {
      return false;
    }
    Members members = engine.members(source);
    for (Property tag : members.properties()) {
      List<Type> cases = Conditionals.cases(engine.evaluator.reduce(tag.type()));
      if (cases.size() > 1
          && cases.size() <= MAX_TAGS
          && cases.stream().allMatch(Type.Literal.class::isInstance)
          && Types.alternatives(target).stream().anyMatch(it -> isTaggedBy(it, tag.name()))) {
        return cases.stream().allMatch(it -> fits(tagged(members, tag, it), target));
      }
    }
    return false;
  }

  private boolean isTaggedBy(Type type, String name) {
    Property tag = engine.property(type, name);
    return tag != null && engine.evaluator.reduce(tag.type()) instanceof Type.Literal;
  }

  private static Type tagged(Members members, Property tag, Type value) {
    Property narrowed = new Property(tag.name(), value, tag.optional(), false, false);
    return Types.object(
        members.properties().stream().map(it -> it == tag ? narrowed : it).toList());
  }

  private boolean isWild(Type type) {
    return type == Type.Primitive.ANY
        || type instanceof Type.Opaque
        || type instanceof Type.This
        || (type instanceof Type.Variable variable && variable.isHole())
        || (mode == Mode.POSSIBLE && type instanceof Type.Variable);
  }

  /** Whether a reduced type is a computation that could not be finished. */
  private static boolean isPending(Type type) {
    return Evaluator.isComputed(type)
        || (type instanceof Type.Named it && it.declaration().form() == Declaration.Form.ALIAS);
  }

  private boolean fitsGuess(Type source, Type target) {
    return (isPending(source) || isPending(target)) && fits(guess(source), guess(target));
  }

  private Type guess(Type type) {
    Type unfolded = engine.unfold(type);
    // Only Awaited is left pending by unfold.
    return unfolded instanceof Type.Named it && isPending(it) ? it.arguments().get(0) : unfolded;
  }

  private boolean fitsSingle(Type source, Type target) {
    if (source instanceof Type.Guard guard) {
      return target instanceof Type.Guard wanted
          ? guard.type() == null || wanted.type() == null || fits(guard.type(), wanted.type())
          : fits(guard.asserts() ? Type.Primitive.VOID : Type.Primitive.BOOLEAN, target);
    } else if (target instanceof Type.Guard guard) {
      return guard.asserts();
    } else if (target == Type.Primitive.OBJECT) {
      return isObject(source);
    } else if (target instanceof Type.Primitive) {
      return (source instanceof Type.Literal literal && literal.base() == target)
          || (source == Type.Primitive.UNDEFINED && target == Type.Primitive.VOID);
    } else if (target instanceof Type.Literal literal) {
      return isLoose() && source == literal.base();
    } else if (target instanceof Type.Variable variable) {
      return isLoose() && (variable.constraint() == null || fits(variable.constraint(), source));
    } else if (source instanceof Type.Primitive primitive && hasNoMembers(primitive)) {
      return false;
    }
    return remembered(new Question(mode, source, target));
  }

  private static boolean hasNoMembers(Type.Primitive primitive) {
    return switch (primitive) {
      case NULL, UNDEFINED, VOID, UNKNOWN -> true;
      default -> false;
    };
  }

  static boolean isObject(Type type) {
    if (type instanceof Type.Intersection intersection) {
      return intersection.members().stream().allMatch(Relation::isObject);
    }
    return type instanceof Type.Named
        || type instanceof Type.Structure
        || type instanceof Type.ArrayOf
        || type instanceof Type.Tuple
        || type instanceof Type.ValueOf
        || type == Type.Primitive.OBJECT;
  }

  private boolean remembered(Question question) {
    Boolean known = engine.related.get(question);
    if (known != null) {
      return known;
    }
    if (provisional.contains(question) || assumed.contains(question) || isExpanding(question)) {
      return true;
    }
    long before = engine.changes.count();
    assumed.add(question);
    boolean answer = new ObjectRelation(engine, this).fits(question.source(), question.target());
    assumed.remove(assumed.size() - 1);
    if (answer) {
      provisional.add(question);
    } else {
      provisional.clear();
    }
    // A yes further down may rest on an assumption that turns out false; a no never does.
    if (engine.changes.count() == before && !answer) {
      engine.related.put(question, false);
    } else if (engine.changes.count() == before && assumed.isEmpty()) {
      provisional.forEach(held -> engine.related.put(held, true));
    }
    if (assumed.isEmpty()) {
      provisional.clear();
    }
    return answer;
  }

  private boolean isExpanding(Question question) {
    if (!(question.target() instanceof Type.Named target) || target.arguments().isEmpty()) {
      return false;
    }
    int same = 0;
    for (Question outer : assumed) {
      if (outer.target() instanceof Type.Named it
          && it.declaration() == target.declaration()
          && !it.arguments().stream().anyMatch(argument -> Parts.any(argument, target::equals))) {
        same++;
      }
    }
    return same >= MAX_SAME_TARGET;
  }
}
