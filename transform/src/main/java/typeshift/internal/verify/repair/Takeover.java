package typeshift.internal.verify.repair;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * The uses of a variable that has one type from some statement on, though it is still assigned. A
 * second variable can take them all over, since nothing looks at the first again.
 *
 * <pre>
 * if (typeof size === "function") size = 1;
 * let typedSize = size as number;
 * return { grow() { typedSize *= 2; } };
 * </pre>
 */
record Takeover(Node statement, List<Node> uses, Refinement refinement, List<Claim> served) {
  private static final int CASTS = 3;

  /**
   * Null where there is no such statement in the body of the variable's function.
   *
   * @param runsAfter whether a use runs only once the statement has been reached
   */
  static @Nullable Takeover of(
      VariableClaims claims, Scene scene, BiPredicate<Node, Node> runsAfter) {
    Symbol variable = claims.variable();
    Node body = variable.owner().kind().isFunction() ? variable.owner().child(Role.BODY) : null;
    List<Claim> casts =
        claims.all().stream().filter(it -> it.isCast() && it.node().is(Kind.IDENTIFIER)).toList();
    if (body == null
        || !body.is(Kind.BLOCK)
        || casts.size() < CASTS
        || variable.declarations().size() > 1
        || !variable.scope().contains(body)
        || !body.contains(casts.get(0).node())) {
      return null;
    }
    Node statement = casts.get(0).node().enclosing(it -> it.parent().equals(body));
    List<Node> uses =
        Stream.concat(variable.references().stream(), variable.writes().stream())
            .distinct()
            .filter(
                it ->
                    it.start() >= statement.start()
                        || !it.enclosingFunction().equals(variable.owner()))
            .sorted(Comparator.comparingInt(Node::start))
            .toList();
    Refinement refinement = claims.from(statement.start(), body, casts);
    List<Claim> served = casts.stream().filter(refinement::implies).toList();
    Type kind = casts.get(0).type();
    List<Node> writes = uses.stream().filter(Targets::isAssigned).toList();
    return served.size() >= CASTS
            && served.contains(casts.get(0))
            && variable.declaration().end() < statement.start()
            && !writes.isEmpty()
            && writes.stream().allMatch(it -> keepsKind(it.parent(), kind, scene))
            && uses.stream()
                .allMatch(it -> runsAfter.test(it, statement) && !Expressions.isAskedItsKind(it))
        ? new Takeover(statement, uses, refinement, served)
        : null;
  }

  private static boolean keepsKind(Node change, Type kind, Scene scene) {
    Type value = scene.solved(change);
    return (change.is(Kind.ASSIGNMENT) || change.is(Kind.UPDATE))
        && Scene.isKnown(value)
        && scene.algebra().isAssignable(value, kind);
  }
}
