package typeshift.internal.plan.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Lets a function to which several {@code catch} blocks hand their errors take {@code unknown}. It
 * then asserts the type once, and no caller has to.
 *
 * <pre>catch (error) { report(error); } // function report(error: unknown)</pre>
 */
public final class ErrorHelpers implements Rule {
  private final Facts facts;

  /** The caught values that are passed for each parameter. */
  private final Map<Node, List<Node>> passed = new LinkedHashMap<>();

  private final Map<SourceFile, List<Node>> byFile = new HashMap<>();

  public ErrorHelpers(Facts facts) {
    this.facts = facts;
    for (Unit unit : facts.program().units()) {
      if (unit.isMigrated() && !SyntaxQuestions.isTypeScript(unit.root())) {
        unit.syntax().nodes(Kind.CATCH).forEach(it -> it.children().forEach(this::follow));
      }
    }
    passed.forEach(
        (parameter, arguments) -> {
          if (arguments.size() > 1) {
            Stream.concat(Stream.of(parameter), arguments.stream())
                .forEach(
                    it -> byFile.computeIfAbsent(it.file(), unused -> new ArrayList<>()).add(it));
          }
        });
  }

  /** What to cast the value to. A caught one is an error, whatever else its place would take. */
  public static Type asThrown(Node value, Type wanted, Program program) {
    Symbol symbol = value.is(Kind.IDENTIFIER) ? program.symbolOf(value) : null;
    if (symbol == null || symbol.form() != Symbol.Form.CATCH || symbol.isReassigned()) {
      return wanted;
    }
    Type errors =
        Types.filter(
            wanted,
            it ->
                it instanceof Type.Named named
                    && named.declaration().name().matches(".*(Error|Exception)"));
    return errors == Type.Primitive.NEVER ? wanted : errors;
  }

  private void follow(Node name) {
    Symbol caught = facts.symbolOf(name);
    for (Node use :
        caught == null || caught.isReassigned() ? List.<Node>of() : caught.references()) {
      Node parameter = use.role() == Role.ARGUMENT ? receiverOf(use) : null;
      if (parameter != null) {
        passed.computeIfAbsent(parameter, unused -> new ArrayList<>()).add(use);
      }
    }
  }

  private @Nullable Node receiverOf(Node argument) {
    Node call = argument.parent();
    List<Node> functions = facts.solution().functionsAt(call.child(Role.CALLEE));
    Node function = functions.size() == 1 ? functions.get(0) : call;
    int position = call.children(Role.ARGUMENT).indexOf(argument);
    if (!isHelper(function) || position >= function.parameters().size()) {
      return null;
    }
    Node parameter = function.parameters().get(position);
    return parameter.children().size() == 1
            && parameter.child(Role.TARGET).is(Kind.IDENTIFIER)
            && !parameter.has(Flag.REST)
            && facts.library().written(parameter) == null
            && !Kinds.mentionsVariable(facts.parameterOf(parameter).type())
        ? parameter
        : null;
  }

  /** A callback has its type from its place. */
  private boolean isHelper(Node function) {
    return function.kind().isFunction()
        && !SyntaxQuestions.isTypeScript(function)
        && facts.solution().overloadsOf(function).isEmpty()
        && (function.is(Kind.FUNCTION_DECLARATION) || function.parent().is(Kind.DECLARATOR))
        && SyntaxQuestions.isTopLevel(
            function.is(Kind.FUNCTION_DECLARATION) ? function : function.parent().parent());
  }

  @Override
  public void apply(Draft draft) {
    for (Node node : byFile.getOrDefault(draft.unit().syntax(), List.of())) {
      if (node.is(Kind.PARAMETER)) {
        draft.annotate(Slot.value(node), Type.Primitive.UNKNOWN);
      } else {
        draft.markRetyped(node);
      }
    }
  }
}
