package typeshift.internal.infer.constraints;

import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** A field without a value is never seen as undefined, if the constructor assigns it at once. */
final class BareFields {
  private BareFields() {}

  static boolean isAssignedAtOnce(Node node) {
    if (!node.is(Kind.FIELD) || node.has(Flag.STATIC) || !node.child(Role.KEY).is(Kind.NAME)) {
      return false;
    }
    return node.parent().children().stream()
        .filter(it -> it.is(Kind.CONSTRUCTOR))
        .anyMatch(it -> assigns(it.find(Role.BODY), node.child(Role.KEY).text()));
  }

  private static boolean assigns(@Nullable Node code, String name) {
    if (code == null) {
      return false;
    }
    return switch (code.kind()) {
      case BLOCK ->
          code.children().stream()
              .takeWhile(it -> !mayReturn(it))
              .anyMatch(it -> assigns(it, name));
      case IF -> assigns(code.child(Role.THEN), name) && assigns(code.find(Role.ELSE), name);
      case EXPRESSION_STATEMENT -> assigns(code.child(Role.VALUE), name);
      case ASSIGNMENT -> {
        Node target = code.child(Role.TARGET);
        yield code.text().equals("=")
            && target.is(Kind.MEMBER)
            && target.child(Role.OBJECT).is(Kind.THIS)
            && target.text().equals(name);
      }
      default -> false;
    };
  }

  private static boolean mayReturn(Node statement) {
    return statement.is(Kind.RETURN)
        || ((statement.is(Kind.IF) || statement.is(Kind.BLOCK))
            && statement.children().stream().anyMatch(BareFields::mayReturn));
  }
}
