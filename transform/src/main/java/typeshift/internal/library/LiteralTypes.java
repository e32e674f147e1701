package typeshift.internal.library;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The types of literal expressions: of constants, enum members and JSON. */
final class LiteralTypes {
  private static final LiteralTypes PLAIN = new LiteralTypes(other -> null);

  private final Function<Node, @Nullable Type> others;

  /** The function types the expressions that it knows better, and gives null for the rest. */
  LiteralTypes(Function<Node, @Nullable Type> others) {
    this.others = others;
  }

  static Type exact(Node value) {
    return PLAIN.of(value, true);
  }

  static Type widened(Node value) {
    return PLAIN.of(value, false);
  }

  Type of(Node it, boolean exact) {
    Type known = others.apply(it);
    if (known != null) {
      return known;
    }
    return switch (it.kind()) {
      case STRING -> primitive(Type.Primitive.STRING, it.text(), exact);
      case NUMBER -> primitive(Type.Primitive.NUMBER, it.text(), exact);
      case BIGINT -> primitive(Type.Primitive.BIGINT, it.text(), exact);
      case BOOLEAN -> primitive(Type.Primitive.BOOLEAN, it.text(), exact);
      case TEMPLATE ->
          primitive(
              Type.Primitive.STRING,
              it.children().get(0).text(),
              exact && it.children().size() == 1);
      case NULL -> Type.Primitive.NULL;
      case UNARY -> negated(it, exact);
      case AS ->
          it.child(Role.TYPE).text().equals("const")
              ? of(it.child(Role.VALUE), true)
              : Type.Primitive.ANY;
      case SATISFIES, PARENTHESIZED -> of(it.child(Role.VALUE), exact);
      case ARRAY -> array(it, exact);
      case OBJECT -> object(it, exact);
      default -> Type.Primitive.ANY;
    };
  }

  private static Type primitive(Type.Primitive base, String value, boolean exact) {
    return exact ? new Type.Literal(base, value) : base;
  }

  private static Type negated(Node unary, boolean exact) {
    return unary.text().equals("-") && exact(unary.child(Role.OPERAND)) instanceof Type.Literal it
        ? primitive(it.base(), "-" + it.value(), exact)
        : Type.Primitive.ANY;
  }

  private Type array(Node array, boolean exact) {
    List<Type> items = array.children().stream().map(item -> of(item, exact)).toList();
    if (exact) {
      return new Type.Tuple(items.stream().map(item -> Parameter.of("", item)).toList(), true);
    }
    return Types.array(items.isEmpty() ? Type.Primitive.ANY : Types.union(joinObjects(items)));
  }

  /** The objects of one array become one, in which what only some have is optional. */
  private static List<Type> joinObjects(List<Type> items) {
    Map<String, List<Type>> byName = new LinkedHashMap<>();
    List<Type> result = new ArrayList<>();
    for (Type item : items) {
      if (item instanceof Type.Structure object) {
        for (Property it : object.members().properties()) {
          byName.computeIfAbsent(it.name(), unused -> new ArrayList<>()).add(it.type());
        }
      } else {
        result.add(item);
      }
    }
    int objects = items.size() - result.size();
    List<Property> properties = new ArrayList<>();
    byName.forEach(
        (name, types) ->
            properties.add(
                new Property(
                    name, Types.union(joinObjects(types)), types.size() < objects, false, false)));
    if (objects > 0) {
      result.add(Types.object(properties));
    }
    return result;
  }

  private Type object(Node object, boolean exact) {
    Map<String, Property> properties = new LinkedHashMap<>();
    for (Node member : object.children()) {
      if (member.is(Kind.SPREAD)) {
        return Type.Primitive.ANY;
      }
      String name = MemberReader.nameOf(member);
      Type type = of(member.is(Kind.PROPERTY) ? member.child(Role.VALUE) : member, exact);
      properties.put(name, new Property(name, type, false, exact, false));
    }
    return Types.object(List.copyOf(properties.values()));
  }

  /** Its literal, counted on from the last one that is written; {@code number} if computed. */
  static Type ofEnumMember(Node member) {
    List<Node> siblings = member.parent().children();
    int steps = 0;
    int index = Collections.binarySearch(siblings, member, Comparator.comparingInt(Node::id));
    for (; siblings.get(index - steps).is(Kind.ENUM_MEMBER); steps++) {
      Node value = siblings.get(index - steps).find(Role.VALUE);
      if (value == null) {
        continue;
      }
      if (!(exact(value) instanceof Type.Literal start)) {
        return Type.Primitive.NUMBER;
      }
      if (steps == 0) {
        return start;
      }
      return start.value().matches("-?\\d{1,15}")
          ? number(Long.parseLong(start.value()) + steps)
          : Type.Primitive.NUMBER;
    }
    return number(steps - 1L);
  }

  private static Type number(long value) {
    return new Type.Literal(Type.Primitive.NUMBER, String.valueOf(value));
  }
}
