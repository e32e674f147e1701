package typeshift.internal.library;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Reads the members of object types, interfaces and declared classes, and signatures. */
final class MemberReader {
  private final TypeReader types;

  MemberReader(TypeReader types) {
    this.types = types;
  }

  /** The name of a member or a property of a literal; a computed one is its text in brackets. */
  static String nameOf(Node member) {
    Node key = member.child(Role.KEY);
    if (!key.is(Kind.COMPUTED_KEY)) {
      return key.text();
    }
    Node value = key.child(Role.VALUE);
    return value.is(Kind.STRING) || value.is(Kind.NUMBER)
        ? value.text()
        : "[" + DeclarationScope.pathOf(value) + "]";
  }

  static boolean isPrivate(Node member) {
    Node key = member.find(Role.KEY);
    return member.has(Flag.PRIVATE)
        || (key != null && key.is(Kind.NAME) && key.text().startsWith("#"));
  }

  /** The members of lists that merge. The overloads of a later list come first, as in tsc. */
  Members merged(List<Node> lists, boolean statics) {
    Map<String, Property> properties = new LinkedHashMap<>();
    List<Signature> calls = new ArrayList<>();
    List<Signature> constructs = new ArrayList<>();
    List<Members.Index> indexes = new ArrayList<>();
    for (Node list : lists) {
      Map<String, List<Node>> named = new LinkedHashMap<>();
      List<Signature> ownCalls = new ArrayList<>();
      List<Signature> ownConstructs = new ArrayList<>();
      for (Node member : list.children()) {
        if (member.has(Flag.STATIC) != statics
            || (isPrivate(member) && !member.is(Kind.CONSTRUCTOR))) {
          continue;
        }
        switch (member.kind()) {
          case FIELD, METHOD ->
              named.computeIfAbsent(nameOf(member), unused -> new ArrayList<>(1)).add(member);
          case CONSTRUCTOR ->
              member.parameters().stream()
                  .filter(
                      it ->
                          !statics
                              && !isPrivate(it)
                              && (it.has(Flag.PUBLIC)
                                  || it.has(Flag.PROTECTED)
                                  || it.has(Flag.READONLY)))
                  .forEach(it -> named.put(it.child(Role.TARGET).text(), List.of(it)));
          case CALL_SIGNATURE -> ownCalls.add(signature(member));
          case CONSTRUCT_SIGNATURE -> ownConstructs.add(signature(member));
          case INDEX_SIGNATURE -> {
            Type key = types.read(member.child(Role.KEY), Role.TYPE);
            Type value = types.read(member, Role.TYPE);
            Types.alternatives(key).forEach(it -> indexes.add(new Members.Index(it, value)));
          }
          default -> {}
        }
      }
      named.forEach(
          (name, nodes) -> properties.merge(name, property(name, nodes), MemberReader::merge));
      calls.addAll(0, ownCalls);
      constructs.addAll(0, ownConstructs);
    }
    return new Members(
        List.copyOf(properties.values()),
        List.copyOf(calls),
        List.copyOf(constructs),
        List.copyOf(indexes));
  }

  private static Property merge(Property earlier, Property later) {
    if (earlier.method()
        && later.method()
        && earlier.type() instanceof Type.Structure first
        && later.type() instanceof Type.Structure second) {
      List<Signature> overloads = new ArrayList<>(second.members().calls());
      overloads.addAll(first.members().calls());
      return new Property(earlier.name(), overloaded(overloads), earlier.optional(), false, true);
    }
    return earlier;
  }

  static Type overloaded(List<Signature> signatures) {
    return new Type.Structure(
        new Members(List.of(), List.copyOf(signatures), List.of(), List.of()));
  }

  private Property property(String name, List<Node> nodes) {
    Node first = nodes.get(0);
    boolean optional = first.has(Flag.OPTIONAL);
    if (!first.is(Kind.METHOD)) {
      Type type = declaredType(first);
      return new Property(
          name, optional ? present(type) : type, optional, first.has(Flag.READONLY), false);
    }
    for (Node getter : nodes) {
      if (getter.has(Flag.GETTER)) {
        return new Property(name, types.read(getter, Role.TYPE), false, nodes.size() == 1, false);
      }
    }
    if (first.has(Flag.SETTER)) {
      List<Parameter> parameters = signature(first).parameters();
      return Property.of(
          name, parameters.isEmpty() ? Type.Primitive.ANY : parameters.get(0).type());
    }
    List<Node> methods = nodes.stream().filter(node -> node.is(Kind.METHOD)).toList();
    return new Property(name, overloaded(signatures(methods)), optional, false, true);
  }

  /** The annotation of a field, variable or parameter, or else the type of its literal value. */
  Type declaredType(Node declaration) {
    Node value = declaration.find(Role.VALUE);
    if (declaration.find(Role.TYPE) != null || value == null) {
      return types.read(declaration, Role.TYPE);
    }
    boolean constant =
        declaration.has(Flag.READONLY) || declaration.parent().text().equals("const");
    return constant ? types.initializers.ofConstant(value) : types.initializers.of(value, false);
  }

  /** The type without the {@code undefined} that only repeats the question mark. */
  static Type present(Type type) {
    return type instanceof Type.Union
        ? Types.filter(type, it -> it != Type.Primitive.UNDEFINED)
        : type;
  }

  /** The signatures that callers see: where there are overloads, not the implementation's. */
  List<Signature> signatures(List<Node> functions) {
    List<Node> overloads = functions.stream().filter(it -> it.find(Role.BODY) == null).toList();
    return (overloads.isEmpty() ? functions : overloads).stream().map(this::signature).toList();
  }

  Signature signature(Node function) {
    Type thisType = null;
    List<Parameter> parameters = new ArrayList<>();
    for (Node parameter : function.parameters()) {
      Node target = parameter.child(Role.TARGET);
      Type type = declaredType(parameter);
      if (target.is(Kind.THIS)) {
        thisType = type;
        continue;
      }
      boolean rest = parameter.has(Flag.REST);
      boolean optional = parameter.has(Flag.OPTIONAL) || parameter.find(Role.VALUE) != null;
      String name = target.is(Kind.IDENTIFIER) ? target.text() : "arg" + parameters.size();
      if (rest && type == Type.Primitive.ANY) {
        type = Types.array(type);
      }
      parameters.add(new Parameter(name, optional ? present(type) : type, optional, rest));
    }
    return new Signature(
        types.typeParameters.of(function),
        thisType,
        List.copyOf(parameters),
        types.read(function, Role.TYPE));
  }
}
