package typeshift.internal.modernise;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Lines;

/** Splits a JSDoc comment into its block tags, by their offsets in the file. */
final class DocTags {
  private static final Pattern TAG =
      Pattern.compile("(?m)(?:\\A/\\*\\*|^[ \\t]*\\*?)[ \\t]*(@(\\w+))");
  private static final Pattern NAME =
      Pattern.compile("\\[\\s*([\\w$.\\[\\]]*[\\w$])[^\\n]*?](?=\\s|$)|([\\w$.\\[\\]]+)");

  /**
   * One tag.
   *
   * @param end after its last word
   * @param typeStart with {@code typeEnd}, the braces; an empty span if there are none
   * @param nameStart with {@code nameEnd}, the word after the braces, with its brackets
   */
  record Tag(
      String kind,
      int start,
      int end,
      int typeStart,
      int typeEnd,
      String name,
      int nameStart,
      int nameEnd) {
    boolean hasType() {
      return typeEnd > typeStart;
    }
  }

  private DocTags() {}

  static List<Tag> of(String text, Comment comment) {
    int close = comment.end() - 2;
    List<MatchResult> matches = TAG.matcher(text).region(comment.start(), close).results().toList();
    List<Tag> tags = new ArrayList<>();
    for (int i = 0; i < matches.size(); i++) {
      int end = trimmed(text, i + 1 < matches.size() ? matches.get(i + 1).start() : close);
      int typeStart = skipBlanks(text, matches.get(i).end(), end);
      int typeEnd = endOfBraces(text, typeStart, end);
      int nameStart = skipBlanks(text, typeEnd, end);
      Matcher name = NAME.matcher(text).region(nameStart, end);
      boolean isNamed = name.lookingAt();
      tags.add(
          new Tag(
              matches.get(i).group(2),
              matches.get(i).start(1),
              end,
              typeStart,
              typeEnd,
              isNamed ? Objects.requireNonNullElse(name.group(1), name.group()) : "",
              nameStart,
              isNamed ? name.end() : nameStart));
    }
    return tags;
  }

  /** Goes back over space, and over the stars that open lines. */
  static int trimmed(String text, int offset) {
    int at = Layout.spaceBefore(text, offset);
    while (text.charAt(at - 1) == '*') {
      int before = Layout.spaceBefore(text, at - 1);
      if (text.substring(before, at).chars().noneMatch(c -> Lines.isBreak((char) c))) {
        break;
      }
      at = before;
    }
    return at;
  }

  private static int skipBlanks(String text, int from, int limit) {
    int at = from;
    while (at < limit && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
      at++;
    }
    return at;
  }

  private static int endOfBraces(String text, int open, int limit) {
    if (!text.startsWith("{", open) || text.startsWith("{@", open)) {
      return open;
    }
    int depth = 0;
    for (int at = open; at < limit; at++) {
      depth += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0;
      if (depth == 0) {
        return at + 1;
      }
    }
    return open;
  }
}
