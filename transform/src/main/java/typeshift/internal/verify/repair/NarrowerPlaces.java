package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Statements;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.plan.view.TscView;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Gives a parameter or a variable the type that its uses assert, where fewer assertions are then
 * needed on the way into it.
 */
final class NarrowerPlaces {
  /** A type that lists members takes longer to read than one {@code !}. */
  private static final int MEMBERS_GAIN = 2;

  /** So many assertions are worth a trial even on a function that is handed on as a value. */
  private static final int MANY = 6;

  private final Scene scene;
  private final FunctionUses uses;
  private final TscView view;

  NarrowerPlaces(Scene scene, FunctionUses uses, TscView view) {
    this.scene = scene;
    this.uses = uses;
    this.view = view;
  }

  @Nullable Trial of(VariableClaims claims) {
    Symbol variable = claims.variable();
    Node declaration = variable.declaration().parent();
    if (variable.declaration().role() != Role.TARGET || !Holder.isFree(declaration, scene)) {
      return null;
    } else if (declaration.is(Kind.PARAMETER)) {
      return variable.isReassigned() ? null : ofParameter(claims, declaration);
    }
    Node value = onlyValue(variable);
    return value == null ? null : ofVariable(claims, declaration, value);
  }

  /** The one expression that gives the variable a value, at its declaration or later. */
  private static @Nullable Node onlyValue(Symbol variable) {
    Node start = variable.declaration().parent().find(Role.VALUE);
    if (start != null || variable.declarations().size() > 1 || variable.writes().size() != 1) {
      return variable.isReassigned() ? null : start;
    }
    Node write = variable.writes().get(0).parent();
    return write.is(Kind.ASSIGNMENT) && write.text().equals("=") ? write.child(Role.VALUE) : null;
  }

  private @Nullable Trial ofVariable(VariableClaims claims, Node declarator, Node value) {
    if (!Edits.canCast(value) || SyntaxQuestions.isNothing(value)) {
      return null;
    }
    Slot slot = Slot.value(declarator);
    Type own = typeOf(declarator.child(Role.TARGET));
    List<Node> places = new ArrayList<>(claims.variable().references());
    places.add(value);
    if (value.is(Kind.OBJECT)) {
      // tsc can see for itself which members a literal has.
      Refinement given = new Refinement(scene);
      claims.all().stream()
          .filter(it -> hasMember(value, Refinement.memberOf(it)))
          .forEach(given::add);
      List<Type> casts =
          given.hasMembers() && scene.written(slot) != null ? given.casts(own) : null;
      return casts == null
          ? null
          : Trial.replacing(
              served(claims, given), List.of(new Choice.Annotate(slot, casts.get(0))), places);
    }
    Node block = Statements.holding(value).parent();
    List<Claim> later =
        claims.all().stream()
            .filter(it -> it.node().start() > value.end() && block.contains(it.node()))
            .toList();
    Refinement refinement = claims.from(value.end(), block, later);
    List<Claim> served = served(claims, refinement);
    List<Type> casts = refinement.casts(own);
    Claim standing = Claim.at(value, scene.choices());
    if (casts == null
        || served.size() < (standing == null ? 2 : 1)
        || claims.variable().references().stream().anyMatch(Expressions::isTested)
        || Expressions.choosesTestedValue(value, scene)
        || view.facts().isImported(value)
        || SyntaxQuestions.isFresh(value)
        || (standing != null && standing.chain().size() > 1)) {
      return null;
    }
    List<Choice> changes = new ArrayList<>(assertion(value, refinement, casts));
    changes.add(
        new Choice.Annotate(
            slot, value.parent().equals(declarator) ? null : casts.get(casts.size() - 1)));
    return Trial.replacing(served, changes, places);
  }

  private static boolean hasMember(Node literal, String name) {
    return literal.children().stream()
        .filter(it -> it.is(Kind.PROPERTY) && name.equals(SyntaxQuestions.keyOf(it)))
        .anyMatch(it -> !SyntaxQuestions.isNothing(it.child(Role.VALUE)));
  }

