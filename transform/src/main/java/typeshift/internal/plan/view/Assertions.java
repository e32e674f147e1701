package typeshift.internal.plan.view;

import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.library.DomTypes;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Decides which expressions need a cast to be what they are: growing objects, constructors. */
final class Assertions {
  private final Facts facts;
  private final TscView view;
  private final Questions.Table<Node, Optional<Type>> casts;

  Assertions(Facts facts, TscView view) {
    this.facts = facts;
    this.view = view;
    casts =
        view.questions()
            .about(
                Questions.Topic.CAST,
                it -> Optional.ofNullable(decide(it)),
                unused -> Optional.empty());
  }

  @Nullable Type of(Node expression) {
    return switch (expression.kind()) {
      case OBJECT,
          ARRAY,
          NULL,
          FUNCTION_EXPRESSION,
          ARROW,
          PARENTHESIZED,
          CALL,
          NEW,
          AWAIT,
          MEMBER ->
          casts.get(expression).orElse(null);
      default -> null;
    };
  }

  private @Nullable Type decide(Node node) {
    if (node.withParentheses().parent().is(Kind.AS)) {
      return null;
    }
    if (node.is(Kind.OBJECT)) {
      return ofGrowingObject(node);
    }
    if (SyntaxQuestions.isTypeScript(node)) {
      return null;
    }
    return switch (node.kind()) {
      case ARRAY -> ofEmptyReceiver(node);
      case NULL -> ofFirstValue(node);
      case FUNCTION_EXPRESSION, ARROW -> ofFunction(node);
      case PARENTHESIZED -> known(facts.library().written(node));
      default ->
          isOutside(node) ? ofOutsideData(node) : gainsOptional(node) ? null : ofExtended(node);
    };
  }

  private boolean isOutside(Node node) {
    return facts.solution().isAssumed(node)
        || (node.is(Kind.AWAIT)
            && (facts.solution().isAssumed(node.child(Role.OPERAND))
                || SyntaxQuestions.isComputedImport(node.child(Role.OPERAND))));
  }

  private static @Nullable Type known(@Nullable Type type) {
    return type == null || Kinds.saysNothing(type) || type == Type.Primitive.NEVER ? null : type;
  }

  /** A literal that does not yet have all that its type requires. */
  private @Nullable Type ofGrowingObject(Node literal) {
    Declaration owner = facts.prototypeOwner(literal);
    Type grown = owner != null ? Kinds.instanceOf(owner) : known(facts.solution().typeAt(literal));
    if (grown == null || grown instanceof Type.Union) {
      return null;
    }
    if (SyntaxQuestions.isTypeScript(literal) && !replacesAny(literal)) {
      return null;
    }
    Set<String> given = new HashSet<>();
    for (Node item : literal.children()) {
      if (item.is(Kind.SPREAD)) {
        Type source = Kinds.present(view.seen(item.child(Role.VALUE)).type());
        if (Kinds.saysNothing(source) || source instanceof Type.Variable) {
          return null;
        }
        facts.algebra().members(source).properties().forEach(it -> given.add(it.name()));
      } else {
        given.add(Objects.requireNonNullElse(SyntaxQuestions.keyOf(item), ""));
      }
    }
    boolean isIncomplete =
        facts.algebra().members(grown).properties().stream()
            .anyMatch(it -> !it.optional() && !given.contains(it.name()));
    // An unknown function that hands the literal back adds the other members itself.
    Node callee = literal.role() == Role.ARGUMENT ? literal.parent().find(Role.CALLEE) : null;
    boolean isCompletedElsewhere = callee != null && facts.solution().isGuessed(callee);
    return isIncomplete && !isCompletedElsewhere ? grown : null;
  }

  /** In TypeScript, only an object that tsc would not let grow is touched. */
  private boolean replacesAny(Node literal) {
    Node holder = literal.parent();
    Type written = holder.is(Kind.DECLARATOR) ? view.annotationOf(holder) : null;
    Symbol symbol = holder.is(Kind.DECLARATOR) ? facts.symbolOf(holder.child(Role.TARGET)) : null;
    return (written == Type.Primitive.ANY && !facts.program().meansAny(holder))
        || (written == null && symbol != null && Variables.startsEmpty(symbol, literal));
  }

  /** In {@code [].concat(x)} the literal has no context, and would hold {@code never}. */
  private @Nullable Type ofEmptyReceiver(Node literal) {
    Node call = literal.parent().parent();
    return SyntaxQuestions.isEmptyArray(literal)
            && SyntaxQuestions.isMember(literal.parent(), "concat")
            && literal.parent().role() == Role.CALLEE
            && facts.solution().typeAt(call) instanceof Type.ArrayOf result
        ? result
        : null;
  }

