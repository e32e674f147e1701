package typeshift.internal.verify.repair;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Names the type of the place that a value goes to by way of the code, as {@code typeof x}. */
final class Places {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "verify.stg");

  private static final int LONGEST_FUNCTION = 5;

  private Places() {}

  /** Adds a cast for a place whose type is too long to write, or has no name here. */
  static void castByName(Node value, List<Fix> fixes) {
    String name = nameOfPlace(value.withParentheses());
    if (name != null && Edits.canCast(value) && !SyntaxQuestions.isNothing(value)) {
      Type type = new Type.Opaque(name);
      fixes.add(Fix.cast(value, type));
      fixes.add(Fix.cast(value, Type.Primitive.UNKNOWN, type));
    }
  }

  private static @Nullable String nameOfPlace(Node value) {
    Node parent = value.parent();
    if (value.role() == Role.ARGUMENT && !parent.is(Kind.IMPORT_CALL) && !value.is(Kind.SPREAD)) {
      Node callee = parent.child(Role.CALLEE);
      String index = String.valueOf(parent.children(Role.ARGUMENT).indexOf(value));
      String template = parent.is(Kind.NEW) ? "constructorParameterOf" : "parameterOf";
      return Expressions.isPath(callee) ? TEMPLATES.render(template, callee.source(), index) : null;
    }
    Node target = parent.is(Kind.ASSIGNMENT) ? parent.child(Role.TARGET) : null;
    return target != null && target.is(Kind.MEMBER) && Expressions.isPath(target)
        ? TEMPLATES.render("typeOfValue", target.source())
        : null;
  }

  /** Whether the expression names a function of the platform, whose type is long to spell out. */
  static boolean isGlobalFunction(Node expression, Type type, Scene scene) {
    return type instanceof Type.Structure
        && !scene.algebra().calls(type).isEmpty()
        && Expressions.isPath(expression)
        && expression.firstLeaf().is(Kind.IDENTIFIER)
        && scene.program().symbolOf(expression.firstLeaf()) == null
        && scene.library().globalValue(expression.firstLeaf().text()) != null;
  }

  /** The type of an expression; by its name, if it is a long function or intersection. */
  static Type briefly(Node expression, Type type, Scene scene) {
    boolean isLong =
        (type instanceof Type.Intersection || !Kinds.membersOf(type).calls().isEmpty())
            && scene.size(type) > LONGEST_FUNCTION;
    return (isLong && Expressions.isPath(expression)) || isGlobalFunction(expression, type, scene)
        ? typeOf(expression)
        : type;
  }

  static Type typeOf(Node path) {
    return new Type.Opaque(TEMPLATES.render("typeOfValue", path.source()));
  }
}
