package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * A call passes too few or too many arguments: a parameter becomes optional, or the callee is cast.
 */
final class ArgumentCount implements RepairRule {
  private static final int PROMISE_WITHOUT_VALUE = 2794;

  @Override
  public Set<Integer> codes() {
    return Set.of(2554, 2555, 2556, 2575, PROMISE_WITHOUT_VALUE);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node call = callOf(fault);
    if (call == null) {
      return;
    }
    if (fault.code() == PROMISE_WITHOUT_VALUE) {
      resolveWithNothing(call, scene, fixes);
    }
    for (Node missing : fault.related()) {
      if (missing.is(Kind.PARAMETER) && Holder.isFree(missing, scene)) {
        fixes.add(Fix.slot(new Choice.OptionalParameter(missing)));
      }
    }
    int count = call.children(Role.ARGUMENT).size();
    List<Node> functions = scene.solution().functionsAt(call.child(Role.CALLEE));
    if (functions.size() == 1 && functions.get(0).kind().isFunction() && fault.code() != 2556) {
      List<Node> parameters = functions.get(0).parameters();
      if (count < parameters.size() && Holder.isFree(parameters.get(count), scene)) {
        fixes.add(Fix.slot(new Choice.OptionalParameter(parameters.get(count))));
      } else if (count > parameters.size()) {
        ignoreExtras(functions.get(0), count, scene, fixes);
      }
    }
    Callees.accept(call, scene, fixes);
  }

  /**
   * A signature above the function, or on its variable, takes the arguments that it does not look
   * at.
   */
  private static void ignoreExtras(Node function, int count, Scene scene, List<Fix> fixes) {
    Signature own = scene.solution().signatureOf(function);
    boolean isHeld =
        SyntaxQuestions.isFunctionValue(function)
            && function.parent().is(Kind.DECLARATOR)
            && Holder.isFree(function.parent(), scene)
            && scene.written(Slot.value(function.parent())) == null
            && scene.solution().staticsOf(function).isEmpty();
    if (!(function.is(Kind.FUNCTION_DECLARATION) || isHeld)
        || !scene.isEditable(function)
        || (SyntaxQuestions.isTypeScript(function) && function.file().origin() == null)
        || scene.hasOverloads(function)
        || scene.solution().classOf(function) != null
        || own.parameters().stream().anyMatch(Parameter::rest)) {
      return;
    }
    List<Parameter> parameters = new ArrayList<>(own.parameters());
    parameters.add(
        count == parameters.size() + 1
            ? new Parameter("_ignored", Type.Primitive.UNKNOWN, true, false)
            : new Parameter("_ignored", Types.array(Type.Primitive.UNKNOWN), false, true));
    Signature wider = new Signature(own.typeParameters(), own.thisType(), parameters, own.result());
    fixes.add(
        isHeld
            ? Fix.annotate(Slot.value(function.parent()), Types.function(wider))
            : Fix.slot(new Choice.Overloads(function, List.of(wider))));
  }

  /** Too many arguments are marked themselves, and one of them may be a call too. */
  private static @Nullable Node callOf(Fault fault) {
    Node marked = fault.node();
    boolean marksAll = marked.is(Kind.CALL) || marked.is(Kind.NEW);
    Matcher counts =
        Pattern.compile("(\\d+) arguments?, but got (\\d+)").matcher(fault.lines().get(0));
    boolean tooMany =
        counts.find() && Integer.parseInt(counts.group(2)) > Integer.parseInt(counts.group(1));
    if (marksAll
        && (!tooMany
            || marked.children(Role.ARGUMENT).size() == Integer.parseInt(counts.group(2)))) {
      return marked;
    }
    return Expressions.callAt(marked);
  }

  private static void resolveWithNothing(Node call, Scene scene, List<Fix> fixes) {
    Node callee = call.child(Role.CALLEE);
    Symbol resolve = callee.is(Kind.IDENTIFIER) ? scene.program().symbolOf(callee) : null;
    Node promise = resolve == null ? call : resolve.owner().parent();
    if (promise.is(Kind.NEW) && promise.find(Role.TYPE_ARGUMENTS) == null) {
      Slot slot = Slot.typeArguments(promise);
      Type value = Type.Primitive.VOID;
      if (scene.written(slot) instanceof Type.Tuple old && old.elements().size() == 1) {
        value = Types.union(old.elements().get(0).type(), value);
      }
      fixes.add(Fix.annotate(slot, new Type.Tuple(List.of(Parameter.of("", value)), false)));
    }
  }
}