  private @Nullable Type ofFunction(Node function) {
    Declaration defined = facts.solution().classOf(function);
    if (defined != null) {
      return new Type.ValueOf(defined);
    }
    if (facts.solution().staticsOf(function).isEmpty()) {
      return null;
    }
    Node holder = function.parent();
    Symbol symbol = holder.is(Kind.DECLARATOR) ? facts.symbolOf(holder.child(Role.TARGET)) : null;
    boolean declaresItself =
        symbol != null
            && Expandos.functionOf(symbol, facts) != null
            && Expandos.undeclared(symbol, function, facts, view).isEmpty();
    return declaresItself ? null : facts.withStatics(function);
  }

  /** Data from outside gets its shape where it enters, unless a declared place gives it one. */
  private @Nullable Type ofOutsideData(Node node) {
    if (node.parent().is(Kind.AWAIT) || Targets.isAssigned(node)) {
      return null;
    }
    Node use = node.withParentheses();
    boolean isTakenApart =
        use.role() == Role.OBJECT
            || use.parent().is(Kind.FOR_OF)
            || (use.parent().is(Kind.DECLARATOR)
                && !use.parent().child(Role.TARGET).is(Kind.IDENTIFIER));
    if (view.uncast(node).type() == Type.Primitive.ANY && checksNothing(use)) {
      return null;
    }
    boolean isElement = DomTypes.isElement(Kinds.present(facts.solution().typeAt(node)));
    return isTakenApart || isElement || view.uncast(node).type() == Type.Primitive.UNKNOWN
        ? known(facts.solution().typeAt(node))
        : null;
  }

  /**
   * A cast of {@code any} is idle where a part is only written, or where a test checks the data.
   */
  private boolean checksNothing(Node value) {
    Node access = value.parent();
    return value.role() == Role.OBJECT
        && (Targets.isAssigned(access)
            || (access.parent().is(Kind.UNARY) && access.parent().text().equals("delete"))
            || FileNames.isTest(value.file().path(), facts.program().project().root()));
  }

  /** Whether all that a new object gains is optional, so that its variable can be annotated. */
  boolean gainsOptional(Node value) {
    Type grown =
        value.is(Kind.NEW) && value.parent().is(Kind.DECLARATOR) ? ofExtended(value) : null;
    return grown != null && facts.algebra().isAssignable(view.uncast(value).type(), grown);
  }

  /** A library's object on which the program puts more, as a code on a new error. */
  private @Nullable Type ofExtended(Node node) {
    Node holder = node.parent();
    boolean isHeld = holder.is(Kind.DECLARATOR) || holder.is(Kind.ASSIGNMENT);
    if (!isHeld || node.is(Kind.MEMBER) || facts.isRequire(node)) {
      return null;
    }
    Symbol symbol = facts.symbolOf(holder.child(Role.TARGET));
    Type grown = facts.solution().typeAt(node);
    Type made = view.uncast(node).type();
    if (symbol == null
        || made instanceof Type.Primitive
        || made instanceof Type.Union
        || made.equals(grown)) {
      return null;
    }
    Algebra algebra = facts.algebra();
    boolean gains =
        symbol.references().stream()
            .map(Node::parent)
            .filter(it -> it.is(Kind.MEMBER) && Targets.isAssigned(it))
            .anyMatch(
                it ->
                    algebra.property(made, it.text()) == null
                        && algebra.property(grown, it.text()) != null);
    return gains && !Kinds.saysNothing(grown) && algebra.isComparable(made, grown) ? grown : null;
  }

  /** Under an annotation, tsc would hold the variable to be null after a closure has set it. */
  private @Nullable Type ofFirstValue(Node value) {
    Symbol symbol =
        value.parent().is(Kind.DECLARATOR)
            ? facts.symbolOf(value.parent().child(Role.TARGET))
            : null;
    if (symbol == null || !symbol.isWrittenInClosure()) {
      return null;
    }
    Predicate<Node> isBeside = it -> it.enclosingFunction().equals(symbol.owner());
    Type held = known(Kinds.present(facts.solution().typeOf(symbol)));
    boolean isUsedAsNull =
        symbol.writes().stream().noneMatch(isBeside)
            && symbol.references().stream()
                .filter(isBeside)
                .anyMatch(it -> it.role() == Role.OBJECT || it.role() == Role.CALLEE);
    return held != null && isUsedAsNull
        ? Types.union(facts.solution().typeOf(symbol), Type.Primitive.NULL)
        : null;
  }
}
