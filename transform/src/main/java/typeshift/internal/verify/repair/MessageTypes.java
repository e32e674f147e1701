package typeshift.internal.verify.repair;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Reads the types in tsc's messages back into types, which show what tsc sees at a place. */
final class MessageTypes {
  private static final Path SCRATCH = Path.of("message.d.ts");

  /** The text holds something that could not be written at the place. */
  private static final class Unreadable extends Exception {
    private static final long serialVersionUID = 1;

    Unreadable() {
      super(null, null, false, false);
    }
  }

  private final Vocabulary vocabulary;
  private final Node place;
  private final Map<String, Type.Variable> variables = new HashMap<>();

  private MessageTypes(Vocabulary vocabulary, Node place) {
    this.vocabulary = vocabulary;
    this.place = place;
  }

  /** The syntax of a type's text; null if tsc cut it short or printed something else. */
  static @Nullable Node parse(String text) {
    try {
      SourceFile file = Parser.parse(SCRATCH, "type T = " + text, Dialect.DECLARATIONS);
      List<Node> items = file.root().children();
      return items.size() == 1 ? items.get(0).find(Role.TYPE) : null;
    } catch (SyntaxException e) {
      return null;
    }
  }

  /** The type that the syntax means at a place of the project; null if a name is not known. */
  static @Nullable Type read(Node syntax, Vocabulary vocabulary, Node place) {
    try {
      return new MessageTypes(vocabulary, place).type(syntax);
    } catch (Unreadable e) {
      return null;
    }
  }

  private Type type(Node node) throws Unreadable {
    return switch (node.kind()) {
      case KEYWORD_TYPE -> keyword(node.text());
      case LITERAL_TYPE -> literal(node.child(Role.VALUE));
      case PARENTHESIZED_TYPE -> type(node.child(Role.TYPE));
      case UNION_TYPE -> Types.union(all(node.children()));
      case INTERSECTION_TYPE -> new Type.Intersection(all(node.children()));
      case ARRAY_TYPE -> Types.array(type(node.child(Role.TYPE)));
      case TUPLE_TYPE -> new Type.Tuple(elements(node), false);
      case TYPE_REFERENCE, IMPORT_TYPE, TYPE_QUERY -> reference(node);
      case FUNCTION_TYPE -> Types.function(signature(node));
      case CONSTRUCTOR_TYPE ->
          new Type.Structure(
              new Members(List.of(), List.of(), List.of(signature(node)), List.of()));
      case OBJECT_TYPE -> structure(node);
      case TYPE_OPERATOR -> operator(node);
      case INDEXED_TYPE ->
          new Type.Indexed(type(node.child(Role.OBJECT)), type(node.child(Role.KEY)));
      case TYPE_PREDICATE -> predicate(node);
      case TEMPLATE_TYPE -> new Type.Opaque(node.source());
      default -> throw new Unreadable();
    };
  }

  private List<Type> all(List<Node> nodes) throws Unreadable {
    List<Type> types = new ArrayList<>();
    for (Node node : nodes) {
      types.add(type(node));
    }
    return List.copyOf(types);
  }

  private static Type keyword(String word) throws Unreadable {
    for (Type.Primitive primitive : Type.Primitive.values()) {
      if (primitive.name().equalsIgnoreCase(word)) {
        return primitive;
      }
    }
    if (word.equals("this")) {
      return new Type.This();
    }
    throw new Unreadable();
  }

  private static Type literal(Node value) {
    return switch (value.kind()) {
      case STRING -> new Type.Literal(Type.Primitive.STRING, value.text());
      case BOOLEAN -> new Type.Literal(Type.Primitive.BOOLEAN, value.text());
      case BIGINT -> new Type.Literal(Type.Primitive.BIGINT, value.text());
      case NULL -> Type.Primitive.NULL;
      default -> new Type.Literal(Type.Primitive.NUMBER, value.source());
    };
  }

