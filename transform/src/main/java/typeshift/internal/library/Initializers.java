package typeshift.internal.library;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The type that an expression plainly has, for {@code typeof} and for declarations without one. */
final class Initializers {
  private final DeclarationScopes scopes;
  private final NameResolver names;
  private final TypeReader types;
  private final Supplier<CodeTypes> code;

  Initializers(
      DeclarationScopes scopes, NameResolver names, TypeReader types, Supplier<CodeTypes> code) {
    this.scopes = scopes;
    this.names = names;
    this.types = types;
    this.code = code;
  }

  /** The type of a {@code const}: exact for a primitive, widened inside objects and arrays. */
  Type ofConstant(Node value) {
    Node it = value.unparenthesized();
    return of(value, !it.is(Kind.OBJECT) && !it.is(Kind.ARRAY));
  }

  Type of(Node value, boolean exact) {
    return new LiteralTypes(this::beyondLiterals).of(value, exact);
  }

  private @Nullable Type beyondLiterals(Node it) {
    return switch (it.kind()) {
      case PARENTHESIZED -> scopes.isCode(it) ? code.get().written(it) : null;
      case AS -> it.child(Role.TYPE).text().equals("const") ? null : types.read(it, Role.TYPE);
      case ARROW, FUNCTION_EXPRESSION, METHOD ->
          it.has(Flag.GETTER) || it.has(Flag.SETTER) ? null : Types.function(signature(it));
      case IDENTIFIER, MEMBER, CLASS_EXPRESSION -> types.values.ofExpression(it);
      case ASSIGNMENT -> of(it.child(Role.VALUE), false);
      case REGEX -> types.declarations.global("RegExp");
      case BINARY -> it.text().matches("[-*/%&|^]|\\*\\*|<<|>>>?") ? Type.Primitive.NUMBER : null;
      case NEW -> instance(it);
      case CALL -> call(it);
      default -> null;
    };
  }

  Signature signature(Node function) {
    return scopes.isCode(function)
        ? code.get().signature(function)
        : types.members.signature(function);
  }

  private @Nullable Type instance(Node creation) {
    Entity made = names.aliases.follow(creation.child(Role.CALLEE), Entity.Meaning.TYPE);
    return types.declarations.instance(made, types.arguments(creation));
  }

  private @Nullable Type call(Node call) {
    String callee = DeclarationScope.pathOf(call.child(Role.CALLEE));
    Node argument = call.find(Role.ARGUMENT);
    if (callee.equals("Object.freeze") && argument != null) {
      return of(argument, true);
    }
    return callee.equals("Symbol") || callee.equals("Symbol.for") ? Type.Primitive.SYMBOL : null;
  }
}
