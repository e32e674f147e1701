package typeshift.internal.verify.repair;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * The options that a function gives defaults, as in {@code if (o.size === undefined) o.size = 1}.
 * They are there from then on, which tsc forgets inside a closure.
 *
 * @param next the statement after the last of the defaults
 * @param served the assertions that those options are there
 */
record FilledDefaults(Node next, List<Claim> served) {
  /** Null where the code asserts none of the options that it fills in. */
  static @Nullable FilledDefaults of(VariableClaims claims) {
    Node owner = claims.variable().owner();
    Node body = owner.is(Kind.PROGRAM) ? owner : owner.child(Role.BODY);
    Map<String, Node> fills = new HashMap<>();
    for (Node use : claims.variable().references()) {
      Node statement = use.role() == Role.OBJECT ? fillingStatement(use.parent()) : null;
      if (statement != null && statement.parent().equals(body)) {
        fills.putIfAbsent(use.parent().text(), statement);
      }
    }
    List<Claim> served =
        claims.all().stream()
            .filter(it -> !it.isCast() && fills.containsKey(Refinement.memberOf(it)))
            .toList();
    int end =
        served.stream()
            .mapToInt(it -> Objects.requireNonNull(fills.get(Refinement.memberOf(it))).end())
            .max()
            .orElse(Integer.MAX_VALUE);
    return body.children().stream()
        .filter(it -> it.start() >= end)
        .findFirst()
        .map(it -> new FilledDefaults(it, served))
        .orElse(null);
  }

  /** The statement after which the assigned member has a value, whatever it had before. */
  private static @Nullable Node fillingStatement(Node member) {
    Node assignment = member.parent();
    if (!member.is(Kind.MEMBER)
        || member.role() != Role.TARGET
        || !assignment.is(Kind.ASSIGNMENT)
        || !assignment.parent().is(Kind.EXPRESSION_STATEMENT)
        || SyntaxQuestions.isNothing(assignment.child(Role.VALUE))) {
      return null;
    }
    Node statement = assignment.parent();
    Node branch = statement.parent().is(Kind.BLOCK) ? statement.parent() : statement;
    return branch.role() == Role.THEN && asksFor(branch.parent().child(Role.TEST), member)
        ? branch.parent()
        : statement;
  }

  private static boolean asksFor(Node condition, Node member) {
    Node test = condition.unparenthesized();
    List<Node> sides = test.children();
    boolean isAbsent =
        test.is(Kind.UNARY)
            ? test.text().equals("!")
            : test.text().matches("===?")
                && sides.stream()
                    .anyMatch(it -> SyntaxQuestions.isNothing(it) || it.text().equals("undefined"));
    return isAbsent
        && sides.stream()
            .map(it -> it.text().equals("typeof") ? it.child(Role.OPERAND) : it)
            .anyMatch(it -> it.source().equals(member.source()));
  }

  /** Declares {@code ResolvedOptions}, in which those options are required. */
  Type resolved(Type.Named options, Scene scene) {
    Type names =
        Types.union(
            served.stream()
                .map(it -> new Type.Literal(Type.Primitive.STRING, Refinement.memberOf(it)))
                .toList());
    String name = options.declaration().name();
    InferredDeclaration alias =
        new InferredDeclaration(
            "resolved " + name, Declaration.Form.ALIAS, new Declaration.Home.Invented(next));
    Type required = scene.global("Required", scene.global("Pick", options, names));
    alias.define(List.of(), new Type.Intersection(List.of(options, required)));
    return new Type.Named(alias, List.of());
  }
}
