package typeshift.internal.library;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * The types that follow from how the project uses a library, such as a Mongoose schema or {@code
 * propTypes}. {@link Library#written} and {@link Library#writtenThis} give them as if they were
 * written.
 */
public final class Implied {
  /** A function that the project attaches to a library's object, as a member of a shape. */
  public record Attachment(ImpliedShape owner, String name, Node function, boolean isGetter) {
    /** Gives the member the signature that is now known for the function. */
    public void settle(Signature signature) {
      Signature plain =
          new Signature(
              signature.typeParameters(), null, signature.parameters(), signature.result());
      owner.put(
          new Property(
              name,
              isGetter ? signature.result() : Types.function(plain),
              false,
              false,
              !isGetter));
    }
  }

  final Map<Node, Type> types = new HashMap<>();
  final Map<Node, Type> bases = new HashMap<>();
  final Map<Node, Type> receivers = new HashMap<>();
  final Map<Node, List<Type>> typeArguments = new HashMap<>();
  final Map<Node, List<Attachment>> attachments = new HashMap<>();
  final Set<Node> lackingNew = new HashSet<>();

  Type renderable = Type.Primitive.ANY;

  Implied() {}

  /** React's {@code ReactNode}; {@code any} in a project without JSX or without React's types. */
  public Type renderable() {
    return renderable;
  }

  /** What a call or a {@code new} needs between its angle brackets; empty for most. */
  public List<Type> typeArguments(Node call) {
    return typeArguments.getOrDefault(call, List.of());
  }

  public List<Attachment> attachments(Node function) {
    return attachments.getOrDefault(function, List.of());
  }

  /**
   * Whether it calls a constructor that supplies a missing {@code new}, as its types do not say.
   */
  public boolean lacksNew(Node call) {
    return lackingNew.contains(call);
  }
}
