package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Reads from an expression's surroundings what type they need, where inference has none. */
final class Demands {
  private static final int LONGEST_VALUE = 25;

  private final Scene scene;

  Demands(Scene scene) {
    this.scene = scene;
  }

  /** The type to give a value that tsc knows nothing about: inference's, or else what is needed. */
  Type valueOf(Node expression) {
    Node parent = expression.parent();
    if (expression.role() == Role.TARGET
        && parent.is(Kind.ASSIGNMENT)
        && parent.text().equals("=")) {
      Type assigned = scene.withoutAny(Kinds.widened(scene.solved(parent.child(Role.VALUE))));
      return scene.size(assigned) > LONGEST_VALUE ? Type.Primitive.UNKNOWN : assigned;
    }
    Type solved = scene.solved(expression);
    return Scene.isKnown(scene.present(solved)) && scene.size(solved) <= LONGEST_VALUE
        ? scene.withoutAny(solved)
        : of(expression);
  }

  /** What the surroundings need; {@code unknown} if anything will do. */
  Type of(Node expression) {
    Node node = expression.withParentheses();
    Node parent = node.parent();
    if (Expressions.isArithmetic(parent)) {
      return Type.Primitive.NUMBER;
    }
    Type needed =
        switch (parent.kind()) {
          case MEMBER -> withMember(parent);
          case INDEX -> node.role() == Role.OBJECT ? container(parent) : Type.Primitive.STRING;
          case CALL, NEW -> node.role() == Role.CALLEE ? callable(parent) : null;
          case FOR_OF ->
              parent.has(Flag.DELEGATING)
                  ? scene.global("AsyncIterable", elementOf(parent))
                  : Types.array(elementOf(parent));
          case FOR_IN -> Type.Primitive.OBJECT;
          case SPREAD ->
              parent.parent().is(Kind.OBJECT)
                  ? Type.Primitive.OBJECT
                  : Types.array(Type.Primitive.UNKNOWN);
          case BINARY -> operand(node, parent);
          case UNARY -> parent.text().equals("+") ? Type.Primitive.NUMBER : null;
          case ASSIGNMENT -> parent.text().equals("+=") ? addend(node, parent) : null;
          case IMPORT_CALL -> Type.Primitive.STRING;
          case DECLARATOR -> pattern(parent.child(Role.TARGET));
          default -> null;
        };
    if (needed != null) {
      return needed;
    }
    Type expected = scene.solution().expectedAt(node);
    return Scene.isKnown(expected) ? scene.withoutAny(expected) : Type.Primitive.UNKNOWN;
  }

  /** What the first use of a variable needs that needs anything. */
  Type ofAllUses(Node name) {
    Symbol symbol = name.is(Kind.IDENTIFIER) ? scene.program().symbolOf(name) : null;
    List<Node> uses = symbol == null ? List.of() : symbol.references();
    return uses.stream()
        .filter(use -> !Expressions.isTested(use.parent()))
        .map(this::of)
        .filter(Scene::isKnown)
        .findFirst()
        .orElse(Type.Primitive.UNKNOWN);
  }

  /** Whether a value of the type can stand there, as far as the surroundings tell. */
  boolean suits(Node expression, Type type) {
    Node node = expression.withParentheses();
    Node parent = node.parent();
    if (Kinds.isNullish(type)) {
      return false;
    } else if (parent.is(Kind.MEMBER)) {
      return scene.has(type, parent.text());
    } else if (node.role() == Role.CALLEE) {
      Algebra algebra = scene.algebra();
      return !(parent.is(Kind.NEW) ? algebra.constructs(type) : algebra.calls(type)).isEmpty();
    } else if (parent.is(Kind.INDEX) && node.role() == Role.OBJECT) {
      return scene.algebra().indexed(type, keyOf(parent)) != null;
    } else if (parent.is(Kind.FOR_OF) || of(node) instanceof Type.ArrayOf) {
      return scene.algebra().iterated(type) != null;
    }
    return scene.algebra().isAssignable(type, of(node));
  }

  /** The member alone, as a structure. */
  Type member(Node access) {
    boolean optional = Expressions.isTested(access) || access.parent().is(Kind.UNARY);
    return Types.object(
        List.of(new Property(access.text(), valueOf(access), optional, false, false)));
  }

  private Type withMember(Node access) {
    if (access.role() == Role.CALLEE && access.text().matches("call|apply|bind")) {
      Parameter all = new Parameter("args", Types.array(Type.Primitive.UNKNOWN), false, true);
      return Types.function(new Signature(List.of(), null, List.of(all), Type.Primitive.UNKNOWN));
    }
    if (access.role() == Role.CALLEE && access.text().equals("then")) {
      return scene.global("PromiseLike", Type.Primitive.UNKNOWN);
    }
    if (access.role() == Role.CALLEE || access.text().equals("length")) {
      List<Type> known =
          scene.library().typesWithMembers(Set.of(access.text()), scene.program().unitOf(access));
      if (!known.isEmpty() && !access.text().equals("length")) {
        return scene.withoutAny(known.get(0));
      } else if (access.text().equals("length")) {
        return Types.object(List.of(Property.of("length", Type.Primitive.NUMBER)));
      }
    }
    return member(access);
  }

  /** Whether the key of an element access is a string, a number or a symbol. */
  Type.Primitive keyOf(Node access) {
    Type key = Kinds.widened(scene.present(scene.solved(access.child(Role.KEY))));
    return key == Type.Primitive.NUMBER || key == Type.Primitive.SYMBOL
        ? (Type.Primitive) key
        : Type.Primitive.STRING;
  }

