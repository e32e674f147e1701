package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * A variable, parameter, result or property whose type is typeshift's choice, and so can change.
 *
 * @param retype the repairs that give it another type
 */
record Holder(Type type, Function<Type, List<Choice>> retype) {
  private static final int WIDEST_UNION = 5;

  /** What tells it from other holders. */
  Object key() {
    return retype.apply(type).get(0).key();
  }

  Fix as(Type other) {
    return new Fix(Fix.Cost.SLOT, retype.apply(other));
  }

  /** Adds the fix that lets it hold a value of the type too, if the union stays readable. */
  void widen(Type value, List<Fix> fixes) {
    Type wider = Types.union(type, Kinds.widened(value));
    // A variable that has no annotation yet may have a narrower type for tsc than for inference.
    boolean helps =
        wider.equals(type)
            ? retype.apply(type).get(0) instanceof Choice.Annotate
            : Types.alternatives(wider).size() <= WIDEST_UNION;
    if (Scene.isKnown(wider) && helps && !Writable.mentionsVariable(value)) {
      fixes.add(as(wider));
    }
  }

  /** Where the name or member keeps its value. */
  static @Nullable Holder of(Node expression, Scene scene) {
    Node bare = expression.unparenthesized();
    if (bare.is(Kind.IDENTIFIER)) {
      Symbol symbol = scene.program().symbolOf(bare);
      return symbol == null ? null : ofSymbol(symbol, scene);
    }
    if (bare.is(Kind.INDEX)) {
      return ofElements(bare.child(Role.OBJECT), scene);
    }
    return bare.is(Kind.MEMBER)
        ? ofMember(scene.solved(bare.child(Role.OBJECT)), bare.text(), scene)
        : null;
  }

  private static @Nullable Holder ofElements(Node list, Scene scene) {
    Holder whole = of(list, scene);
    return whole != null && whole.type() instanceof Type.ArrayOf array
        ? new Holder(array.element(), type -> whole.retype().apply(Types.array(type)))
        : null;
  }

  /** Where the value of the expression goes. */
  static @Nullable Holder receiving(Node value, Scene scene) {
    Node node = value.withParentheses();
    Node parent = node.parent();
    return switch (parent.kind()) {
      case DECLARATOR, PARAMETER, ASSIGNMENT -> of(parent.child(Role.TARGET), scene);
      case RETURN -> ofResult(parent.enclosingFunction(), scene);
      case ARROW -> ofResult(parent, scene);
      case CONDITIONAL -> node.role() == Role.TEST ? null : receiving(parent, scene);
      case CALL, NEW -> ofArgument(node, scene);
      case PROPERTY -> {
        Type expected = scene.solution().expectedAt(parent.parent());
        Type owner = Scene.isKnown(expected) ? expected : scene.solved(parent.parent());
        yield ofMember(owner, parent.child(Role.KEY).text(), scene);
      }
      default -> null;
    };
  }

  static @Nullable Holder ofSymbol(Symbol symbol, Scene scene) {
    Node pattern = symbol.declaration().parent();
    if (pattern.is(Kind.ARRAY_PATTERN) && isFree(pattern.parent(), scene)) {
      return ofElement(symbol, pattern, scene);
    }
    List<Slot> slots = new ArrayList<>();
    for (Node name : symbol.declarations()) {
      if (!isFree(name.parent(), scene)) {
        return null;
      }
      slots.add(Slot.value(name.parent()));
    }
    Type written = scene.written(slots.get(0));
    return new Holder(
        written != null ? written : scene.solution().typeOf(symbol),
        type -> slots.stream().<Choice>map(slot -> new Choice.Annotate(slot, type)).toList());
  }

  /** The names of a pattern share one type, if they start with the same. */
  private static @Nullable Holder ofElement(Symbol symbol, Node pattern, Scene scene) {
    Slot slot = Slot.value(pattern.parent());
    Node value = pattern.parent().find(Role.VALUE);
    Type whole =
        scene.written(slot) != null || value == null ? scene.written(slot) : scene.solved(value);
    return whole instanceof Type.ArrayOf array && symbol.declarations().size() == 1
        ? new Holder(array.element(), type -> List.of(new Choice.Annotate(slot, Types.array(type))))
        : null;
  }

  /** Whether the node can take an annotation, and has none by its author. */
  static boolean isFree(Node declaration, Scene scene) {
    boolean inLoopHead =
        declaration.is(Kind.DECLARATOR) && declaration.parent().role() == Role.TARGET;
    return (declaration.is(Kind.DECLARATOR) || declaration.is(Kind.PARAMETER))
        && !inLoopHead
        && declaration.find(Role.TYPE) == null
        && scene.isEditable(declaration);
  }

  static @Nullable Holder ofResult(Node function, Scene scene) {
    Slot slot = Slot.result(function);
    Type written = function.kind().isFunction() ? scene.written(slot) : null;
    if (written == null || written instanceof Type.Guard || function.has(Flag.GENERATOR)) {
      return null;
    }
    if (!function.has(Flag.ASYNC)) {
      return new Holder(written, type -> List.of(new Choice.Annotate(slot, type)));
    }
    return written instanceof Type.Named promise && promise.arguments().size() == 1
        ? new Holder(
            promise.arguments().get(0),
            type -> List.of(new Choice.Annotate(slot, scene.global("Promise", type))))
        : null;
  }

  private static @Nullable Holder ofArgument(Node argument, Scene scene) {
    Node callee = argument.parent().child(Role.CALLEE);
    if (SyntaxQuestions.isMember(callee, "push") || SyntaxQuestions.isMember(callee, "unshift")) {
      Holder elements = ofElements(callee.child(Role.OBJECT), scene);
      if (elements != null) {
        return elements;
      }
    }
    Node parameter = parameterFor(argument, scene);
    return parameter == null || scene.written(Slot.value(parameter)) == null
        ? null
        : of(parameter.child(Role.TARGET), scene);
  }

  /** The parameter that takes an argument, if the call has one callee, which is the project's. */
  static @Nullable Node parameterFor(Node argument, Scene scene) {
    Node callee = argument.role() == Role.ARGUMENT ? argument.parent().find(Role.CALLEE) : null;
    List<Node> functions = callee == null ? List.of() : scene.solution().functionsAt(callee);
    if (functions.size() != 1 || !functions.get(0).kind().isFunction()) {
      return null;
    }
    int index = argument.parent().children(Role.ARGUMENT).indexOf(argument);
    List<Node> parameters = SyntaxQuestions.parametersOf(functions.get(0));
    return index < parameters.size() && !parameters.get(index).has(Flag.REST)
        ? parameters.get(index)
        : null;
  }

  static @Nullable Holder ofMember(Type object, String name, Scene scene) {
    OwnMember member = OwnMember.find(object, name, scene);
    if (member == null || member.property().method()) {
      return null;
    }
    Property property = member.property();
    Node field = member.field();
    return new Holder(
        property.type(),
        type -> {
          Choice declared = member.as(Writable.retyped(property, type));
          Type held = property.optional() ? Kinds.orUndefined(type) : type;
          return field == null
              ? List.of(declared)
              : List.of(new Choice.Annotate(Slot.value(field), held), declared);
        });
  }
}
