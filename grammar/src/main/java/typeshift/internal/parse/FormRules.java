package typeshift.internal.parse;

import java.util.List;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** The early errors that need no context, and that hold in TypeScript too. */
final class FormRules {
  private FormRules() {}

  static void check(Node node) {
    switch (node.kind()) {
      case IDENTIFIER, LABELLED -> {
        if (Spellings.isReserved(node.text())) {
          throw new Refusal("`" + node.text() + "` is a reserved word", node);
        }
      }
      case NAME -> checkPrivateName(node);
      case DECLARATOR, CATCH, PARAMETER -> checkDeclaration(node);
      case ASSIGNMENT, UPDATE -> AssignmentTargets.checkAssigned(node.children().get(0));
      case FOR_IN, FOR_OF -> checkLoopTarget(node.child(Role.TARGET));
      case OBJECT -> checkObject(node);
      case FUNCTION_DECLARATION, CLASS_DECLARATION -> {
        if (node.find(Role.NAME) == null && !node.parent().is(Kind.EXPORT_DEFAULT)) {
          throw new Refusal("this declaration needs a name", node);
        }
      }
      case FUNCTION_EXPRESSION -> {
        if (node.find(Role.BODY) == null) {
          throw new Refusal("this function needs a body", node);
        }
      }
      case SUPER -> {
        boolean called = node.role() == Role.CALLEE && node.parent().is(Kind.CALL);
        if (!(called || node.role() == Role.OBJECT) || node.parent().has(Flag.OPTIONAL)) {
          throw new Refusal("expected `(`, `.` or `[` after `super`", node);
        }
      }
      case IMPORT_CALL -> checkImportCall(node);
      case SWITCH -> checkSwitch(node);
      default -> {}
    }
  }

  private static void checkPrivateName(Node name) {
    Node parent = name.parent();
    boolean fits =
        !name.text().startsWith("#")
            || switch (name.role()) {
              case KEY ->
                  parent.is(Kind.MEMBER)
                      ? !parent.child(Role.OBJECT).is(Kind.SUPER)
                      : parent.parent().is(Kind.CLASS_BODY);
              case LEFT -> parent.text().equals("in");
              default -> false;
            };
    if (!fits) {
      throw new Refusal("a private name is not allowed here", name);
    }
  }

  private static void checkDeclaration(Node node) {
    Node target = node.find(Role.TARGET);
    if (target != null && !(target.is(Kind.THIS) && node.file().dialect().isTypeScript())) {
      AssignmentTargets.checkDeclared(target);
    }
    if (node.has(Flag.REST) && node.find(Role.VALUE) != null) {
      throw new Refusal("a rest parameter cannot have a default", node);
    }
  }

  private static void checkLoopTarget(Node target) {
    if (!target.is(Kind.VARIABLES)) {
      AssignmentTargets.checkAssigned(target);
    } else if (target.children().size() > 1) {
      throw new Refusal("this loop can declare only one variable", target);
    }
  }

  private static void checkObject(Node object) {
    boolean hasPrototype = false;
    for (Node property : object.children()) {
      if (!property.is(Kind.PROPERTY)) {
        continue;
      }
      if (property.child(Role.VALUE).is(Kind.DEFAULTED)) {
        throw new Refusal("expected `:` but found `=`, which only a pattern allows", property);
      }
      if (!property.has(Flag.SHORTHAND) && property.child(Role.KEY).text().equals("__proto__")) {
        if (hasPrototype) {
          throw new Refusal("`__proto__` can be set only once in an object", property);
        }
        hasPrototype = true;
      }
    }
  }

  private static void checkImportCall(Node call) {
    List<Node> arguments = call.children();
    if (arguments.isEmpty()
        || arguments.size() > 2
        || arguments.stream().anyMatch(argument -> argument.is(Kind.SPREAD))) {
      throw new Refusal("`import()` takes a module's name and, at most, its options", call);
    }
  }

  private static void checkSwitch(Node statement) {
    boolean hasDefault = false;
    for (Node clause : statement.children(Role.ITEM)) {
      if (clause.find(Role.TEST) == null) {
        if (hasDefault) {
          throw new Refusal("a `switch` can have only one `default`", clause);
        }
        hasDefault = true;
      }
    }
  }
}
