package typeshift.internal.dts;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import typeshift.internal.syntax.Lines;

/**
 * A fenced block of a Markdown text that may hold JavaScript or TypeScript.
 *
 * @param line the line of the text at which the code starts, from 1
 */
record CodeBlock(int line, String code, boolean isTypeScript) {
  private static final Pattern FENCE = Pattern.compile("\\s*(`{3,}|~{3,})\\s*([\\w-]*)[^`]*");

  static List<CodeBlock> in(Lines markdown) {
    List<CodeBlock> blocks = new ArrayList<>();
    for (int line = 1; line <= markdown.count(); line++) {
      Matcher opening = FENCE.matcher(markdown.text(line));
      if (opening.matches()) {
        int first = line + 1;
        StringBuilder code = new StringBuilder();
        while (++line <= markdown.count()
            && !markdown.text(line).strip().startsWith(opening.group(1))) {
          code.append(markdown.text(line)).append('\n');
        }
        String language = opening.group(2).toLowerCase(Locale.ROOT);
        if (language.matches("|[cm]?[jt]s|javascript|typescript|node")) {
          blocks.add(new CodeBlock(first, code.toString(), language.matches("[cm]?ts|typescript")));
        }
      }
    }
    return blocks;
  }
}
