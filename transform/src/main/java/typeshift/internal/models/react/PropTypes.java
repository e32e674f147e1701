package typeshift.internal.models.react;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.Implied;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Reads a React component's {@code propTypes} as the type of its props. */
final class PropTypes {
  private final ProjectNames names;
  private final Implied implied;
  private final ProjectNames.Dependency react;

  private PropTypes(ProjectNames names, ProjectNames.Dependency react, Implied implied) {
    this.names = names;
    this.react = react;
    this.implied = implied;
  }

  static void imply(ProjectNames names, Implied implied) {
    for (Unit unit : names.program().units()) {
      ProjectNames.Dependency react =
          unit.syntax().text().contains("propTypes") && names.isCode(unit.root())
              ? names.dependency("react")
              : null;
      if (react != null) {
        unit.syntax().nodes().forEach(new PropTypes(names, react, implied)::visit);
      }
    }
  }

  private void visit(Node node) {
    Node component = componentGiven("propTypes", node);
    Node literal = component == null ? null : names.firstValue(node.child(Role.VALUE));
    if (component == null || literal == null || !literal.is(Kind.OBJECT)) {
      return;
    }
    boolean isClass = component.kind().isClass();
    Map<String, Property> props = new LinkedHashMap<>();
    members(literal).forEach(it -> props.put(it.name(), it));
    for (String name : namesRead(component)) {
      Type type = name.equals("children") ? react.type("ReactNode") : Type.Primitive.ANY;
      props.putIfAbsent(name, new Property(name, type, true, false, false));
    }
    // React's types let a class's callers leave out what has a default, and its body rely on it.
    for (String name : isClass ? defaulted(component) : List.<String>of()) {
      props.computeIfPresent(name, (unused, it) -> Property.of(name, it.type()));
    }
    Node target = node.find(Role.TARGET);
    String name =
        target == null ? ProjectNames.ofClass(component) : target.child(Role.OBJECT).text();
    InferredDeclaration shape =
        new InferredDeclaration(
            name + "Props", Declaration.Form.INTERFACE, new Declaration.Home.Invented(component));
    shape.define(List.of(), Types.object(List.copyOf(props.values())));
    give(component, new Type.Named(shape, List.of()));
  }

  private void give(Node component, Type props) {
    Node function = component;
    if (component.kind().isClass()) {
      if (component.find(Role.TYPE_ARGUMENTS) == null
          && names.baseOf(component) instanceof Type.Named base
          && base.declaration().name().matches("(Pure)?Component")) {
        implied
            .bases()
            .put(component, names.instance(base.declaration(), props, Type.Primitive.ANY));
      }
      function =
          component.child(Role.BODY).children().stream()
              .filter(it -> it.is(Kind.CONSTRUCTOR))
              .findFirst()
              .orElse(null);
    }
    if (function != null && !function.parameters().isEmpty()) {
      implied.types().put(function.parameters().get(0), props);
    }
  }

  /** The component to which the node gives a static property of that name, if it does. */
  private @Nullable Node componentGiven(String name, Node node) {
    if (node.is(Kind.FIELD) && node.has(Flag.STATIC) && node.find(Role.VALUE) != null) {
      return ProjectNames.ofMember(node).equals(name) ? node.parent().parent() : null;
    }
    Node target = node.is(Kind.ASSIGNMENT) ? node.child(Role.TARGET) : node;
    if (target == node || !target.is(Kind.MEMBER) || !target.text().equals(name)) {
      return null;
    }
    Node value = names.firstValue(target.child(Role.OBJECT));
    while (value.is(Kind.CALL)
        && value.child(Role.CALLEE).text().matches("memo|forwardRef")
        && value.find(Role.ARGUMENT) != null) {
      Node inner = names.firstValue(value.child(Role.ARGUMENT));
      // Only inwards or upwards, so that two names for each other end the search.
      value =
          inner.start() < value.end() || !inner.is(Kind.CALL) ? inner : value.child(Role.CALLEE);
    }
    return value.kind().isClass() || value.kind().isFunction() ? value : null;
  }