  private Type reference(Node node) throws Unreadable {
    Node nameNode = node.find(Role.NAME);
    String name = nameNode == null ? "" : nameNode.text();
    Node list = node.find(Role.TYPE_ARGUMENTS);
    List<Type> arguments = list == null ? List.of() : all(list.children());
    Node source = node.find(Role.SOURCE);
    String module = source == null ? "" : source.text();
    Type found = variables.get(name);
    if (node.is(Kind.TYPE_QUERY) || node.has(Flag.TYPEOF)) {
      found = vocabulary.value(name, module, place);
    } else if (found == null) {
      found = vocabulary.type(name, module, arguments, place);
    }
    if (found == null) {
      throw new Unreadable();
    }
    return found;
  }

  private Type operator(Node node) throws Unreadable {
    Type operand = type(node.child(Role.TYPE));
    if (node.text().equals("keyof")) {
      return new Type.KeyOf(operand);
    } else if (operand instanceof Type.ArrayOf array) {
      return new Type.ArrayOf(array.element(), true);
    } else if (operand instanceof Type.Tuple tuple) {
      return new Type.Tuple(tuple.elements(), true);
    }
    return operand;
  }

  private Type predicate(Node node) throws Unreadable {
    Node type = node.find(Role.TYPE);
    return new Type.Guard(node.text(), type == null ? null : type(type), node.has(Flag.ASSERTS));
  }

  private List<Parameter> elements(Node tuple) throws Unreadable {
    List<Parameter> elements = new ArrayList<>();
    for (Node element : tuple.children()) {
      elements.add(parameter(element.text(), element));
    }
    return List.copyOf(elements);
  }

  private Parameter parameter(String name, Node node) throws Unreadable {
    return new Parameter(name, declared(node), node.has(Flag.OPTIONAL), node.has(Flag.REST));
  }

  /** tsc spells out the {@code undefined} of what is optional. */
  private Type declared(Node holder) throws Unreadable {
    Node written = holder.find(Role.TYPE);
    Type type = written == null ? Type.Primitive.ANY : type(written);
    return holder.has(Flag.OPTIONAL) && type instanceof Type.Union
        ? Types.filter(type, part -> part != Type.Primitive.UNDEFINED)
        : type;
  }

  private Signature signature(Node node) throws Unreadable {
    List<Type.Variable> generics = new ArrayList<>();
    Node list = node.find(Role.TYPE_PARAMETERS);
    for (Node declared : list == null ? List.<Node>of() : list.children()) {
      Type.Variable variable = new Type.Variable(declared.text());
      variables.put(declared.text(), variable);
      Node constraint = declared.find(Role.CONSTRAINT);
      variable.bound(constraint == null ? null : type(constraint), null);
      generics.add(variable);
    }
    Type self = null;
    List<Parameter> parameters = new ArrayList<>();
    for (Node parameter : node.parameters()) {
      Node target = parameter.child(Role.TARGET);
      if (target.is(Kind.THIS)) {
        self = declared(parameter);
      } else {
        String name = target.is(Kind.IDENTIFIER) ? target.text() : "arg" + parameters.size();
        parameters.add(parameter(name, parameter));
      }
    }
    Node result = node.find(Role.TYPE);
    Type returned = result == null ? Type.Primitive.ANY : type(result);
    return new Signature(List.copyOf(generics), self, List.copyOf(parameters), returned);
  }

  private Type structure(Node node) throws Unreadable {
    List<Property> properties = new ArrayList<>();
    List<Signature> calls = new ArrayList<>();
    List<Signature> constructs = new ArrayList<>();
    List<Members.Index> indexes = new ArrayList<>();
    for (Node member : node.children()) {
      switch (member.kind()) {
        case CALL_SIGNATURE -> calls.add(signature(member));
        case CONSTRUCT_SIGNATURE -> constructs.add(signature(member));
        case INDEX_SIGNATURE ->
            indexes.add(new Members.Index(declared(member.child(Role.KEY)), declared(member)));
        default -> properties.add(property(member));
      }
    }
    return new Type.Structure(new Members(properties, calls, constructs, indexes));
  }

  private Property property(Node member) throws Unreadable {
    Node key = member.child(Role.KEY);
    String name = key.is(Kind.COMPUTED_KEY) ? key.source() : key.text();
    boolean method = member.is(Kind.METHOD) && !member.has(Flag.GETTER);
    Type type = method ? Types.function(signature(member)) : declared(member);
    return new Property(name, type, member.has(Flag.OPTIONAL), member.has(Flag.READONLY), method);
  }
}