  Type container(Node access) {
    Type.Primitive key = keyOf(access);
    return key == Type.Primitive.NUMBER
        ? Types.array(valueOf(access))
        : scene.global(
            "Record", key, isOnlyWritten(access) ? Type.Primitive.UNKNOWN : valueOf(access));
  }

  /** Writing one entry says nothing of the others. A function would need its context, though. */
  private static boolean isOnlyWritten(Node access) {
    Node parent = access.parent();
    return access.role() == Role.TARGET
        && parent.is(Kind.ASSIGNMENT)
        && parent.text().equals("=")
        && !SyntaxQuestions.isFunctionValue(parent.child(Role.VALUE));
  }

  /** A function or constructor that takes the arguments of the call. */
  Type callable(Node call) {
    List<Parameter> parameters = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Node argument : call.children(Role.ARGUMENT)) {
      if (argument.is(Kind.SPREAD)) {
        parameters.add(new Parameter("rest", Types.array(Type.Primitive.UNKNOWN), false, true));
        break;
      }
      boolean named = argument.is(Kind.IDENTIFIER) && !SyntaxQuestions.isNothing(argument);
      String name =
          named && !argument.text().matches("arguments|rest|arg\\d+") && names.add(argument.text())
              ? argument.text()
              : "arg" + parameters.size();
      parameters.add(Parameter.of(name, parameterFor(argument)));
    }
    boolean unused = call.parent().is(Kind.EXPRESSION_STATEMENT);
    Type result = unused ? Type.Primitive.VOID : brief(valueOf(call));
    List<Signature> only = List.of(new Signature(List.of(), null, parameters, result));
    return new Type.Structure(
        call.is(Kind.NEW)
            ? new Members(List.of(), List.of(), only, List.of())
            : new Members(List.of(), only, List.of(), List.of()));
  }

  private Type parameterFor(Node argument) {
    return brief(scene.withoutAny(Kinds.widened(scene.solved(argument))));
  }

  private Type brief(Type type) {
    return type == Type.Primitive.NEVER || scene.size(type) > 8 ? Type.Primitive.UNKNOWN : type;
  }

  private Type addend(Node node, Node assignment) {
    Node other = assignment.child(node.role() == Role.TARGET ? Role.VALUE : Role.TARGET);
    Type type = Kinds.widened(scene.present(scene.solved(other)));
    return type == Type.Primitive.STRING ? type : Type.Primitive.NUMBER;
  }

  private @Nullable Type operand(Node node, Node operation) {
    Node other = operation.child(node.role() == Role.LEFT ? Role.RIGHT : Role.LEFT);
    return switch (operation.text()) {
      case "<", ">", "<=", ">=", "+" ->
          Kinds.widened(scene.present(scene.solved(other))) == Type.Primitive.STRING
              ? Type.Primitive.STRING
              : Type.Primitive.NUMBER;
      case "in" -> node.role() == Role.LEFT ? Type.Primitive.STRING : Type.Primitive.OBJECT;
      case "instanceof" ->
          node.role() == Role.LEFT ? Type.Primitive.OBJECT : scene.global("Function");
      case "&&", "||", "??" -> of(operation);
      default -> null;
    };
  }

  /** What a destructuring pattern takes apart; null for a plain name. */
  @Nullable Type pattern(Node target) {
    if (target.is(Kind.ARRAY_PATTERN)) {
      List<Parameter> elements =
          target.children().stream()
              .map(it -> new Parameter("", boundTo(it), it.is(Kind.DEFAULTED), it.is(Kind.SPREAD)))
              .toList();
      return elements.size() == 1 && !elements.get(0).rest()
          ? Types.array(elements.get(0).type())
          : new Type.Tuple(elements, false);
    }
    if (!target.is(Kind.OBJECT_PATTERN)) {
      return null;
    }
    List<Property> properties = new ArrayList<>();
    for (Node item : target.children()) {
      if (item.is(Kind.PROPERTY) && !item.child(Role.KEY).is(Kind.COMPUTED_KEY)) {
        properties.add(bound(item));
      }
    }
    return Types.object(properties);
  }

  /** The property that one item of an object pattern reads. */
  Property bound(Node item) {
    Node value = item.child(Role.VALUE);
    return new Property(
        item.child(Role.KEY).text(), boundTo(value), value.is(Kind.DEFAULTED), false, false);
  }

  private Type elementOf(Node loop) {
    Node head = loop.child(Role.TARGET);
    return head.is(Kind.VARIABLES)
        ? boundTo(head.children().get(0).child(Role.TARGET))
        : Type.Primitive.UNKNOWN;
  }

  private Type boundTo(Node element) {
    if (element.is(Kind.SPREAD)) {
      Type rest = boundTo(element.child(Role.VALUE));
      return rest instanceof Type.ArrayOf ? rest : Types.array(Type.Primitive.UNKNOWN);
    }
    Node target = element.is(Kind.DEFAULTED) ? element.child(Role.TARGET) : element;
    Symbol symbol = target.is(Kind.IDENTIFIER) ? scene.program().symbolOf(target) : null;
    Type type = symbol != null ? scene.solution().typeOf(symbol) : pattern(target);
    return type == null ? Type.Primitive.UNKNOWN : brief(scene.withoutAny(type));
  }
}
