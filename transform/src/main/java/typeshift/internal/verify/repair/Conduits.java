package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.plan.view.TscView;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Finds the {@link Conduit} that an expression reads, and the one that its value goes into. */
final class Conduits {
  private final Scene scene;
  private final FunctionUses uses;
  private final TscView view;
  private final Map<Object, Optional<Conduit>> found = new HashMap<>();

  Conduits(Scene scene, FunctionUses uses, TscView view) {
    this.scene = scene;
    this.uses = uses;
    this.view = view;
  }

  /** Null where typeshift does not choose the type, or cannot list the values. */
  @Nullable Conduit readBy(Node expression) {
    if (expression.is(Kind.IDENTIFIER)) {
      Symbol variable = scene.program().symbolOf(expression);
      return variable == null ? null : once(variable, () -> ofVariable(variable));
    } else if (expression.is(Kind.CALL)) {
      List<Node> functions = uses.functionsAt(expression.child(Role.CALLEE));
      return functions.size() == 1 ? resultOf(functions.get(0)) : null;
    }
    Holder holder = expression.is(Kind.MEMBER) ? Holder.of(expression, scene) : null;
    return holder == null ? null : once(holder.key(), () -> ofMember(holder, expression));
  }

  @Nullable Conduit filledBy(Node expression) {
    Node value = outletOf(expression);
    Node parent = value.parent();
    if (value.role() == Role.ARGUMENT) {
      Node parameter = Holder.parameterFor(value, scene);
      return parameter == null ? null : readBy(parameter.child(Role.TARGET));
    } else if (parent.is(Kind.RETURN) || parent.is(Kind.ARROW)) {
      return resultOf(parent.is(Kind.ARROW) ? parent : parent.enclosingFunction());
    }
    return value.role() == Role.VALUE && (parent.is(Kind.DECLARATOR) || parent.is(Kind.ASSIGNMENT))
        ? readBy(parent.child(Role.TARGET))
        : null;
  }

  /** The largest expression that can have the value of this one. */
  static Node outletOf(Node expression) {
    Node node = expression.withParentheses();
    while ((node.parent().is(Kind.CONDITIONAL) && node.role() != Role.TEST)
        || SyntaxQuestions.isLogical(node.parent())) {
      node = node.parent().withParentheses();
    }
    return node;
  }

  private @Nullable Conduit once(Object key, Supplier<@Nullable Conduit> maker) {
    return found.computeIfAbsent(key, unused -> Optional.ofNullable(maker.get())).orElse(null);
  }

  private @Nullable Conduit ofVariable(Symbol variable) {
    Holder holder = Holder.ofSymbol(variable, scene);
    Node declaration = variable.declaration().parent();
    List<Node> values = new ArrayList<>();
    if (holder == null
        || variable.declaration().role() != Role.TARGET
        || declaration.has(Flag.REST)
        || !variable.writes().stream().allMatch(it -> addAssigned(it, values))) {
      return null;
    }
    variable.declarations().stream()
        .map(it -> it.parent().find(Role.VALUE))
        .filter(Objects::nonNull)
        .forEach(values::add);
    List<Node> reads = variable.references().stream().filter(it -> !isOverwritten(it)).toList();
    boolean isBare = scene.written(Slot.value(declaration)) == null;
    if (declaration.is(Kind.PARAMETER)) {
      return isBare ? null : ofParameter(holder, declaration, reads, values);
    }
    boolean isInferred = isBare && (declaration.find(Role.VALUE) == null || values.size() == 1);
    boolean startsEmpty = isBare && declaration.find(Role.VALUE) == null;
    return new Conduit(holder, declaration, reads, values, isInferred, startsEmpty, false);
  }

  private @Nullable Conduit ofParameter(
      Holder holder, Node parameter, List<Node> reads, List<Node> values) {
    Node function = parameter.enclosingFunction();
    if (!hasOwnHeader(function, scene) || parameter.find(Role.VALUE) != null) {
      return null;
    }
    int index = SyntaxQuestions.parametersOf(function).indexOf(parameter);
    boolean isLeftOut = false;
    for (Node call : uses.callsOf(function)) {
      List<Node> arguments = call.children(Role.ARGUMENT);
      if (arguments.stream().anyMatch(it -> it.is(Kind.SPREAD))) {
        return null;
      }
      isLeftOut |= index >= arguments.size();
      arguments.stream().skip(index).limit(1).forEach(values::add);
    }
    boolean isOpen = view.isExported(function) || !uses.isOnlyCalled(function, view.facts());
    return new Conduit(holder, parameter, reads, values, false, isLeftOut, isOpen);
  }

  /** Whether no other signature stands between the function and its callers. */
  static boolean hasOwnHeader(Node function, Scene scene) {
    return !scene.hasOverloads(function)
        && scene.written(Slot.cast(function)) == null
        && scene.solution().classOf(function) == null
        && !function.parent().is(Kind.ASSIGNMENT);
  }

  private @Nullable Conduit resultOf(Node function) {
    return once(Slot.result(function), () -> ofResult(function));
  }

  private @Nullable Conduit ofResult(Node function) {
    if (!function.kind().isFunction()
        || !scene.isEditable(function)
        || !hasOwnHeader(function, scene)
        || function.find(Role.TYPE) != null
        || function.has(Flag.ASYNC)
        || function.has(Flag.GENERATOR)) {
      return null;
    }
    Slot slot = Slot.result(function);
    Type written = scene.written(slot);
    Holder holder =
        new Holder(
            written != null ? written : scene.solution().signatureOf(function).result(),
            type -> List.of(new Choice.Annotate(slot, type)));
    return new Conduit(
        holder,
        function,
        uses.callsOf(function),
        SyntaxQuestions.returnedBy(function),
        written == null,
        SyntaxQuestions.canEndWithoutValue(function),
        false);
  }

  private @Nullable Conduit ofMember(Holder holder, Node access) {
    List<Node> reads = new ArrayList<>();
    List<Node> values = new ArrayList<>();
    for (Node other : scene.membersNamed(access.text())) {
      if (!isSame(Holder.of(other, scene), holder)) {
        continue;
      }
      if (Targets.isAssigned(other) && !addAssigned(other, values)) {
        return null;
      } else if (!isOverwritten(other)) {
        reads.add(other);
      }
    }
    scene.valuesNamed(access.text()).stream()
        .filter(it -> isSame(Holder.receiving(it, scene), holder))
        .forEach(values::add);
    OwnMember member =
        Objects.requireNonNull(
            OwnMember.find(scene.solved(access.child(Role.OBJECT)), access.text(), scene));
    Node field = member.field();
    Optional.ofNullable(field == null ? null : field.find(Role.VALUE)).ifPresent(values::add);
    boolean isOpen = values.isEmpty() || scene.solution().isGuessed(access.child(Role.OBJECT));
    return new Conduit(holder, null, reads, values, false, member.property().optional(), isOpen);
  }

  private static boolean isSame(@Nullable Holder other, Holder holder) {
    return other != null && other.key().equals(holder.key());
  }

  private static boolean isOverwritten(Node target) {
    return Targets.isAssigned(target) && target.parent().text().equals("=");
  }

  /** False if the target gets its value from a pattern or a loop. */
  private static boolean addAssigned(Node target, List<Node> values) {
    Node change = target.parent();
    if (change.is(Kind.ASSIGNMENT) && change.text().matches("(\\|\\||&&|\\?\\?)?=")) {
      values.add(change.child(Role.VALUE));
    }
    return change.is(Kind.ASSIGNMENT) || change.is(Kind.UPDATE);
  }
}
