package typeshift.internal.observed;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/**
 * Hashes of code that change only when what it does may change: not with layout, comments, types or
 * the functions inside it. Recordings store them, so the way that they are made must stay.
 */
final class Fingerprints {
  private static final Set<Role> TYPES =
      EnumSet.of(
          Role.TYPE, Role.TYPE_PARAMETERS, Role.TYPE_ARGUMENTS, Role.EFFECT, Role.IMPLEMENTS);
  private static final Set<Kind> WRAPPERS =
      EnumSet.of(Kind.PARENTHESIZED, Kind.AS, Kind.NON_NULL, Kind.SATISFIES);

  private final long[] hashes;

  Fingerprints(SourceFile file) {
    List<Node> nodes = file.nodes();
    hashes = new long[nodes.size()];
    for (int i = nodes.size() - 1; i >= 0; i--) {
      hashes[i] = compute(nodes.get(i));
    }
  }

  /** The expression without the parentheses and casts around it. */
  static Node bare(Node expression) {
    Node inner = expression;
    while (isWrapper(inner)) {
      inner = inner.child(Role.VALUE);
    }
    return inner;
  }

  static boolean isWrapper(Node node) {
    return WRAPPERS.contains(node.kind());
  }

  /** A function is its parameters and its body, so it stays the same when it becomes a method. */
  String of(Node node) {
    long hash =
        node.kind().isFunction()
            ? mix(hashes[node.child(Role.PARAMETERS).id()], hashes[node.child(Role.BODY).id()])
            : hashes[node.id()];
    return Long.toHexString(hash >>> 24 | 1L << 40).substring(1);
  }

  long hashOf(Node node) {
    return hashes[node.id()];
  }

  private long compute(Node node) {
    if (isWrapper(node)) {
      return hashes[node.child(Role.VALUE).id()];
    }
    if (node.kind().isFunction() || node.kind().isClass()) {
      return 1;
    }
    long hash = mix(node.kind().name().hashCode(), node.text().replace("\r", "").hashCode());
    for (Node child : node.children()) {
      boolean isType =
          TYPES.contains(child.role()) || (child.is(Kind.PARAMETER) && Probes.isThis(child));
      hash = isType ? hash : mix(hash, hashes[child.id()]);
    }
    return hash;
  }

  private static long mix(long hash, long more) {
    long mixed = (hash * 31 + more) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }
}
