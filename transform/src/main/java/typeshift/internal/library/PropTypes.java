package typeshift.internal.library;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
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
  private final World world;
  private final Implied implied;
  private final Entity react;

  private PropTypes(World world, Entity react, Implied implied) {
    this.world = world;
    this.react = react;
    this.implied = implied;
  }

  static void imply(World world, Implied implied) {
    for (Unit unit : world.program.units()) {
      Entity react =
          unit.syntax().text().contains("propTypes") && world.isCode(unit.root())
              ? world.modules.of("react")
              : null;
      if (react != null) {
        unit.syntax().nodes().forEach(new PropTypes(world, react, implied)::visit);
      }
    }
  }

  private void visit(Node node) {
    Node component = componentGiven("propTypes", node);
    Node literal = component == null ? null : world.aliases.firstValue(node.child(Role.VALUE));
    if (component == null || literal == null || !literal.is(Kind.OBJECT)) {
      return;
    }
    boolean isClass = component.kind().isClass();
    Map<String, Property> props = new LinkedHashMap<>();
    members(literal).forEach(it -> props.put(it.name(), it));
    for (String name : namesRead(component)) {
      Type type = name.equals("children") ? fromReact("ReactNode") : Type.Primitive.ANY;
      props.putIfAbsent(name, new Property(name, type, true, false, false));
    }
    // React's types let a class's callers leave out what has a default, and its body rely on it.
    for (String name : isClass ? defaulted(component) : List.<String>of()) {
      props.computeIfPresent(name, (unused, it) -> Property.of(name, it.type()));
    }
    Node target = node.find(Role.TARGET);
    String name =
        target == null ? ProjectClasses.nameOf(component) : target.child(Role.OBJECT).text();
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
          && world.annotations.base(component) instanceof Type.Named base
          && base.declaration().name().matches("(Pure)?Component")) {
        implied.bases.put(
            component,
            world.types.instance(base.declaration(), List.of(props, Type.Primitive.ANY)));
      }
      function =
          component.child(Role.BODY).children().stream()
              .filter(it -> it.is(Kind.CONSTRUCTOR))
              .findFirst()
              .orElse(null);
    }
    if (function != null && !function.parameters().isEmpty()) {
      implied.types.put(function.parameters().get(0), props);
    }
  }

  /** The component to which the node gives a static property of that name, if it does. */
  private @Nullable Node componentGiven(String name, Node node) {
    if (node.is(Kind.FIELD) && node.has(Flag.STATIC) && node.find(Role.VALUE) != null) {
      return MemberReader.nameOf(node).equals(name) ? node.parent().parent() : null;
    }
    Node target = node.is(Kind.ASSIGNMENT) ? node.child(Role.TARGET) : node;
    if (target == node || !target.is(Kind.MEMBER) || !target.text().equals(name)) {
      return null;
    }
    Node value = world.aliases.firstValue(target.child(Role.OBJECT));
    while (value.is(Kind.CALL)
        && value.child(Role.CALLEE).text().matches("memo|forwardRef")
        && value.find(Role.ARGUMENT) != null) {
      Node inner = world.aliases.firstValue(value.child(Role.ARGUMENT));
      // Only inwards or upwards, so that two names for each other end the search.
      value =
          inner.start() < value.end() || !inner.is(Kind.CALL) ? inner : value.child(Role.CALLEE);
    }
    return value.kind().isClass() || value.kind().isFunction() ? value : null;
  }

  private List<String> defaulted(Node component) {
    List<String> names = new ArrayList<>();
    for (Node node : component.file().nodes()) {
      Node literal =
          componentGiven("defaultProps", node) == component
              ? world.aliases.firstValue(node.child(Role.VALUE))
              : node;
      for (Node it :
          literal != node && literal.is(Kind.OBJECT) ? literal.children() : List.<Node>of()) {
        if (!it.is(Kind.SPREAD)
            && !(it.is(Kind.PROPERTY) && it.child(Role.VALUE).text().equals("undefined"))) {
          names.add(MemberReader.nameOf(it));
        }
      }
    }
    return names;
  }

  /** The props that the component plainly reads, of which its propTypes may list only some. */
  private static Set<String> namesRead(Node component) {
    Set<String> names = new LinkedHashSet<>();
    Node first =
        component.kind().isClass() || component.parameters().isEmpty()
            ? null
            : component.parameters().get(0).child(Role.TARGET);
    String path = first == null ? "this.props" : first.source();
    component.forEach(
        it -> {
          Node source = it.is(Kind.OBJECT_PATTERN) ? it.parent().find(Role.VALUE) : null;
          if (it.is(Kind.MEMBER) && is(it.child(Role.OBJECT), path)) {
            names.add(it.text());
          } else if (it.is(Kind.OBJECT_PATTERN)
              && (it == first || (source != null && is(source, path)))) {
            it.children().stream()
                .filter(part -> part.is(Kind.PROPERTY))
                .forEach(part -> names.add(MemberReader.nameOf(part)));
          }
        });
    return names;
  }

  private static boolean is(Node expression, String path) {
    return expression.end() - expression.start() == path.length()
        && expression.source().equals(path);
  }

  private List<Property> members(Node literal) {
    List<Property> members = new ArrayList<>();
    for (Node it : literal.children()) {
      Node value =
          it.find(Role.VALUE) == null ? it : world.aliases.firstValue(it.child(Role.VALUE));
      if (it.is(Kind.SPREAD)) {
        members.addAll(
            value.is(Kind.OBJECT) && value.end() < it.start() ? members(value) : List.of());
      } else {
        boolean required = value.is(Kind.MEMBER) && value.text().equals("isRequired");
        members.add(
            new Property(
                MemberReader.nameOf(it),
                type(it.is(Kind.PROPERTY) ? it.child(Role.VALUE) : it),
                !required,
                false,
                false));
      }
    }
    return members;
  }

  private Type type(Node expression) {
    Node validator = world.aliases.firstValue(expression);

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
      case "func" -> world.global("Function");
      case "node" -> fromReact("ReactNode");
      case "element" -> fromReact("ReactElement");
      case "elementType" -> fromReact("ElementType");
      default -> Type.Primitive.ANY;
    };
  }

  private Type composed(String how, Node argument) {
    Node value = world.aliases.firstValue(argument);
    List<Node> items = value.is(Kind.ARRAY) ? value.children() : List.of(argument);
    return switch (how) {
      case "arrayOf" -> Types.array(type(argument));
      case "objectOf" -> world.global("Record", Type.Primitive.STRING, type(argument));
      case "shape", "exact" ->
          value.is(Kind.OBJECT) && !value.children().isEmpty()
              ? Types.object(members(value))
              : Type.Primitive.OBJECT;
      case "oneOfType" -> Types.union(items.stream().map(this::type).toList());
      case "oneOf" ->
          value.is(Kind.ARRAY)
              ? Types.union(
                  items.stream()
                      .map(it -> world.algebra.unfold(world.initializers.of(it, true)))
                      .toList())
              : Type.Primitive.ANY;
      case "instanceOf" ->
          world.types.instance(world.aliases.follow(argument, Entity.Meaning.TYPE), List.of());
      default -> Type.Primitive.ANY;
    };
  }

  private Type fromReact(String name) {
    return world.types.instance(world.names.below(react, name, Entity.Meaning.TYPE), List.of());
  }
}
