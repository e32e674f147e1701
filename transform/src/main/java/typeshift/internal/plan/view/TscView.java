package typeshift.internal.plan.view;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * A prediction of what tsc sees once the plan is written. What it sees depends on what is written,
 * and the reverse, so both are decided here, each on demand.
 */
public final class TscView {
  /** Where more kinds of value meet in an {@code any}, it is meant. */
  private static final int MAX_KINDS_FOR_ANY = 4;

  private final Facts facts;
  private final Questions questions = new Questions();
  private final ExpressionTypes expressions;
  private final Contexts contexts;
  private final Variables variables;
  private final Parameters parameters;
  private final Results results;
  private final Assertions assertions;
  private final TypeArguments typeArguments;
  private final Exported exported;
  private final Fit fit;
  private final Usage usage;
  private final DocModifiers docModifiers;

  public TscView(Facts facts) {
    this.facts = facts;
    fit = new Fit(facts);
    docModifiers = new DocModifiers(facts);
    usage = new Usage(facts, this);
    exported = new Exported(facts);
    expressions = new ExpressionTypes(facts, this);
    contexts = new Contexts(facts, this);
    variables = new Variables(facts, this);
    parameters = new Parameters(facts, this);
    results = new Results(facts, this);
    assertions = new Assertions(facts, this);
    typeArguments = new TypeArguments(facts, this);
  }

  public DocModifiers docModifiers() {
    return docModifiers;
  }

  public Facts facts() {
    return facts;
  }

  /** The type of an expression where it stands, with the cast of {@link #castOf}. */
  public Seen seen(Node expression) {
    return expressions.of(expression);
  }

  /** The type that a value gives the variable or property that it starts. */
  Seen widened(Node expression) {
    return expressions.widened(expression);
  }

  /** The type of an expression without its cast. */
  Seen uncast(Node expression) {
    return expressions.uncast(expression);
  }

  /** What a name or member can be assigned; null if tsc knows no such member. */
  public @Nullable Type placeOf(Node target) {
    return expressions.ofPlace(target);
  }

  /** The contextual type of an expression or of a literal's method, if it has one. */
  public @Nullable Type contextOf(Node expression) {
    return contexts.of(expression);
  }

  /** The signature that gives a function's parameters their types, if there is one. */
  public @Nullable Signature contextualSignature(Node function) {
    return contexts.signatureOf(function);
  }

  public Decision variable(Symbol symbol) {
    return variables.of(symbol);
  }

  public Decision field(Node field) {
    return variables.ofField(field);
  }

  /** The type of a parameter's annotation, which leaves out the undefined of a default. */
  public Decision parameter(Node parameter) {
    return parameters.of(parameter);
  }

  /** The type to write for a function's {@code this}; null if none is needed. */
  public @Nullable Type thisOf(Node function) {
    return parameters.thisOf(function);
  }

  public Decision result(Node function) {
    return results.of(function);
  }

  /** The cast that an expression needs whatever its use, as {@code {} as Config}. */
  public @Nullable Type castOf(Node expression) {
    return assertions.of(expression);
  }

  boolean gainsOptional(Node value) {
    return assertions.gainsOptional(value);
  }

  /** The type arguments that tsc cannot infer for a call or {@code new}; otherwise none. */
  public List<Type> typeArgumentsOf(Node call) {
    return typeArguments.of(call);
  }

  /** Whether other files can call the function. */
  public boolean isExported(Node function) {
    return exported.test(function);
  }

  /** Whether tsc's type lacks something that inference found: a member, a value, or any type. */
  public boolean lacks(Type seen, Type solved) {
    return fit.lacks(seen, solved, true);
  }

  /** The narrower type that an expression must be asserted to have; null if none is foreseen. */
  public @Nullable Type neededAt(Node expression) {
    Predicate<Type> demand = usage.demandOf(expression);
    return demand == null ? null : usage.narrowed(expression, seen(expression), demand);
  }

  Questions questions() {
    return questions;
  }

  Usage usage() {
    return usage;
  }

  Fit fit() {
    return fit;
  }

  /** What the author's annotation says, if the node has one. */
  @Nullable Type annotationOf(Node holder) {
    if (holder.find(Role.TYPE) == null) {
      return null;
    }
    Type written =
        holder.kind().isFunction()
            ? facts.library().writtenResult(holder)
            : facts.library().written(holder);
    return written != null ? written : Type.Primitive.ANY;
  }

  /** The author's annotation stays, unless it has an {@code any} that inference can replace. */
  Decision improve(Node holder, Type written, Type solved) {
    if (facts.program().reopens(holder) && solved != Type.Primitive.NEVER) {
      return Decision.write(solved);
    }
    boolean[] saysAny = {false};
    holder
        .child(Role.TYPE)
        .forEach(it -> saysAny[0] |= it.is(Kind.KEYWORD_TYPE) && it.text().equals("any"));
    return saysAny[0]
            && !facts.program().meansAny(holder)
            && Kinds.present(solved) != Type.Primitive.NEVER
            && solved != Type.Primitive.UNKNOWN
            && Kinds.parts(solved).stream()
                .noneMatch(it -> Kinds.mentions(it, Type.Primitive.UNKNOWN::equals))
            && Types.alternatives(Kinds.present(facts.algebra().unfold(Kinds.present(solved))))
                    .size()
                <= MAX_KINDS_FOR_ANY
            && Kinds.looseness(solved) < Kinds.looseness(written)
        ? Decision.write(solved)
        : Decision.keep(written);
  }
}
