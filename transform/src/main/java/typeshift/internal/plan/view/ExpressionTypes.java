package typeshift.internal.plan.view;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Types expressions as tsc does, from the bottom up, with inference's type for the hard parts. */
final class ExpressionTypes {
  private final Facts facts;
  private final TscView view;
  private final Narrowings narrowings;
  private final CallTypes calls;
  private final Questions.Table<Node, Seen> types;

  ExpressionTypes(Facts facts, TscView view) {
    this.facts = facts;
    this.view = view;
    types = view.questions().about(Questions.Topic.EXPRESSION, this::compute, this::solved);
    this.narrowings = new Narrowings(facts, view);
    this.calls = new CallTypes(facts, view);
  }

  Seen of(Node expression) {
    return types.get(expression);
  }

  Seen widened(Node expression) {
    Seen seen = of(expression);
    boolean hasLiteral = SyntaxQuestions.outcomes(expression).stream().anyMatch(this::isLiteral);
    return hasLiteral ? seen.giving(Kinds.widened(seen.type())) : seen;
  }

  private boolean isLiteral(Node node) {
    Symbol symbol = facts.symbolOf(node);
    return symbol != null
        ? symbol.form() == Symbol.Form.CONST && !view.variable(symbol).isDeclared()
        : node.is(Kind.STRING) || node.is(Kind.BOOLEAN);
  }

  private Seen solved(Node expression) {
    return Seen.guess(facts.solution().typeAt(expression));
  }

  private Seen compute(Node node) {
    Type cast = view.castOf(node);
    return cast != null ? Seen.sure(cast) : uncast(node);
  }

  Seen uncast(Node node) {
    if (facts.solution().shapes().isReshaped(node)) {
      return solved(node);
    }
    return switch (node.kind()) {
      case STRING -> Seen.sure(new Type.Literal(Type.Primitive.STRING, node.text()));
      case BOOLEAN -> Seen.sure(new Type.Literal(Type.Primitive.BOOLEAN, node.text()));
      case NUMBER -> Seen.sure(Type.Primitive.NUMBER);
      case TEMPLATE -> Seen.sure(Type.Primitive.STRING);
      case NULL -> Seen.sure(Type.Primitive.NULL);
      case IDENTIFIER, MEMBER, INDEX -> narrowed(node);
      case PARENTHESIZED, SATISFIES, ASSIGNMENT, SEQUENCE -> passedOn(node);
      case NON_NULL -> present(of(node.child(Role.VALUE)));
      case CONDITIONAL ->
          Seen.either(List.of(of(node.child(Role.THEN)), of(node.child(Role.ELSE))));
      case BINARY -> binary(node);
      case ARRAY -> array(node);
      case OBJECT -> object(node);
      case FUNCTION_EXPRESSION, ARROW -> function(node);
      case CALL, NEW -> calls.of(node);
      case AWAIT -> awaited(node);
      case THIS -> Seen.sure(solved(node).type());
      case AS ->
          Seen.guess(Objects.requireNonNullElse(view.annotationOf(node), Type.Primitive.ANY));
      default -> solved(node);
    };
  }

  private static Seen present(Seen seen) {
    return seen.giving(Kinds.present(seen.type()));
  }

  private Seen passedOn(Node node) {
    if (node.is(Kind.SEQUENCE)) {
      return of(node.children().get(node.children().size() - 1));
    }
    return node.is(Kind.ASSIGNMENT) && !node.text().equals("=")
        ? solved(node)
        : of(node.child(Role.VALUE));
  }

  private Seen function(Node node) {
    return Seen.guess(Types.function(facts.declaredSignature(node)));
  }

  private Seen awaited(Node node) {
    if (SyntaxQuestions.isComputedImport(node.child(Role.OPERAND))) {
      return Seen.sure(Type.Primitive.ANY);
    }
    Seen promise = of(node.child(Role.OPERAND));
    if (promise.type() == Type.Primitive.ANY) {
      return promise;
    }
    Type value = Kinds.promised(promise.type());
    return value != null ? promise.giving(value) : solved(node);
  }

  private Seen binary(Node node) {
    if (!SyntaxQuestions.isLogical(node)) {
      Type type = solved(node).type();
      return new Seen(type, type instanceof Type.Primitive && !Kinds.saysNothing(type));
    }
    Seen left = of(node.child(Role.LEFT));
    Seen right = of(node.child(Role.RIGHT));
    if (node.text().equals("&&")) {
      boolean isAny = left.type() == Type.Primitive.ANY || right.type() == Type.Primitive.ANY;
      return isAny ? Seen.guess(Type.Primitive.ANY) : solved(node);
    }
    // Beside a typed operand, an empty literal adds nothing.
    boolean isAbsorbed =
        SyntaxQuestions.isEmptyLiteral(node.child(Role.RIGHT)) && isAbsorbed(left, right);
    return isAbsorbed ? present(left) : Seen.either(List.of(present(left), right));
  }

  private boolean isAbsorbed(Seen left, Seen right) {
    return facts.algebra().isAssignable(right.type(), Kinds.present(left.type()));
  }

  private Seen array(Node node) {
    List<Seen> elements = new ArrayList<>();
    for (Node item : node.children()) {
      if (item.is(Kind.SPREAD)) {
        Seen list = of(item.child(Role.VALUE));
        Type element = facts.algebra().iterated(list.type());
        elements.add(list.giving(element != null ? element : Type.Primitive.ANY));
      } else {
        elements.add(item.is(Kind.HOLE) ? Seen.sure(Type.Primitive.UNDEFINED) : widened(item));
      }
    }
    return Seen.sure(Types.array(Seen.either(elements).type()));
  }

