package typeshift.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A node of the syntax tree. Offsets count UTF-16 units and leave out surrounding comments and
 * space. Nodes compare by identity, and never change once their {@link SourceFile} exists.
 */
public final class Node {
  private final Kind kind;
  private final int start;
  private final int end;
  private final String text;
  private final int flags;
  private final List<Node> children;

  // Kept, not searched for: a search from each link of a long chain would be quadratic.
  private final @Nullable Node firstLeaf;
  private final boolean isInOptionalChain;
  private @Nullable Node function;

  private Role role = Role.ROOT;
  private @Nullable Node parent;
  private @Nullable SourceFile file;
  private int id;

  /** A bit for each role among the children, so that a long list is not searched for another. */
  private int roles = -1;

  /** Makes a node. Its children come in source order, each marked by {@link #as}. */
  public Node(Kind kind, int start, int end, String text, int flags, List<Node> children) {
    this.kind = kind;
    this.start = start;
    this.end = end;
    this.text = text;
    this.flags = flags;
    this.children = List.copyOf(children);
    Node first = children.isEmpty() ? null : children.get(0);
    this.firstLeaf = first == null ? null : first.firstLeaf();
    boolean isLink = kind == Kind.MEMBER || kind == Kind.INDEX || kind == Kind.CALL;
    this.isInOptionalChain =
        isLink
            && ((flags & Flag.OPTIONAL.bit()) != 0 || (first != null && first.isInOptionalChain));
  }

  /** For the parser alone: gives this node its role, before the tree joins a file. */
  public Node as(Role newRole) {
    if (file != null) {
      throw new IllegalStateException("the tree is complete");
    }
    role = newRole;
    return this;
  }

  void attach(SourceFile owner, int index) {
    file = owner;
    id = index;
    roles = 0;
    Node around = function == null || kind.isFunction() ? this : function;
    for (int i = 0; i < children.size(); i++) {
      roles |= 1 << children.get(i).role.ordinal();
      children.get(i).parent = this;
      children.get(i).function = around;
    }
  }

  public Kind kind() {
    return kind;
  }

  public boolean is(Kind other) {
    return kind == other;
  }

  public Role role() {
    return role;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** The name, operator or value that {@link Kind} describes; empty for other kinds. */
  public String text() {
    return text;
  }

  /** The node's text as the author wrote it. */
  public String source() {
    return file().text().substring(start, end);
  }

  public boolean has(Flag flag) {
    return (flags & flag.bit()) != 0;
  }

  public int flags() {
    return flags;
  }

  /** The node's place in a pre-order walk of its file, for tables indexed by node. */
  public int id() {
    return id;
  }

  public SourceFile file() {
    return Objects.requireNonNull(file, "the node is in no file yet");
  }

  /** The parent. A program is its own parent, so a walk upwards stops at {@code PROGRAM}. */
  public Node parent() {
    return parent == null ? this : parent;
  }

  public List<Node> children() {
    return children;
  }

  /** The children that have the role. */
  public List<Node> children(Role wanted) {
    List<Node> found = new ArrayList<>(children.size());
    for (Node child : children) {
      if (child.role == wanted) {
        found.add(child);
      }
    }
    return found;
  }

  /** The child that has the role, where the kind demands one. */
  public Node child(Role wanted) {
    Node found = find(wanted);
    if (found == null) {
      throw new IllegalStateException(this + " has no " + wanted);
    }
    return found;
  }

  /** The first child that has the role, if any. */
  public @Nullable Node find(Role wanted) {
    if ((roles & 1 << wanted.ordinal()) == 0) {
      return null;
    }
    for (int i = 0; i < children.size(); i++) {
      if (children.get(i).role == wanted) {
        return children.get(i);
      }
    }
    return null;
  }

  /** The parameters of a function or signature. */
  public List<Node> parameters() {
    return child(Role.PARAMETERS).children();
  }

  /** This expression without the parentheses around it. */
  public Node unparenthesized() {
    Node inner = this;
    while (inner.kind == Kind.PARENTHESIZED) {
      inner = inner.child(Role.VALUE);
    }
    return inner;
  }

  /** This expression with the parentheses that surround it. */
  public Node withParentheses() {
    Node outer = this;
    while (outer.parent().is(Kind.PARENTHESIZED)) {
      outer = outer.parent();
    }
    return outer;
  }

  /** The nearest node above this one that passes the test, or else the program. */
  public Node enclosing(Predicate<Node> test) {
    Node outer = parent();
    while (outer.kind != Kind.PROGRAM && !test.test(outer)) {
      outer = outer.parent();
    }
    return outer;
  }

  /** The outermost loop around this node that lies within the limit, or else this node. */
  public Node outermostLoop(Node limit) {
    Node found = this;
    for (Node at = this; !at.equals(limit) && at.kind != Kind.PROGRAM; at = at.parent()) {
      found = at.kind.isLoop() ? at : found;
    }
    return found;
  }

  /** The nearest function above this node, or else the program. */
  public Node enclosingFunction() {
    return function == null ? this : function;
  }

  /** The first node without children at or below this one, such as the a of {@code a.b + c}. */
  public Node firstLeaf() {
    return firstLeaf == null ? this : firstLeaf;
  }

  /** Whether this member or call, or a link before it, has {@code ?.}. */
  public boolean isInOptionalChain() {
    return isInOptionalChain;
  }

  /** Whether the other node is this one or lies below it. */
  public boolean contains(Node other) {
    return Objects.equals(file, other.file)
        && id <= other.id
        && start <= other.start
        && other.end <= end;
  }

  /** Visits this node and all below it in source order, without recursion. */
  public void forEach(Consumer<Node> visitor) {
    walk(
        node -> {
          visitor.accept(node);
          return true;
        });
  }

  /** As {@link #forEach}, but skips the children of a node for which the visitor says false. */
  public void walk(Predicate<Node> visitor) {
    Deque<Node> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (visitor.test(node)) {
        for (int i = node.children.size() - 1; i >= 0; i--) {
          pending.push(node.children.get(i));
        }
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  // Not the identity hash, so that the order of a hash table repeats from run to run.
  @Override
  public int hashCode() {
    return (file == null ? 0 : file.hashCode()) * 31 + id;
  }

  @Override
  public String toString() {
    return kind + (text.isEmpty() ? "" : " " + text) + "@" + start;
  }
}
