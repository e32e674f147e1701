package typeshift.internal.plan.view;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.library.Library;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** What the earlier stages found. */
public record Facts(Program program, Library library, Solution solution, Algebra algebra) {
  public Facts(Program program, Library library, Solution solution) {
    this(program, library, solution, library.algebra().with(solution.fillings()));
  }

  /** The symbol of a node if it is an identifier that some scope declares. */
  public @Nullable Symbol symbolOf(Node node) {
    return node.is(Kind.IDENTIFIER) ? program.symbolOf(node) : null;
  }

  /** Whether the node is an identifier for the global of that name. */
  public boolean isGlobal(Node node, String name) {
    return program.unitOf(node).bindings().isGlobal(node, name);
  }

  /** Whether each type is assignable to the other. */
  public boolean isEquivalent(Type one, Type other) {
    return one.equals(other)
        || (algebra().isAssignable(one, other) && algebra().isAssignable(other, one));
  }

  /** Whether the expression is CommonJS's exports object, or a member of it. */
  public boolean isExports(Node expression) {
    Node object = expression.is(Kind.MEMBER) ? expression.child(Role.OBJECT) : expression;
    return isExportsObject(expression) || isExportsObject(object);
  }

  private boolean isExportsObject(Node node) {
    return isGlobal(node, "exports")
        || program.unitOf(node).isExportsAsThis(node)
        || (SyntaxQuestions.isMember(node, "exports")
            && isGlobal(node.child(Role.OBJECT), "module"));
  }

  /** Whether the node is a call of {@code require} with a fixed specifier. */
  public boolean isRequire(Node node) {
    Node specifier = node.is(Kind.CALL) ? node.find(Role.ARGUMENT) : null;
    return specifier != null
        && specifier.is(Kind.STRING)
        && isGlobal(node.child(Role.CALLEE), "require");
  }

  /** Whether the expression is a required module, or a member of one. */
  public boolean isImported(Node expression) {
    return isRequire(expression.is(Kind.MEMBER) ? expression.child(Role.OBJECT) : expression);
  }

  /** Whether the name is that of a function declaration that gets no {@code declare class}. */
  public boolean isUntypedFunction(Node name) {
    Symbol symbol = symbolOf(name);
    Node function = symbol == null ? name : symbol.declaration().parent();
    return symbol != null
        && function.kind().isFunction()
        && (!function.is(Kind.FUNCTION_DECLARATION)
            || !SyntaxQuestions.isTopLevel(function)
            || solution.classOf(function) == null);
  }

  /** The class whose prototype a value becomes, by {@code Task.prototype = value}. */
  public @Nullable Declaration prototypeOwner(Node value) {
    Node at = value;
    while (at.parent().is(Kind.ASSIGNMENT) && at.role() == Role.VALUE) {
      at = at.parent();
      Node target = at.child(Role.TARGET);
      if (SyntaxQuestions.isMember(target, "prototype")) {
        for (Node function : solution.functionsAt(target.child(Role.OBJECT))) {
          Declaration owner = solution.classOf(function);
          if (owner != null) {
            return owner;
          }
        }
      }
    }
    return null;
  }

  /** What inference found for a declared parameter. */
  public Parameter parameterOf(Node parameter) {
    Node function = parameter.parent().parent();
    int position = SyntaxQuestions.parametersOf(function).indexOf(parameter);
    List<Parameter> all =
        function.kind().isFunction() && function.find(Role.BODY) != null
            ? solution.signatureOf(function).parameters()
            : List.of();
    return position >= 0 && position < all.size()
        ? all.get(position)
        : Parameter.of("", Type.Primitive.ANY);
  }

  /** A function's signature without the parameters that it reads through {@code arguments}. */
  public Signature declaredSignature(Node function) {
    Signature full = solution.signatureOf(function);
    int count = Math.min(SyntaxQuestions.parametersOf(function).size(), full.parameters().size());
    return new Signature(
        full.typeParameters(), full.thisType(), full.parameters().subList(0, count), full.result());
  }

  /** The ways in which others can call a function. */
  public List<Signature> signaturesOf(Node function) {
    List<Signature> overloads = solution.overloadsOf(function);
    return overloads.isEmpty() ? List.of(solution.signatureOf(function)) : overloads;
  }

  /** The type of a function together with the properties that are put on it. */
  public Type withStatics(Node function) {
    Type solved = function.is(Kind.FUNCTION_DECLARATION) ? null : solution.typeAt(function);
    return solved instanceof Type.Named
        ? solved
        : new Type.Structure(
            new Members(
                solution.staticsOf(function), signaturesOf(function), List.of(), List.of()));
  }

  /** The signatures that a call or {@code new} may mean, by its arguments' number and strings. */
  public List<Signature> candidates(Type callee, Node call) {
    if (callee instanceof Type.Primitive) {
      return List.of();
    }
    boolean constructs = call.is(Kind.NEW) || call.child(Role.CALLEE).is(Kind.SUPER);
    List<Signature> all = constructs ? algebra().constructs(callee) : algebra().calls(callee);
    List<Node> arguments = call.children(Role.ARGUMENT);
    return all.size() == 1 ? all : all.stream().filter(it -> mayTake(it, arguments)).toList();
  }

  private boolean mayTake(Signature signature, List<Node> arguments) {
    long required =
        signature.parameters().stream().filter(it -> !it.optional() && !it.rest()).count();
    for (int i = 0; i < arguments.size(); i++) {
      Node argument = arguments.get(i);
      Type wanted = Kinds.parameterAt(signature, i);
      if (argument.is(Kind.SPREAD)) {
        return true;
      }
      Type text = new Type.Literal(Type.Primitive.STRING, argument.text());
      Type limit = wanted instanceof Type.Variable variable ? variable.constraint() : wanted;
      if (wanted == null
          || (argument.is(Kind.STRING) && limit != null && !algebra().isAssignable(text, limit))) {
        return false;
      }
    }
    return arguments.size() >= required;
  }
}
