package typeshift.internal.modernise;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import typeshift.internal.modernise.DocTags.Tag;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.SourceFile;

/** Drops from a migrated file's JSDoc the types that its code now states. The prose stays. */
public final class DocTidier {
  private static final Set<String> NAMED = Set.of("param", "arg", "argument", "template");
  private static final Set<String> TYPE_PARTS =
      Set.of("property", "prop", "param", "returns", "return", "template");

  private final SourceFile file;
  private final String text;
  private final MovedTypes moved;
  private final Patchwork patchwork;

  private DocTidier(SourceFile file) {
    this.file = file;
    this.text = file.text();
    this.moved = new MovedTypes(file);
    this.patchwork = new Patchwork(file);
  }

  /** The text of the file, tidied. Only comments change. */
  public static String tidy(SourceFile file) {
    DocTidier tidier = new DocTidier(file);
    file.comments().stream().filter(it -> it.style() == Comment.Style.DOC).forEach(tidier::tidy);
    return tidier.patchwork.apply().text();
  }

  private void tidy(Comment comment) {
    List<Tag> tags = DocTags.of(text, comment);
    List<Tag> definitions =
        tags.stream()
            .filter(tag -> tag.kind().equals("typedef") || tag.kind().equals("callback"))
            .toList();
    if (!definitions.stream().allMatch(tag -> moved.declares(tag.name()))) {
      return;
    }
    List<Tag> empty = new ArrayList<>();
    for (Tag tag : tags) {
      boolean defines = !definitions.isEmpty();
      if (defines
          ? definitions.contains(tag) || TYPE_PARTS.contains(tag.kind())
          : moved.hasMoved(tag, comment)) {
        boolean isNamed =
            NAMED.contains(tag.kind()) || (defines && !tag.kind().startsWith("return"));
        if (saysNoMore(tag, isNamed)) {
          empty.add(tag);
        } else {
          dropType(tag, isNamed);
        }
      }
    }
    if (!empty.isEmpty()
        && empty.size() == tags.size()
        && endBefore(tags.get(0)) == comment.start() + 3) {
      removeComment(comment);
    } else {
      removeTags(tags, empty, comment);
    }
  }

  /** Whether the tag holds nothing but its type and its name. A default value is more. */
  private boolean saysNoMore(Tag tag, boolean isNamed) {
    String rest = text.substring(tag.nameStart(), tag.end());
    return isNamed
        ? rest.matches("\\[?[\\w$.]*(, ?[\\w$]+)*]?( -)?")
        : rest.isEmpty() || rest.equals("-");
  }

  private void dropType(Tag tag, boolean isNamed) {
    if (tag.kind().equals("type")) {
      patchwork.remove(tag.start(), tag.nameStart());
    } else if (tag.hasType()) {
      boolean endsLine = Lines.isBreak(text.charAt(tag.nameStart()));
      patchwork.remove(
          endsLine ? Layout.spaceBefore(text, tag.typeStart()) : tag.typeStart(), tag.nameStart());
    }
    boolean isBracketed = isNamed && tag.nameEnd() - tag.nameStart() == tag.name().length() + 2;
    if (isBracketed && text.charAt(tag.nameStart()) == '[') {
      patchwork.replace(tag.nameStart(), tag.nameEnd(), pen -> pen.write(tag.name()));
    }
  }

  private int endBefore(Tag tag) {
    return DocTags.trimmed(text, tag.start());
  }

  /** A tag goes with the gap after it, and the last ones with the gap before them. */
  private void removeTags(List<Tag> tags, List<Tag> empty, Comment comment) {
    boolean isLast = true;
    for (int i = tags.size() - 1; i >= 0; i--) {
      Tag tag = tags.get(i);
      isLast &= empty.contains(tag);
      if (isLast) {
        patchwork.remove(Math.max(comment.start() + 3, endBefore(tag)), tag.end());
      } else if (empty.contains(tag)) {
        patchwork.remove(tag.start(), tags.get(i + 1).start());
      }
    }
  }

  private void removeComment(Comment comment) {
    int before = Layout.spaceBefore(text, comment.start());
    int after = Layout.spaceAfter(text, comment.end());
    int breaksBefore =
        before == 0 ? Integer.MAX_VALUE : Layout.breaks(file, before, comment.start());
    int breaksAfter = Layout.breaks(file, comment.end(), after);
    if (breaksBefore > 0 && breaksBefore >= breaksAfter && after < text.length()) {
      patchwork.remove(comment.start(), after);
    } else if (breaksAfter > 0) {
      patchwork.remove(before, comment.end());
    } else if (Layout.breaks(file, comment.start(), comment.end()) == 0) {
      // A comment with a line break in it may be what ends a statement, so that one stays.
      boolean separates =
          before == comment.start() && Character.isJavaIdentifierPart(text.charAt(before - 1));
      patchwork.replace(comment.start(), after, pen -> pen.write(separates ? " " : ""));
    }
  }
}
