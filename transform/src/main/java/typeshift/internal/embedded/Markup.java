package typeshift.internal.embedded;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import typeshift.internal.syntax.SyntaxException;

/**
 * Scans the markup of a component or a page. A parser of HTML would not do: in a component, names
 * keep their case, any tag may close itself, and {@code <} within braces is an operator.
 */
final class Markup {
  private static final int MOST_LEVELS = 1_000;
  private static final Set<String> VOID =
      Set.of("area base br col embed hr img input link meta param source track wbr".split(" "));
  private static final Set<String> RAW = Set.of("script", "style");

  private final String text;
  private int at;

  private Markup(String text) {
    this.text = text;
  }

  /** The blocks of a Vue component. Only a template in HTML has children. */
  static List<Tag> blocks(String text) throws SyntaxException {
    Markup markup = new Markup(text);
    List<Tag> blocks = new ArrayList<>();
    while (markup.toNextTag()) {
      Tag block = markup.opening();
      boolean isHtml = block.name().equals("template") && block.valueOf("lang").matches("|html");
      blocks.add(
          markup.closesItself() ? block : isHtml ? markup.nested(block, 0) : markup.raw(block));
    }
    return blocks;
  }

  /** The script elements at any depth. */
  static List<Tag> scripts(String text) throws SyntaxException {
    Markup markup = new Markup(text);
    List<Tag> scripts = new ArrayList<>();
    while (markup.toNextTag()) {
      Tag tag = markup.opening();
      String name = tag.name().toLowerCase(Locale.ROOT);
      if (RAW.contains(name) && !markup.closesItself()) {
        Tag whole = markup.raw(tag);
        if (name.equals("script")) {
          scripts.add(whole);
        }
      }
    }
    return scripts;
  }

  private boolean toNextTag() {
    while (at < text.length() && !opensTag()) {
      skip();
    }
    return at < text.length();
  }

  /** Passes a character, or a whole comment. */
  private void skip() {
    int end = text.startsWith("<!--", at) ? text.indexOf("-->", at) : at;
    at = end < 0 ? text.length() : end + 1;
  }

  private boolean opensTag() {
    return text.charAt(at) == '<'
        && at + 1 < text.length()
        && Character.isLetter(text.charAt(at + 1));
  }

  private boolean closesItself() {
    return text.startsWith("/>", at - 2);
  }

  private Tag opening() throws SyntaxException {
    int start = at++;
    String name = word("/>");
    List<Tag.Attribute> attributes = new ArrayList<>();
    while (!text.startsWith(">", at)) {
      if (at >= text.length()) {
        throw new SyntaxException("this tag has no `>`", start, start + 1 + name.length());
      } else if (Character.isWhitespace(text.charAt(at)) || "/=".indexOf(text.charAt(at)) >= 0) {
        at++;
      } else {
        attributes.add(attribute());
      }
    }
    at++;
    return new Tag(name, start, at, at, attributes, List.of());
  }

  private Tag.Attribute attribute() throws SyntaxException {
    int start = at;
    String name = word("/>=");
    int end = at;
    skipSpace();
    if (!text.startsWith("=", at)) {
      return new Tag.Attribute(name, start, end, "", '\0');
    }
    at++;
    skipSpace();
    int open = at;
    if (!text.startsWith("\"", at) && !text.startsWith("'", at)) {
      return new Tag.Attribute(name, start, open, word(">"), ' ');
    }
    at = text.indexOf(text.charAt(open), open + 1) + 1;
    if (at == 0) {
      throw new SyntaxException("this value has no closing quote", open, open + 1);
    }
    return new Tag.Attribute(
        name, start, open + 1, text.substring(open + 1, at - 1), text.charAt(open));
  }

  private void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private String word(String stops) {
    int start = at;
    while (at < text.length()
        && !Character.isWhitespace(text.charAt(at))
        && stops.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return text.substring(start, at);
  }

  private boolean closes(Tag tag) {
    int end = at + 2 + tag.name().length();
    return text.startsWith("</", at)
        && text.regionMatches(true, at + 2, tag.name(), 0, tag.name().length())
        && end < text.length()
        && (text.charAt(end) == '>' || Character.isWhitespace(text.charAt(end)));
  }

  private Tag raw(Tag tag) throws SyntaxException {
    while (at < text.length() && !closes(tag)) {
      at++;
    }
    return closed(tag, List.of());
  }

  private Tag closed(Tag tag, List<Tag> children) throws SyntaxException {
    if (at >= text.length()) {
      throw new SyntaxException(
          "this `<" + tag.name() + ">` is never closed", tag.start(), tag.contentStart());
    }
    return new Tag(tag.name(), tag.start(), tag.contentStart(), at++, tag.attributes(), children);
  }

  private Tag nested(Tag tag, int level) throws SyntaxException {
    if (level > MOST_LEVELS) {
      throw new SyntaxException(
          "the template is nested more than " + MOST_LEVELS + " deep",
          tag.start(),
          tag.contentStart());
    }
    List<Tag> children = new ArrayList<>();
    while (at < text.length() && !closes(tag)) {
      if (opensTag()) {
        Tag child = opening();
        boolean isEmpty = closesItself() || VOID.contains(child.name());
        boolean isText = RAW.contains(child.name()) || child.find("v-pre") != null;
        children.add(isEmpty ? child : isText ? raw(child) : nested(child, level + 1));
      } else if (text.startsWith("{{", at)) {
        children.add(interpolation());
      } else {
        skip();
      }
    }
    return closed(tag, children);
  }

  private Tag interpolation() throws SyntaxException {
    int start = at;
    int end = text.indexOf("}}", start + 2);
    if (end < 0) {
      throw new SyntaxException("this `{{` is never closed", start, start + 2);
    }
    at = end + 2;
    return new Tag("", start, start + 2, end, List.of(), List.of());
  }
}
