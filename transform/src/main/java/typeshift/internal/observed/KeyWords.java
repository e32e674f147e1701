package typeshift.internal.observed;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/**
 * The keys that a recording may hold. Each is a word that the project's code has already, so a
 * recording tells nothing of the data that a run was given.
 */
public final class KeyWords {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$]*(?:-\\p{L}+)*");
  private static final Pattern QUERY = Pattern.compile("(?i)\\b(select|returning|table|into)\\s");

  private KeyWords() {}

  /** Whether a key is spelled as a name is, so that a recording holds it if the code has it. */
  public static boolean isName(String key) {
    return NAME.matcher(key).matches();
  }

  /** The names of properties in the code and its JSDoc, and the words of its SQL. */
  public static Set<String> of(SourceFile file) {
    Set<String> words = new HashSet<>();
    for (Node node : file.nodes()) {
      if (node.is(Kind.NAME) || (node.is(Kind.STRING) && isKey(node))) {
        words.add(node.text());
      } else if ((node.is(Kind.STRING) || node.is(Kind.TEMPLATE_CHUNK))
          && QUERY.matcher(node.text()).find()) {
        addWords(node.text().replaceAll("'[^']*'", " "), words);
      }
    }
    for (Comment comment : file.comments()) {
      if (comment.style() == Comment.Style.DOC) {
        String text = file.text().substring(comment.start(), comment.end());
        addWords(text.substring(Math.max(0, text.indexOf('@'))), words);
      }
    }
    words.removeIf(word -> !isName(word));
    return words;
  }

  /** The properties that a test reads. The keys of its literals may be sample data. */
  public static Set<String> ofTest(SourceFile file) {
    return file.nodes(Kind.MEMBER).stream().map(Node::text).collect(Collectors.toSet());
  }

  private static boolean isKey(Node string) {
    return string.role() == Role.KEY
        || (string.role() == Role.LEFT && string.parent().text().equals("in"));
  }

  private static void addWords(String text, Set<String> words) {
    NAME.matcher(text).results().forEach(word -> words.add(word.group()));
  }
}
