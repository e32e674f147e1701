package typeshift.internal.rework;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.decide.SlotNames;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.parse.Parser;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/**
 * The type that stands on a slot, with the marks before it: {@code ?: string}.
 *
 * @param symbol as {@link SlotNames} gives it
 */
record StatedType(String symbol, Node holder, int start, int end) {
  private static final Pattern SPACE = Pattern.compile("\\s+");
  private static final Pattern LAYOUT = Pattern.compile("[\\s;,'\"]+");
  private static final Pattern LEADING_BAR = Pattern.compile("(?<=^|[:=<(\\[])\\|");

  /** Those of a file, by their symbols. */
  static Map<String, StatedType> in(SlotNames names) {
    Map<String, StatedType> all = new LinkedHashMap<>();
    names
        .holders()
        .forEach(
            (symbol, holder) -> {
              Node type = holder.find(Role.TYPE);
              if (type != null) {
                all.put(symbol, new StatedType(symbol, holder, before(holder).end(), type.end()));
              }
            });
    return all;
  }

  private static Node before(Node holder) {
    if (holder.kind().isFunction()) {
      return holder.child(holder.find(Role.BODY) == null ? Role.KEY : Role.PARAMETERS);
    }
    return switch (holder.kind()) {
      case FIELD -> holder.child(Role.KEY);
      case TYPE_ALIAS -> holder.child(Role.NAME);
      default -> holder.child(Role.TARGET);
    };
  }

  Node type() {
    return holder.child(Role.TYPE);
  }

  /** On one line, and without a plain colon, as the record keeps it. */
  String text() {
    String source = holder.file().text().substring(start, end);
    return SPACE.matcher(source).replaceAll(" ").strip().replaceFirst("^: ?", "");
  }

  /** Whether it says the same as a recorded text, however a formatter has laid it out. */
  boolean says(@Nullable String recorded) {
    return recorded != null && canonical(recorded).equals(canonical(text()));
  }

  static String canonical(String type) {
    return LEADING_BAR.matcher(LAYOUT.matcher(type).replaceAll("")).replaceAll("");
  }

  /** Whether it belongs to an interface, an alias or a bare signature, and not to running code. */
  boolean isInDeclaration() {
    return holder.is(Kind.TYPE_ALIAS)
        || holder.parent().is(Kind.OBJECT_TYPE)
        || (holder.is(Kind.METHOD) && holder.find(Role.BODY) == null);
  }

  /** Whether inference can write another type in the place of all of it. */
  boolean isOpenToInference() {
    Node target = holder.find(Role.TARGET);
    return !type().is(Kind.TYPE_PREDICATE)
        && !followsByItself()
        && (target == null || !target.is(Kind.THIS))
        && (!isInDeclaration() || holder.is(Kind.FIELD));
  }

  /** A {@code typeof} does, and inference would spell it out. */
  private boolean followsByItself() {
    boolean[] found = {false};
    type().forEach(it -> found[0] |= it.is(Kind.TYPE_QUERY));
    return found[0] && (holder.is(Kind.FIELD) || holder.parent().has(Flag.DECLARE));
  }

  boolean isOfDeclaredConstructor() {
    return holder.is(Kind.PARAMETER) && holder.parent().parent().find(Role.BODY) == null;
  }

  /** The holder, and before it the parameters of a method that has only a signature. */
  List<Node> parts() {
    return holder.is(Kind.METHOD) && isInDeclaration()
        ? Stream.concat(SyntaxQuestions.parametersOf(holder).stream(), Stream.of(holder))
            .filter(it -> it.find(Role.TYPE) != null)
            .toList()
        : List.of(holder);
  }

  /** Those of them for which inference can write another type. */
  List<Node> openParts() {
    if (!holder.is(Kind.METHOD) || !isInDeclaration()) {
      return isOpenToInference() ? parts() : List.of();
    }
    String key = holder.child(Role.KEY).source();
    boolean isOverloaded =
        holder.parent().children().stream()
                .filter(it -> it.is(Kind.METHOD) && it.child(Role.KEY).source().equals(key))
                .count()
            > 1;
    return isOverloaded || holder.find(Role.TYPE_PARAMETERS) != null
        ? List.of()
        : parts().stream()
            .filter(it -> !it.has(Flag.REST) && !it.child(Role.TYPE).is(Kind.TYPE_PREDICATE))
            .toList();
  }

  /**
   * The type that each part of a method has in a recorded text. Empty for other holders, and if the
   * parameters are others now.
   */
  Map<Node, String> partsIn(String recorded) {
    Map<Node, String> found = new LinkedHashMap<>();
    List<Node> parts = parts();
    if (holder.is(Kind.METHOD) && isInDeclaration() && recorded.startsWith("(")) {
      try {
        SourceFile file =
            Parser.parse(
                holder.file().path(), "interface I { m" + recorded + " }", Dialect.TYPESCRIPT);
        Node old = file.nodeAt(file.text().indexOf('m')).enclosing(it -> it.is(Kind.METHOD));
        List<Node> olds = new StatedType(symbol, old, 0, 0).parts();
        for (int i = 0; i < parts.size() && olds.size() == parts.size(); i++) {
          found.put(parts.get(i), olds.get(i).child(Role.TYPE).source());
        }
      } catch (SyntaxException damaged) {
        return Map.of();
      }
    }
    return found;
  }

  /** The edit that puts a decided type here. An optional slot stays so if that admits nothing. */
  Edit deciding(String decided) {
    if (!holder.has(Flag.OPTIONAL)) {
      return Edits.respell(holder, type().start(), end, decided);
    }
    String defined = decided.replaceFirst("\\s*\\|\\s*undefined$", "");
    return becoming(defined.equals(decided) ? decided : "?: " + defined);
  }

  /** The edit that puts a recorded text here; an empty one leaves the slot bare. */
  Edit becoming(String recorded) {
    boolean isPlain =
        !holder.is(Kind.TYPE_ALIAS)
            && !(holder.is(Kind.METHOD) && isInDeclaration())
            && !recorded.matches("(?s)|[?!].*");
    return Edits.respell(holder, start, end, isPlain ? ": " + recorded : recorded);
  }
}