  private List<String> defaulted(Node component) {
    List<String> found = new ArrayList<>();
    for (Node node : component.file().nodes()) {
      Node literal =
          componentGiven("defaultProps", node) == component
              ? names.firstValue(node.child(Role.VALUE))
              : node;
      for (Node it :
          literal != node && literal.is(Kind.OBJECT) ? literal.children() : List.<Node>of()) {
        if (!it.is(Kind.SPREAD)
            && !(it.is(Kind.PROPERTY) && it.child(Role.VALUE).text().equals("undefined"))) {
          found.add(ProjectNames.ofMember(it));
        }
      }
    }
    return found;
  }

  /** The props that the component plainly reads, of which its propTypes may list only some. */
  private static Set<String> namesRead(Node component) {
    Set<String> found = new LinkedHashSet<>();
    Node first =
        component.kind().isClass() || component.parameters().isEmpty()
            ? null
            : component.parameters().get(0).child(Role.TARGET);
    String path = first == null ? "this.props" : first.source();
    component.forEach(
        it -> {
          Node source = it.is(Kind.OBJECT_PATTERN) ? it.parent().find(Role.VALUE) : null;
          if (it.is(Kind.MEMBER) && is(it.child(Role.OBJECT), path)) {
            found.add(it.text());
          } else if (it.is(Kind.OBJECT_PATTERN)
              && (it == first || (source != null && is(source, path)))) {
            it.children().stream()
                .filter(part -> part.is(Kind.PROPERTY))
                .forEach(part -> found.add(ProjectNames.ofMember(part)));
          }
        });
    return found;
  }

  private static boolean is(Node expression, String path) {
    return expression.end() - expression.start() == path.length()
        && expression.source().equals(path);
  }

  private List<Property> members(Node literal) {
    List<Property> members = new ArrayList<>();
    for (Node it : literal.children()) {
      Node value = it.find(Role.VALUE) == null ? it : names.firstValue(it.child(Role.VALUE));
      if (it.is(Kind.SPREAD)) {
        members.addAll(
            value.is(Kind.OBJECT) && value.end() < it.start() ? members(value) : List.of());
      } else {
        boolean required = value.is(Kind.MEMBER) && value.text().equals("isRequired");
        members.add(
            new Property(
                ProjectNames.ofMember(it),
                type(it.is(Kind.PROPERTY) ? it.child(Role.VALUE) : it),
                !required,
                false,
                false));
      }
    }
    return members;
  }

  private Type type(Node expression) {
    Node validator = names.firstValue(expression);

    if (validator.is(Kind.CALL) && validator.find(Role.ARGUMENT) != null) {
      return composed(validator.child(Role.CALLEE).text(), validator.child(Role.ARGUMENT));
    }
    return switch (validator.text()) {
      case "isRequired" ->
          validator.is(Kind.MEMBER) ? type(validator.child(Role.OBJECT)) : Type.Primitive.ANY;
      case "string" -> Type.Primitive.STRING;
      case "number" -> Type.Primitive.NUMBER;
      case "bool" -> Type.Primitive.BOOLEAN;
      case "symbol" -> Type.Primitive.SYMBOL;
      case "bigint" -> Type.Primitive.BIGINT;
      case "object" -> Type.Primitive.OBJECT;
      case "array" -> Types.array(Type.Primitive.ANY);
      case "func" -> names.global("Function");
      case "node" -> react.type("ReactNode");
      case "element" -> react.type("ReactElement");
      case "elementType" -> react.type("ElementType");
      default -> Type.Primitive.ANY;
    };
  }

  private Type composed(String how, Node argument) {
    Node value = names.firstValue(argument);
    List<Node> items = value.is(Kind.ARRAY) ? value.children() : List.of(argument);
    return switch (how) {
      case "arrayOf" -> Types.array(type(argument));
      case "objectOf" -> names.global("Record", Type.Primitive.STRING, type(argument));
      case "shape", "exact" ->
          value.is(Kind.OBJECT) && !value.children().isEmpty()
              ? Types.object(members(value))
              : Type.Primitive.OBJECT;
      case "oneOfType" -> Types.union(items.stream().map(this::type).toList());
      case "oneOf" ->
          value.is(Kind.ARRAY)
              ? Types.union(items.stream().map(names::exactTypeOf).toList())
              : Type.Primitive.ANY;
      case "instanceOf" -> names.instancesOf(argument);
      default -> Type.Primitive.ANY;
    };
  }
}
