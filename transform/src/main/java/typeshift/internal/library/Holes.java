package typeshift.internal.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * The parts of the project's own interfaces, aliases and {@code typedef}s that say too little:
 * {@code any}, and in a comment {@code Object} and {@code Function} too. Each is a variable; what
 * inference finds for it is in {@link typeshift.internal.types.Fillings}.
 */
public final class Holes {
  /**
   * One such part.
   *
   * @param vague what was written
   * @param at the {@code any} in TypeScript, or else the code around the comment
   * @param name that of the property or parameter, if it is the type of one
   * @param takesAnything whether {@code unknown} would admit all that a comment's {@code *} does,
   *     as it would not for a callback's parameter
   */
  public record Hole(
      Type.Variable variable, Type vague, Node at, String name, boolean takesAnything) {}

  private final DeclarationScopes scopes;
  private final Map<Type.Variable, Hole> holes = new LinkedHashMap<>();
  private final Map<Node, Hole> byKeyword = new HashMap<>();

  Holes(DeclarationScopes scopes) {
    this.scopes = scopes;
  }

  public @Nullable Hole of(Type.Variable variable) {
    return variable.isHole() ? holes.get(variable) : null;
  }

  /** Those of the declarations that have been read so far. */
  public List<Hole> all() {
    return List.copyOf(holes.values());
  }

  private boolean isOpen(Node at) {
    return scopes.isCode(at) && scopes.program.unitOf(at).isMigrated();
  }

  private Hole make(Type vague, Node at, String name, boolean takesAnything) {
    Type.Variable variable = Type.Variable.hole(vague);
    Hole hole = new Hole(variable, vague, at, name, takesAnything);
    holes.put(variable, hole);
    return hole;
  }

  /** The type of an {@code any} in TypeScript's syntax. */
  Type ofKeyword(Node keyword) {
    Node holder = keyword.parent();
    String name =
        holder.is(Kind.FIELD)
            ? MemberReader.nameOf(holder)
            : holder.is(Kind.PARAMETER) ? holder.child(Role.TARGET).text() : "";
    return isOpen(keyword) && !scopes.program.meansAny(holder) && isPlainPart(keyword)
        ? byKeyword
            .computeIfAbsent(keyword, it -> make(Type.Primitive.ANY, it, name, false))
            .variable()
        : Type.Primitive.ANY;
  }

  /** Whether it types values in a declaration that is not generic, and steers no computation. */
  private static boolean isPlainPart(Node keyword) {
    for (Node it = keyword.parent();
        it.find(Role.TYPE_PARAMETERS) == null && !it.has(Flag.REST);
        it = it.parent()) {
      switch (it.kind()) {
        case INTERFACE, TYPE_ALIAS -> {
          return it != keyword.parent();
        }
        case FIELD,
            METHOD,
            PARAMETER,
            PARAMETER_LIST,
            OBJECT_TYPE,
            ARRAY_TYPE,
            FUNCTION_TYPE,
            INDEX_SIGNATURE,
            CALL_SIGNATURE,
            TYPE_ARGUMENT_LIST,
            TYPE_REFERENCE,
            TUPLE_TYPE,
            TUPLE_ELEMENT,
            PARENTHESIZED_TYPE -> {}
        case UNION_TYPE -> {
          if (it == keyword.parent()) {
            return false;
          }
        }
        default -> {
          return false;
        }
      }
    }
    return false;
  }

  /** The body of a {@code typedef}, with holes for its vague parts. */
  Type punched(Type body, Node at) {
    return isOpen(at) ? inParts(body, at, "") : body;
  }

  private Type punch(Type type, Node at, String name) {
    return isVague(type) ? make(type, at, name, true).variable() : inParts(type, at, name);
  }

  private Type inParts(Type type, Node at, String name) {
    if (type instanceof Type.ArrayOf array) {
      return new Type.ArrayOf(punch(array.element(), at, ""), array.readonly());
    } else if (type instanceof Type.Tuple tuple) {
      return new Type.Tuple(
          tuple.elements().stream()
              .map(
                  it ->
                      it.rest()
                          ? it
                          : new Parameter(
                              it.name(), punch(it.type(), at, ""), it.optional(), false))
              .toList(),
          tuple.readonly());
    } else if (type instanceof Type.Union union) {
      return Types.union(
          union.members().stream()
              .map(it -> name.isEmpty() ? inParts(it, at, name) : punch(it, at, name))
              .toList());
    } else if (type instanceof Type.Named named
        && named.declaration().name().matches("Map|Set|Record|Promise")) {
      List<Type> arguments = new ArrayList<>(named.arguments());
      for (int i = named.declaration().name().equals("Record") ? 1 : 0; i < arguments.size(); i++) {
        arguments.set(i, punch(arguments.get(i), at, ""));
      }
      return new Type.Named(named.declaration(), List.copyOf(arguments));
    } else if (type instanceof Type.Structure structure) {
      Members old = structure.members();
      return new Type.Structure(
          new Members(
              old.properties().stream()
                  .map(
                      it ->
                          new Property(
                              it.name(),
                              punch(it.type(), at, it.name()),
                              it.optional(),
                              it.readonly(),
                              it.method()))
                  .toList(),
              old.calls().stream().map(it -> inParts(it, at)).toList(),
              old.constructs(),
              old.indexes().stream()
                  .map(
                      it ->
                          old.properties().isEmpty()
                              ? new Members.Index(it.key(), punch(it.value(), at, ""))
                              : it)
                  .toList()));
    }
    return type;
  }

  private Signature inParts(Signature signature, Node at) {
    if (!signature.typeParameters().isEmpty()) {
      return signature;
    }
    List<Parameter> parameters =
        signature.parameters().stream()
            .map(
                it ->
                    it.rest()
                        ? it
                        : new Parameter(
                            it.name(),
                            isVague(it.type())
                                ? make(it.type(), at, it.name(), false).variable()
                                : inParts(it.type(), at, it.name()),
                            it.optional(),
                            false))
            .toList();
    return new Signature(
        List.of(), signature.thisType(), parameters, punch(signature.result(), at, ""));
  }

  /** Whether the type says next to nothing: {@code any}, {@code Object} or {@code Function}. */
  static boolean isVague(Type type) {
    return type == Type.Primitive.ANY
        || type == Type.Primitive.OBJECT
        || (type instanceof Type.Named it
            && it.declaration().name().equals("Function")
            && it.declaration().home() instanceof Declaration.Home.Global);
  }

  /** The variable of an {@code any} in a declaration, if it has been read and is a hole. */
  public Type.@Nullable Variable at(Node keyword) {
    Hole hole = byKeyword.get(keyword);
    return hole == null ? null : hole.variable();
  }
}
