package typeshift.internal.setup;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** ESLint's comments in the migrated code, which must name the rules that now hold there. */
final class EslintComments {
  private static final Pattern SWITCH =
      Pattern.compile(
          "/[/*]\\s*eslint-(?:dis|en)able[\\w-]* +([\\w@/][\\w@/, -]*?)(?: +--|\\s*\\*/|\\s*$)");

  private static final Pattern SETS = Pattern.compile("/\\*\\s*eslint +\"?([\\w-]+)");

  private EslintComments() {}

  /** ESLint reports a comment that switches off a rule which is off already. */
  static void adapt(CodeText code, List<String> off, List<String> swapped) {
    for (Comment comment : code.file().comments()) {
      Matcher listed = SWITCH.matcher(code.file().text()).region(comment.start(), comment.end());
      Matcher set = SETS.matcher(code.file().text()).region(comment.start(), comment.end());
      List<String> rules = listed.lookingAt() ? List.of(listed.group(1).split(" *, *")) : List.of();
      List<String> now =
          rules.stream()
              .filter(it -> !off.contains(it))
              .map(it -> swapped.contains(it) ? Eslint.PREFIX + "/" + it : it)
              .toList();
      if (now.isEmpty() && !rules.isEmpty()) {
        remove(comment, code);
      } else if (!now.equals(rules)) {
        code.edits().replace(listed.start(1), listed.end(1), String.join(", ", now));
      } else if (set.lookingAt() && swapped.contains(set.group(1))) {
        code.edits().insert(set.start(1), Eslint.PREFIX + "/");
      }
    }
  }

  /** An interface that adds to a library's must repeat its type parameters, used or not. */
  static void allowRepeatedParameters(CodeText code) {
    String ending = code.file().text().contains("\r\n") ? "\r\n" : "\n";
    String rule = Eslint.PREFIX + "/" + EslintRules.UNUSED;
    for (Node block : code.file().root().children()) {
      if (block.is(Kind.NAMESPACE)
          && code.file().nodes(Kind.TYPE_PARAMETER).stream()
              .anyMatch(it -> isUnusedIn(block, it))) {
        code.edits().insert(block.start(), "/* eslint-disable " + rule + " */" + ending);
        code.edits().insert(block.end(), ending + "/* eslint-enable " + rule + " */");
      }
    }
  }

  private static boolean isUnusedIn(Node block, Node parameter) {
    Node owner = parameter.parent().parent();
    String name = Pattern.quote(parameter.source().replaceFirst("(?s)\\W.*", ""));
    return owner.is(Kind.INTERFACE)
        && owner.start() > block.start()
        && owner.end() < block.end()
        && Pattern.compile("\\b" + name + "\\b").matcher(owner.source()).results().count() == 1;
  }

  /** With its line, if it has one to itself but for the braces of JSX. */
  private static void remove(Comment comment, CodeText code) {
    String text = code.file().text();
    int start = text.lastIndexOf('\n', comment.start()) + 1;
    int next = text.indexOf('\n', comment.end()) + 1;
    int end = next == 0 ? text.length() : next;
    String before = text.substring(start, comment.start());
    String rest = (before + text.substring(comment.end(), end)).strip();
    if (rest.isEmpty()
        || (rest.equals("{}") && before.endsWith("{") && text.startsWith("}", comment.end()))) {
      code.edits().replace(start, end, "");
    } else {
      code.edits().replace(start + before.stripTrailing().length(), comment.end(), "");
    }
  }
}
