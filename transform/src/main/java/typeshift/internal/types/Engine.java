package typeshift.internal.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The algebra: hands each question to the part that answers it. */
final class Engine implements Algebra {
  final Memo.Changes changes = new Memo.Changes();
  private final Function<String, @Nullable Declaration> globals;
  private final @Nullable Fillings fillings;
  private final Map<Declaration, Type> filled = new HashMap<>();
  final Evaluator evaluator;
  final MemberLookup lookup;

  Engine(Function<String, @Nullable Declaration> globals, @Nullable Fillings fillings) {
    this.fillings = fillings;
    this.globals = globals;
    this.evaluator = new Evaluator(this);
    this.lookup = new MemberLookup(this);
  }

  /** An instance of a global interface, or null if the project's libraries lack it. */
  Type.@Nullable Named global(String name, Type... arguments) {
    Declaration declaration = globals.apply(name);
    return declaration == null ? null : new Type.Named(declaration, List.of(arguments));
  }

  boolean isGlobal(Declaration declaration, String name) {
    return declaration.name().equals(name) && declaration == globals.apply(name);
  }

  /** To be called before a declaration's parameters, bases, body or value are read. */
  Declaration open(Declaration declaration) {
    if (declaration instanceof InferredDeclaration inferred && !inferred.isComplete()) {
      changes.note();
    }
    return declaration;
  }

  /** What turns the declaration's own types into those of this instance. */
  Substitution instantiation(Type.Named named, @Nullable Type self) {
    List<Type.Variable> parameters = open(named.declaration()).typeParameters();
    return new Substitution(this, Algebras.bind(parameters, named.arguments()), self);
  }

  @Override
  public Type substitute(Type type, Map<Type.Variable, Type> arguments) {
    return new Substitution(this, arguments, null).apply(type);
  }

  @Override
  public Signature substitute(Signature signature, Map<Type.Variable, Type> arguments) {
    return spread(new Substitution(this, arguments, null).apply(signature));
  }

  @Override
  public Algebra with(Fillings found) {
    return new Engine(globals, found);
  }

  @Override
  public Type bodyOf(Declaration declaration) {
    return fillings != null
            && declaration instanceof LazyDeclaration written
            && written.mayHaveHoles()
        ? filled.computeIfAbsent(declaration, fillings::bodyOf)
        : declaration.body();
  }

  @Override
  public Type unfold(Type type) {
    return evaluator.unfold(type);
  }

  @Override
  public @Nullable Property property(Type type, String name) {
    return lookup.property(type, name);
  }

  @Override
  public Members members(Type type) {
    return lookup.members(type);
  }

  @Override
  public List<Signature> calls(Type type) {
    return Substitution.each(lookup.signatures(type).calls(), this::spread);
  }

  @Override
  public List<Signature> constructs(Type type) {
    return Substitution.each(lookup.signatures(type).constructs(), this::spread);
  }

  /** The signature with a rest parameter that computes to a tuple or an array written as such. */
  private Signature spread(Signature signature) {
    List<Parameter> all = signature.parameters();
    Parameter last = all.isEmpty() ? null : all.get(all.size() - 1);
    Type list =
        last == null || !last.rest() || last.type() instanceof Type.ArrayOf
            ? null
            : evaluator.reduce(last.type());
    if (last == null || !(list instanceof Type.Tuple || list instanceof Type.ArrayOf)) {
      return signature;
    }
    List<Parameter> parameters = new ArrayList<>(all);
    parameters.set(all.size() - 1, new Parameter(last.name(), list, false, true));
    return new Signature(
        signature.typeParameters(),
        signature.thisType(),
        Tuples.spread(parameters),
        signature.result());
  }

  @Override
  public @Nullable Type indexed(Type type, Type.Primitive key) {
    Type found = null;
    for (Members.Index index : lookup.signatures(type).indexes()) {
      for (Type offered : Types.alternatives(unfold(index.key()))) {
        if (offered == key) {
          return index.value();
        }
        if (offered == Type.Primitive.STRING && key == Type.Primitive.NUMBER) {
          found = index.value();
        }
      }
    }
    return found;
  }

  @Override
  public @Nullable Type iterated(Type type) {
    return Iteration.element(this, type);
  }

  @Override
  public Type.@Nullable Named asInstanceOf(Type type, Declaration ancestor) {
    return lookup.asInstanceOf(type, ancestor);
  }

  @Override
  public Map<Type.Variable, Type> inferArguments(
      List<Type.Variable> variables, List<Type> sources, List<Type> patterns) {
    return Inference.matched(this, variables, sources, patterns);
  }

  @Override
  public boolean isAssignable(Type source, Type target) {
    return Relation.holds(this, Relation.Mode.ASSIGNABLE, source, target);
  }

  @Override
  public boolean isComparable(Type source, Type target) {
    Type widened = source instanceof Type.Literal literal ? literal.base() : source;
    return Relation.holds(this, Relation.Mode.COMPARABLE, target, widened)
        || Relation.holds(this, Relation.Mode.COMPARABLE, source, target);
  }

  /** The answers of {@link Relation} for pairs of named types. */
  final Map<Relation.Question, Boolean> related = new HashMap<>();
}