  private static List<Claim> served(VariableClaims claims, Refinement refinement) {
    return claims.all().stream().filter(refinement::implies).toList();
  }

  private List<Choice> assertion(Node value, Refinement refinement, List<Type> casts) {
    return refinement.isOnlyPresence() && scene.written(Slot.cast(value)) == null
        ? List.of(new Choice.NonNull(value))
        : List.of(new Choice.Cast(value, casts), new Choice.Unasserted(value));
  }

  /** What every call goes on to assert is a demand on the callers, whoever they are. */
  private @Nullable Trial ofParameter(VariableClaims claims, Node parameter) {
    Node function = parameter.enclosingFunction();
    Type own = scene.written(Slot.value(parameter));
    if (own == null
        || parameter.has(Flag.REST)
        || parameter.find(Role.VALUE) != null
        || Writable.mentionsVariable(own)
        || !Conduits.hasOwnHeader(function, scene)) {
      return null;
    }
    Refinement refinement = new Refinement(scene);
    claims.all().stream()
        // A cast may ask for more than the code needs, which would shut other callers out.
        .filter(it -> !it.isCast() || !view.isExported(function))
        .filter(it -> claims.isUndoubted(it, 0, true))
        .filter(it -> it.node().enclosingFunction().equals(function))
        .filter(it -> Expressions.isAlwaysReached(it.node(), function))
        .forEach(refinement::add);
    List<Claim> served = served(claims, refinement);
    List<Type> casts = refinement.casts(own);
    if (served.isEmpty()
        || (served.size() < MANY && !uses.isOnlyCalled(function, view.facts()))
        || casts == null
        || casts.size() > 1
        || (!refinement.hasMembers()
            && claims.variable().references().stream().anyMatch(Expressions::isTested))) {
      return null;
    }
    List<Choice> changes =
        new ArrayList<>(List.of(new Choice.Annotate(Slot.value(parameter), casts.get(0))));
    List<Node> places = new ArrayList<>(claims.variable().references());
    places.add(function);
    int index = SyntaxQuestions.parametersOf(function).indexOf(parameter);
    Set<Object> added = new HashSet<>();
    for (Node call : uses.callsOf(function)) {
      List<Node> arguments = call.children(Role.ARGUMENT);
      Node argument = index < arguments.size() ? arguments.get(index) : null;
      if (argument == null || arguments.stream().anyMatch(it -> it.is(Kind.SPREAD))) {
        return null;
      }
      places.add(argument);
      if (!scene.algebra().isAssignable(typeOf(argument), casts.get(0))) {
        if (!Edits.canCast(argument)
            || SyntaxQuestions.isFresh(argument)
            || !scene.algebra().isComparable(scene.present(scene.solved(argument)), casts.get(0))
            || SyntaxQuestions.outcomes(argument).stream().anyMatch(SyntaxQuestions::isNothing)) {
          return null;
        }
        // The next pass merges the assertions on one variable.
        Object payer = argument.is(Kind.IDENTIFIER) ? scene.program().symbolOf(argument) : null;
        if (Claim.at(argument, scene.choices()) == null) {
          added.add(payer instanceof Symbol name && !name.isReassigned() ? payer : argument);
        }
        changes.addAll(assertion(argument, refinement, casts));
      }
    }
    return served.size() - added.size() >= (refinement.hasMembers() ? MEMBERS_GAIN : 1)
        ? Trial.replacing(served, changes, places)
        : null;
  }

  /** The type of an expression under the plan as it now is, as far as that is known. */
  private Type typeOf(Node expression) {
    Claim claim = Claim.at(expression, scene.choices());
    if (claim != null && claim.isCast()) {
      return claim.type();
    }
    Type type = scene.declared(expression);
    Holder member = expression.is(Kind.MEMBER) ? Holder.of(expression, scene) : null;
    if (member != null && member.type() instanceof Type.Intersection) {
      // An earlier pass has required more of it than inference knows.
      type = member.type();
    }
    type = type != null ? type : scene.solved(expression);
    return claim != null ? scene.present(type) : type;
  }
}
