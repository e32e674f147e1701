package typeshift.internal.syntax;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A parsed file: its text, without a byte order mark, its tree and its comments. */
public final class SourceFile {
  private static final int SCATTER = 0x9E3779B1;

  private final Path path;
  private int hash;
  private final Dialect dialect;
  private final String text;
  private final Node root;
  private final List<Comment> comments;
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Kind, List<Node>> byKind = new EnumMap<>(Kind.class);
  private volatile @Nullable Lines lines;
  private @Nullable Origin origin;

  private SourceFile(Path path, Dialect dialect, String text, Node root, List<Comment> comments) {
    this.path = path;
    this.hash = String.valueOf(path.getFileName()).hashCode() * 31 + text.hashCode();
    this.dialect = dialect;
    this.text = text;
    this.root = root;
    this.comments = List.copyOf(comments);
  }

  /** Completes a tree: numbers its nodes and links them to their parents and to the file. */
  public static SourceFile of(
      Path path, Dialect dialect, String text, Node root, List<Comment> comments) {
    SourceFile file = new SourceFile(path, dialect, text, root, comments);
    root.forEach(
        node -> {
          node.attach(file, file.nodes.size());
          file.nodes.add(node);
        });
    return file;
  }

  /** For the one who parsed it: says that the text was derived from that of the file. */
  public SourceFile derivedFrom(Origin file) {
    origin = file;
    return this;
  }

  /**
   * For the one who parsed a piece of a file: tells it from other pieces of the same text, whose
   * hashes would be the same.
   */
  public SourceFile numbered(int serial) {
    hash += serial * SCATTER;
    return this;
  }

  /** The file as it is on disk, if that is not this text. */
  public @Nullable Origin origin() {
    return origin;
  }

  /** Whether the text is only a part of its file, as a component's script is. */
  public boolean isEmbedded() {
    return origin != null && origin.isEmbedded();
  }

  /** Whether the node only stands for what is around an embedded script, and takes no edit. */
  public boolean isScaffolding(Node node) {
    return origin != null && !node.is(Kind.PROGRAM) && !origin.isEditable(node.start(), node.end());
  }

  public Path path() {
    return path;
  }

  public Dialect dialect() {
    return dialect;
  }

  public String text() {
    return text;
  }

  public Node root() {
    return root;
  }

  /** The index of lines, built on first use: most library files never need it. */
  public Lines lines() {
    Lines known = lines;
    if (known == null) {
      known = new Lines(text);
      lines = known;
    }
    return known;
  }

  /** Every node in source order; a node's index is its id. */
  public List<Node> nodes() {
    return Collections.unmodifiableList(nodes);
  }

  /** The nodes of one kind, in source order. */
  public synchronized List<Node> nodes(Kind kind) {
    if (byKind.isEmpty()) {
      nodes.forEach(it -> byKind.computeIfAbsent(it.kind(), unused -> new ArrayList<>()).add(it));
    }
    return Collections.unmodifiableList(byKind.getOrDefault(kind, List.of()));
  }

  public List<Comment> comments() {
    return comments;
  }

  /** The comments before the offset with only space between them and it, in source order. */
  public List<Comment> commentsBefore(int offset) {
    int before = Bisection.countWhile(comments.size(), i -> comments.get(i).end() <= offset);
    int first = before;
    int edge = offset;
    while (first > 0 && isSpace(comments.get(first - 1).end(), edge)) {
      edge = comments.get(--first).start();
    }
    return comments.subList(first, before);
  }

  private boolean isSpace(int from, int to) {
    for (int i = from; i < to; i++) {
      if (!Character.isWhitespace(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** The deepest node that covers the offset. */
  public Node nodeAt(int offset) {
    Node node = root;
    for (Node inner = childAt(node, offset); inner != null; inner = childAt(node, offset)) {
      node = inner;
    }
    return node;
  }

  private static @Nullable Node childAt(Node parent, int offset) {
    List<Node> children = parent.children();
    int before = Bisection.countWhile(children.size(), i -> children.get(i).start() <= offset);
    return before > 0 && offset < children.get(before - 1).end() ? children.get(before - 1) : null;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
