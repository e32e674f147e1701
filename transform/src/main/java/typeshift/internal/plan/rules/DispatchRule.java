package typeshift.internal.plan.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Lets {@code handlers[node.type](node)} compile where each handler takes its own variant. tsc does
 * not see that the key and the argument belong together, so the table is cast, once.
 */
public final class DispatchRule implements Rule {
  @Override
  public void apply(Draft draft) {
    if (SyntaxQuestions.isTypeScript(draft.unit().root())) {
      return;
    }
    for (Node call : draft.nodes(Kind.CALL)) {
      Node callee = call.child(Role.CALLEE).unparenthesized();
      List<Node> arguments =
          call.children().stream().filter(it -> it.role() == Role.ARGUMENT).toList();
      boolean passesThis = callee.is(Kind.MEMBER) && callee.text().equals("call");
      Node lookup = valueOf(passesThis ? callee.child(Role.OBJECT) : callee, draft);
      if (lookup.is(Kind.INDEX) && arguments.size() > (passesThis ? 1 : 0)) {
        cast(
            lookup,
            passesThis ? arguments.get(0) : null,
            arguments.subList(passesThis ? 1 : 0, arguments.size()),
            call,
            draft);
      }
    }
  }

  /** The expression, or the one value of the variable that it names. */
  private static Node valueOf(Node expression, Draft draft) {
    Symbol symbol = expression.is(Kind.IDENTIFIER) ? draft.facts().symbolOf(expression) : null;
    Node holder = symbol == null || symbol.isReassigned() ? null : symbol.declaration().parent();
    Node value = holder != null && holder.is(Kind.DECLARATOR) ? holder.find(Role.VALUE) : null;
    return Objects.requireNonNullElse(value, expression).unparenthesized();
  }

  private static void cast(
      Node lookup, @Nullable Node self, List<Node> arguments, Node call, Draft draft) {
    Solution solution = draft.solution();
    Node key = valueOf(lookup.child(Role.KEY), draft);
    String sent = key.is(Kind.MEMBER) ? key.child(Role.OBJECT).source() : "";
    int position = arguments.stream().map(Node::source).toList().indexOf(sent);
    List<Signature> handlers =
        solution.functionsAt(lookup).stream().map(solution::signatureOf).toList();
    if (position < 0
        || arguments.stream().anyMatch(it -> it.is(Kind.SPREAD))
        || handlers.stream()
                .map(it -> it.typeAt(position))
                .filter(Objects::nonNull)
                .distinct()
                .count()
            < 2) {
      return;
    }
    List<Parameter> parameters = new ArrayList<>();
    for (Node argument : arguments) {
      Type type = Kinds.widened(solution.typeAt(argument));
      parameters.add(
          Parameter.of(
              argument.text(), argument.source().equals(sent) ? Kinds.present(type) : type));
    }
    Type receiver = self == null ? null : solution.typeAt(self);
    Type result =
        call.parent().is(Kind.EXPRESSION_STATEMENT)
            ? Type.Primitive.VOID
            : Kinds.widened(solution.typeAt(call));
    Type handler = Types.function(new Signature(List.of(), receiver, parameters, result));
    Type variants = parameters.get(position).type();
    boolean hasFixedKeys =
        Types.alternatives(variants).stream()
            .map(it -> draft.facts().algebra().property(it, key.text()))
            .allMatch(
                tag ->
                    tag != null
                        && Types.alternatives(tag.type()).stream()
                            .allMatch(Type.Literal.class::isInstance));
    Declaration record = draft.facts().library().globalType("Record");
    if (hasFixedKeys && record != null) {
      Type tags = new Type.Indexed(variants, new Type.Literal(Type.Primitive.STRING, key.text()));
      draft.cast(lookup.child(Role.OBJECT), new Type.Named(record, List.of(tags, handler)));
    } else {
      draft.cast(lookup, handler);
    }
  }
}
