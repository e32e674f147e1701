package typeshift.internal.rework;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.decide.SlotNames;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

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

  /** Whether inference can write another type in its place. */
  boolean isOpenToInference() {
    Node target = holder.find(Role.TARGET);
    return !type().is(Kind.TYPE_PREDICATE)
        && (target == null || !target.is(Kind.THIS))
        && (!isInDeclaration() || holder.is(Kind.FIELD));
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
