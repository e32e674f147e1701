package typeshift.internal.dts;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Reads the doc comment of a definition. */
final class DocComments {
  private static final Pattern PRIVATE =
      Pattern.compile("(?<![\\w{`])@(private|internal|(api|access)\\s+private)\\b");
  private static final Pattern DEFINES_TYPE =
      Pattern.compile("@(typedef|callback|license|module)\\b");

  private DocComments() {}

  /** The comment above the definition or its statement, as it is written. */
  static @Nullable String of(Node definition) {
    Node at = definition;
    while (!at.is(Kind.PROGRAM)) {
      List<Comment> before = at.file().commentsBefore(at.start());
      Comment last = before.isEmpty() ? null : before.get(before.size() - 1);
      if (last != null && last.style() == Comment.Style.DOC) {
        String text = at.file().text().substring(last.start(), last.end());
        return DEFINES_TYPE.matcher(text).find() ? null : text;
      }
      if (!sharesComment(at.parent())) {
        return null;
      }
      at = at.parent();
    }
    return null;
  }

  private static boolean sharesComment(Node parent) {
    return switch (parent.kind()) {
      case DECLARATOR, ASSIGNMENT, PROPERTY, EXPRESSION_STATEMENT -> true;
      case EXPORT_DECLARATION, EXPORT_DEFAULT -> true;
      case VARIABLES -> parent.children().size() == 1;
      default -> false;
    };
  }

  static boolean isPrivate(@Nullable Node definition) {
    String text = definition == null ? null : of(definition);
    return text != null && PRIVATE.matcher(text).find();
  }

  /** The comment's lines, aligned for a place without indentation. */
  static List<String> lines(String comment) {
    List<String> lines = new ArrayList<>();
    for (String line : comment.split("\\R", -1)) {
      String bare = line.strip();
      lines.add(lines.isEmpty() || bare.isEmpty() ? bare : " " + bare);
    }
    return lines;
  }

  /** Whether the name is private by the convention of a leading underscore. */
  static boolean isPrivateName(String key) {
    return key.length() > 1 && key.startsWith("_");
  }
}
