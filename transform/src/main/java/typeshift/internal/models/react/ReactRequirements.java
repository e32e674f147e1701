package typeshift.internal.models.react;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** What React's types cannot infer or do not allow, in code that React itself takes. */
final class ReactRequirements {
  private final ProjectNames names;
  private final Solution solution;
  private final List<Requirement> found = new ArrayList<>();

  ReactRequirements(ProjectNames names, Solution solution) {
    this.names = names;
    this.solution = solution;
  }

  List<Requirement> find() {
    if (names.imported("react") != null) {
      names.inJavaScript(Kind.CALL).forEach(this::call);
      found.addAll(new ReactContexts(names, solution).requirements());
    }
    names.inJavaScript(Kind.JSX_ATTRIBUTE).forEach(this::attribute);
    names.inJavaScript(Kind.JSX_HOLE).forEach(this::checkboxValue);
    return found;
  }

  private void call(Node call) {
    Node first = call.find(Role.ARGUMENT);
    String name = call.child(Role.CALLEE).text();
    if (name.equals("useState")
        && first != null
        && isConstant(first)
        && solution.typeAt(call) instanceof Type.Tuple pair) {
      // The setter is given more than the first value shows, as a number's gets an input's text.
      Type state = pair.elements().get(0).type();
      if (state instanceof Type.Union
          && !names.algebra().isAssignable(state, solution.typeAt(first))
          && Types.alternatives(state).stream().noneMatch(Type.Literal.class::isInstance)) {
        found.add(new Requirement.TypeArguments(call, List.of(state)));
      }
    }
  }

  /** React makes text of any {@code value}, and its types take no boolean there. */
  private void checkboxValue(Node hole) {
    Node attribute = hole.parent();
    Node value = hole.find(Role.VALUE);
    Node tag = attribute.parent().find(Role.NAME);
    if (attribute.is(Kind.JSX_ATTRIBUTE)
        && attribute.text().equals("value")
        && tag != null
        && tag.text().equals("input")
        && value != null
        && solution.typeAt(value) == Type.Primitive.BOOLEAN
        && !solution.isGuessed(value)
        && names.program().unitOf(value).bindings().lookup("String", value) == null) {
      found.add(new Requirement.Converted(value, "String", "React makes the same text of it"));
    }
  }

  private static boolean isConstant(Node value) {
    return value.is(Kind.NUMBER) || value.is(Kind.STRING) || value.is(Kind.BOOLEAN);
  }

  /** {@code rows="5"} and {@code rows={5}} give the same element, and only the second compiles. */
  private void attribute(Node attribute) {
    Node value = attribute.find(Role.VALUE);
    Node tag = attribute.parent().find(Role.NAME);
    if (value == null
        || tag == null
        || !tag.is(Kind.NAME)
        || !CallSyntax.string(value).matches("0|-?[1-9]\\d{0,8}")) {
      return;
    }
    Type tags = names.global("React.JSX.IntrinsicElements");
    Property element =
        names
            .algebra()
            .property(
                tags != Type.Primitive.ANY ? tags : names.global("JSX.IntrinsicElements"),
                tag.text());
    Property expected =
        element == null ? null : names.algebra().property(element.type(), attribute.text());
    if (expected != null
        && Types.filter(expected.type(), it -> it != Type.Primitive.UNDEFINED)
            == Type.Primitive.NUMBER) {
      found.add(
          new Requirement.Respelled(
              value,
              value.start(),
              value.end(),
              "{" + value.text() + "}",
              "React's types demand a number, which gives the same attribute"));
    }
  }
}
