package typeshift.internal.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Comment;

/** The tags of one JSDoc comment, sorted by what they describe. Comments compare by identity. */
final class DocComment {
  static final DocComment NONE = new DocComment(new Comment(0, 0, Comment.Style.DOC), List.of());

  /** A {@code typedef}, {@code callback} or {@code overload} with the tags that belong to it. */
  record Section(DocTag head, List<DocTag> tags) {}

  private static final Set<String> OF_TYPEDEF = Set.of("property", "type");
  private static final Set<String> OF_SIGNATURE = Set.of("param", "returns", "this");

  final Comment comment;

  /** The tags that describe the code after the comment. */
  final List<DocTag> tags = new ArrayList<>();

  final List<DocTag> templates = new ArrayList<>(0);
  final List<Section> definitions = new ArrayList<>(0);
  final List<Section> overloads = new ArrayList<>(0);

  DocComment(Comment comment, List<DocTag> all) {
    this.comment = comment;
    Section open = null;
    for (DocTag tag : all) {
      if (tag.is("template")) {
        templates.add(tag);
      } else if (tag.is("typedef") || tag.is("callback") || tag.is("overload")) {
        open = new Section(tag, new ArrayList<>());
        (tag.is("overload") ? overloads : definitions).add(open);
      } else if (open != null && belongs(tag, open)) {
        open.tags().add(tag);
      } else {
        tags.add(tag);
      }
    }
  }

  private static boolean belongs(DocTag tag, Section section) {
    DocTag head = section.head();
    if (head.is("typedef") && !head.type().equalsIgnoreCase("function")) {
      return OF_TYPEDEF.contains(tag.name());
    }
    return OF_SIGNATURE.contains(tag.name()) && first(section.tags(), "returns") == null;
  }

  static @Nullable DocTag first(List<DocTag> tags, String name) {
    for (DocTag tag : tags) {
      if (tag.is(name)) {
        return tag;
      }
    }
    return null;
  }

  @Nullable DocTag find(String name) {
    return first(tags, name);
  }

  boolean has(String name) {
    return find(name) != null;
  }

  /** Whether the comment is about the code after it, and not only about types of its own. */
  boolean describesCode() {
    if (definitions.isEmpty() && overloads.isEmpty()) {
      return !has("import") && !(tags.isEmpty() && templates.isEmpty());
    }
    return has("param") || has("returns") || has("type");
  }

  static String description(List<DocTag> tags, String subject) {
    return tags.stream()
        .filter(tag -> tag.subject().equals(subject))
        .map(DocTag::description)
        .findFirst()
        .orElse("");
  }
}
