package typeshift.internal.ir;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Lowers expressions to the operation that is their value. */
record ExpressionLowering(Lowerer lowerer) {
  Op lower(Node node) {
    Graph graph = lowerer.graph;
    return switch (node.kind()) {
      case IDENTIFIER -> identifier(node);
      case THIS ->
          lowerer.body.unit().isExportsAsThis(node)
              ? graph.emit(Code.EXPORTS, node)
              : narrowedOr(node, lowerer.self(node));
      case SUPER -> new ClassLowering(lowerer).superObject(node);
      case NULL -> graph.constant(node, Type.Primitive.NULL);
      case BOOLEAN -> graph.constant(node, new Type.Literal(Type.Primitive.BOOLEAN, node.text()));
      case NUMBER -> graph.constant(node, Type.Primitive.NUMBER);
      case BIGINT -> graph.constant(node, Type.Primitive.BIGINT);
      case STRING -> graph.constant(node, new Type.Literal(Type.Primitive.STRING, node.text()));
      case REGEX -> lowerer.read(node, graph.emit(Code.GLOBAL, node).named("RegExp"), "prototype");
      case TEMPLATE -> graph.emit(Code.OPERATE, node, holes(node)).named("`");
      case TAGGED_TEMPLATE, CALL, NEW -> new CallLowering(lowerer).lower(node);
      case IMPORT_CALL -> new CallLowering(lowerer).dynamicImport(node);
      case ARRAY -> graph.emit(Code.NEW_ARRAY, node, values(node.children()));
      case HOLE -> graph.unassigned(node);
      case SPREAD -> graph.emit(Code.SPREAD, node, child(node, Role.VALUE));
      case OBJECT -> object(node);
      case FUNCTION_EXPRESSION, ARROW -> lowerer.function(node);
      case CLASS_EXPRESSION -> new ClassLowering(lowerer).lower(node);
      case PARENTHESIZED -> parenthesized(node);
      case AS -> graph.emit(Code.ASSUME, node, child(node, Role.VALUE));
      case SATISFIES, INSTANTIATION -> child(node, Role.VALUE);
      case NON_NULL ->
          lowerer.narrowed(node, child(node, Role.VALUE), Test.of(Test.Form.NULLISH).negated());
      case MEMBER, INDEX -> member(node);
      case UNARY -> unary(node);
      case UPDATE, ASSIGNMENT -> new Assignments(lowerer).lower(node);
      case BINARY -> binary(node);
      case CONDITIONAL -> new Conditions(lowerer).conditional(node);
      case SEQUENCE -> values(node.children()).get(node.children().size() - 1);
      case AWAIT -> graph.emit(Code.AWAIT, node, child(node, Role.OPERAND));
      case YIELD -> yielded(node);
      case JSX_ELEMENT -> new Jsx(lowerer).lower(node);
      case META_PROPERTY -> graph.emit(Code.GLOBAL, node).named(node.text());
      default -> graph.emit(Code.UNKNOWN, node);
    };
  }

  private Op child(Node node, Role role) {
    return lowerer.value(node.child(role));
  }

  List<Op> values(List<Node> nodes) {
    List<Op> values = new ArrayList<>(nodes.size());
    nodes.forEach(node -> values.add(lowerer.value(node)));
    return values;
  }

  List<Op> holes(Node template) {
    return values(template.children().stream().filter(it -> !it.is(Kind.TEMPLATE_CHUNK)).toList());
  }

  private Op identifier(Node node) {
    Symbol symbol = lowerer.bindings.symbolOf(node);
    if (symbol != null) {
      return lowerer.load(symbol, node);
    }
    Graph graph = lowerer.graph;
    if (node.text().equals("arguments") && lowerer.receiverBody().function() != null) {
      lowerer.receiverBody().usesArguments = true;
      return graph.emit(Code.ARGUMENTS, node);
    }
    return switch (node.text()) {
      case "undefined" -> graph.constant(node, Type.Primitive.UNDEFINED);
      case "exports" -> graph.emit(Code.EXPORTS, node);
      default -> graph.emit(Code.GLOBAL, node).named(node.text());
    };
  }

  private Op parenthesized(Node node) {
    Op inner = child(node, Role.VALUE);
    List<Comment> comments = node.file().commentsBefore(node.start());
    Comment last = comments.isEmpty() ? null : comments.get(comments.size() - 1);
    boolean isCast =
        last != null && node.file().text().substring(last.start(), last.end()).contains("@type");
    return isCast ? lowerer.graph.emit(Code.ASSUME, node, inner) : inner;
  }

  private Op member(Node node) {
    if (ModuleLowering.isModuleExports(node, lowerer.bindings)) {
      return lowerer.graph.emit(Code.EXPORTS, node);
    }
    Symbol own = calleeOf(node);
    if (own != null) {
      receiver(node);
      return lowerer.load(own, node);
    }
    return endChain(node, member(node, receiver(node)));
  }