  private Seen object(Node node) {
    Map<String, Property> properties = new LinkedHashMap<>();
    List<Members.Index> indexes = new ArrayList<>();
    for (Node item : node.children()) {
      if (item.is(Kind.SPREAD)) {
        Type source = Kinds.present(of(item.child(Role.VALUE)).type());
        if (Kinds.saysNothing(source) || source instanceof Type.Variable) {
          return source == Type.Primitive.ANY ? Seen.guess(source) : solved(node);
        }
        Members members = facts.algebra().members(source);
        members.properties().forEach(it -> properties.merge(it.name(), it, ExpressionTypes::over));
        indexes.addAll(members.indexes());
      } else if (SyntaxQuestions.keyOf(item) != null) {
        String key = Objects.requireNonNull(SyntaxQuestions.keyOf(item));
        properties.put(key, Property.of(key, valueOf(item)));
      }
    }
    return Seen.guess(
        new Type.Structure(
            new Members(List.copyOf(properties.values()), List.of(), List.of(), indexes)));
  }

  private static Property over(Property earlier, Property later) {
    Type either = Types.union(earlier.type(), later.type());
    return later.optional()
        ? new Property(later.name(), either, earlier.optional(), false, false)
        : later;
  }

  private Type valueOf(Node item) {
    if (item.is(Kind.PROPERTY)) {
      return widened(item.child(Role.VALUE)).type();
    }
    Signature signature = facts.declaredSignature(item);
    if (item.has(Flag.SETTER) && !signature.parameters().isEmpty()) {
      return signature.parameters().get(0).type();
    }
    return item.has(Flag.GETTER) ? signature.result() : Types.function(signature);
  }

  private Seen narrowed(Node reference) {
    Symbol symbol = facts.symbolOf(reference);
    if (symbol != null && view.variable(symbol).source() == Decision.Source.FLOW) {
      Node start = symbol.declaration().parent().find(Role.VALUE);
      Seen flowing = start != null && start.is(Kind.ARRAY) ? null : narrowings.at(reference, null);
      return flowing != null ? flowing : solved(reference);
    }
    Seen declared = declared(reference);
    Type type = declared.type();
    boolean canNarrow =
        type == Type.Primitive.UNKNOWN || facts.algebra().unfold(type) instanceof Type.Union;
    Seen narrowed = canNarrow && declared.isSure() ? narrowings.at(reference, declared) : null;
    return narrowed != null ? narrowed : canNarrow ? solved(reference) : declared;
  }

  Seen declared(Node expression) {
    Node node = expression.unparenthesized();
    return switch (node.kind()) {
      case IDENTIFIER -> identifier(node);
      case MEMBER, INDEX -> member(node);
      default -> of(node);
    };
  }

  private Seen identifier(Node node) {
    Symbol symbol = facts.symbolOf(node);
    if (symbol == null) {
      Declaration list =
          node.text().equals("arguments") ? facts.library().globalType("IArguments") : null;
      Type global =
          list != null ? Kinds.instanceOf(list) : facts.library().globalValue(node.text());
      return node.text().equals("undefined")
          ? Seen.sure(Type.Primitive.UNDEFINED)
          : global == null || facts.isExports(node) ? solved(node) : Seen.sure(global);
    }
    Decision decision = view.variable(symbol);
    return decision.source() == Decision.Source.FLOW ? solved(node) : decision.seen();
  }

  /** What a target can be assigned; null if tsc knows no such member. */
  @Nullable Type ofPlace(Node target) {
    boolean isMember = target.is(Kind.MEMBER) || target.is(Kind.INDEX);
    Seen place = isMember ? knownMember(target) : declared(target);
    return place == null ? null : place.type();
  }

  private Seen member(Node node) {
    return Objects.requireNonNullElseGet(knownMember(node), () -> solved(node));
  }

  private @Nullable Seen knownMember(Node node) {
    Node objectNode = node.child(Role.OBJECT);
    if (objectNode.is(Kind.SUPER) || facts.isExports(node)) {
      return null;
    }
    if (SyntaxQuestions.isMember(node, "prototype") && facts.isUntypedFunction(objectNode)) {
      return Seen.sure(Type.Primitive.ANY);
    }
    Seen object = present(of(objectNode));
    if (object.type() == Type.Primitive.ANY) {
      return object;
    }
    Type type = memberType(object.type(), node);
    if (type == null) {
      return null;
    }
    boolean isChain = node.has(Flag.OPTIONAL) || objectNode.isInOptionalChain();
    // Where inference found one named type, tsc hardly sees another.
    boolean isSure =
        object.isSure()
            || object.type() instanceof Type.Named
            || object.type() instanceof Type.ArrayOf;
    return isChain && type != Type.Primitive.ANY ? solved(node) : new Seen(type, isSure);
  }

  private @Nullable Type memberType(Type object, Node access) {
    Algebra algebra = facts.algebra();
    Node key = access.child(Role.KEY);
    if (SyntaxQuestions.isMember(access, "prototype")
        && object instanceof Type.ValueOf value
        && value.declaration().form() == Declaration.Form.CLASS) {
      return Kinds.instanceOf(value.declaration());
    }
    boolean isNamed = key.is(Kind.NAME) || key.is(Kind.STRING) || key.is(Kind.NUMBER);
    Property property = algebra.property(object, isNamed ? key.text() : "[" + key.text() + "]");
    if (property != null) {
      return property.optional() ? Kinds.orUndefined(property.type()) : property.type();
    }
    boolean isNumber = !key.is(Kind.NAME) && of(key).type() != Type.Primitive.STRING;
    return algebra.indexed(
        object, isNumber && !key.is(Kind.STRING) ? Type.Primitive.NUMBER : Type.Primitive.STRING);
  }
}