  /** The name of the function that the node is, if it is {@code arguments.callee}. */
  private @Nullable Symbol calleeOf(Node member) {
    Node function =
        member.text().equals("callee")
                && lowerer.bindings.isGlobal(member.child(Role.OBJECT), "arguments")
            ? lowerer.receiverBody().function()
            : null;
    Node name =
        function != null && function.is(Kind.FUNCTION_DECLARATION)
            ? function.find(Role.NAME)
            : null;
    return name == null ? null : lowerer.bindings.symbolOf(name);
  }

  /** Reads a member of an object that is already lowered. */
  Op member(Node node, Op object) {
    return narrowedOr(node, Key.of(lowerer, node).access(lowerer.graph, Code.READ, node, object));
  }

  /** The object of a member access, which is present if the access is optional. */
  Op receiver(Node member) {
    Op object = child(member, Role.OBJECT);
    return member.has(Flag.OPTIONAL) ? present(member.child(Role.OBJECT), object) : object;
  }

  Op present(Node node, Op value) {
    return lowerer.narrowed(node, value, Test.of(Test.Form.NULLISH).negated());
  }

  /** Adds the undefined that an optional chain gives, if the node is the end of one. */
  Op endChain(Node node, Op value) {
    if ((node.role() == Role.OBJECT || node.role() == Role.CALLEE) && isLink(node.parent())) {
      return value;
    }
    for (Node link = node; isLink(link); link = link.children().get(0)) {
      if (link.has(Flag.OPTIONAL)) {
        Op undefined = lowerer.graph.constant(node, Type.Primitive.UNDEFINED);
        return lowerer.graph.emit(Code.PHI, node, value, undefined);
      }
    }
    return value;
  }

  static boolean isLink(Node node) {
    return node.is(Kind.MEMBER) || node.is(Kind.INDEX) || node.is(Kind.CALL);
  }

  private Op narrowedOr(Node node, Op read) {
    Reference reference = Reference.of(node, lowerer.bindings);
    Op known = reference == null ? null : lowerer.graph.state().values.get(reference);
    return known == null ? read : known;
  }

  private Op object(Node node) {
    Op object = lowerer.graph.emit(Code.NEW_OBJECT, node);
    for (Node item : node.children()) {
      if (item.is(Kind.SPREAD)) {
        lowerer
            .graph
            .emit(Code.COPY, item, object, child(item, Role.VALUE))
            .marked(Op.Mark.INITIAL);
        continue;
      }
      Key key = Key.of(lowerer, item);
      Op value = item.is(Kind.METHOD) ? lowerer.function(item) : child(item, Role.VALUE);
      if ("__proto__".equals(key.name())) {
        lowerer.graph.emit(Code.INHERIT, item, object, value);
      } else {
        key.access(lowerer.graph, Code.WRITE, item, object, value).marked(markOf(item));
      }
    }
    return object;
  }

  static Op.Mark markOf(Node member) {
    if (member.has(Flag.GETTER)) {
      return Op.Mark.GETTER;
    }
    return member.has(Flag.SETTER) ? Op.Mark.SETTER : Op.Mark.INITIAL;
  }

  private Op unary(Node node) {
    Node operand = node.child(Role.OPERAND).unparenthesized();
    Graph graph = lowerer.graph;
    if (node.text().equals("delete") && (operand.is(Kind.MEMBER) || operand.is(Kind.INDEX))) {
      Op object = receiver(operand);
      Reference reference = Reference.of(operand, lowerer.bindings);
      if (reference != null) {
        graph.state().invalidate(reference);
      }
      return Key.of(lowerer, operand).access(graph, Code.DELETE, operand, object);
    }
    if (node.text().equals("!")) {
      return new Conditions(lowerer).asValue(node);
    }
    Op value = child(node, Role.OPERAND);
    return node.text().equals("void")
        ? graph.constant(node, Type.Primitive.UNDEFINED)
        : graph.emit(Code.OPERATE, node, value).named(node.text());
  }

  private Op binary(Node node) {
    return switch (node.text()) {
      case "&&", "||", "??", "==", "!=", "===", "!==", "instanceof", "in" ->
          new Conditions(lowerer).asValue(node);
      default -> operate(node);
    };
  }

  Op operate(Node node) {
    Op left = child(node, Role.LEFT);
    return lowerer.graph.emit(Code.OPERATE, node, left, child(node, Role.RIGHT)).named(node.text());
  }

  private Op yielded(Node node) {
    Node operand = node.find(Role.OPERAND);
    Op value = operand == null ? lowerer.graph.unassigned(node) : lowerer.value(operand);
    return lowerer.graph.emit(
        Code.YIELD,
        node,
        node.has(Flag.DELEGATING) ? lowerer.graph.emit(Code.ELEMENT, node, value) : value);
  }
}
