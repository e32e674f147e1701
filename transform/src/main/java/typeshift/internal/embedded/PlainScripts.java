package typeshift.internal.embedded;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import typeshift.internal.parse.DerivedTexts;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Origin;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** The scripts of a page, or of a Svelte or Astro component, without the markup around them. */
final class PlainScripts {
  private static final Pattern FRONT_MATTER = Pattern.compile("(?s)\\s*---\\R(.*?)\\R---");

  private PlainScripts() {}

  static SourceFile read(Path path, String text) throws SyntaxException {
    Origin.Builder module = new Origin.Builder(text);
    Matcher front = FRONT_MATTER.matcher(text);
    boolean isTyped = FileNames.extension(path).equals(".astro");
    if (isTyped && front.lookingAt()) {
      add(module, front.start(1), front.end(1));
    }
    for (Tag script : Markup.scripts(text)) {
      if (script.find("src") == null
          && script.valueOf("type").matches("(?i)|module|(text|application)/javascript")) {
        isTyped |= script.valueOf("lang").equals("ts");
        add(module, script.contentStart(), script.contentEnd());
      }
    }
    add(module, text.length(), text.length());
    return DerivedTexts.parse(path, module, isTyped ? Dialect.TYPESCRIPT : Dialect.JAVASCRIPT);
  }

  private static void add(Origin.Builder module, int start, int end) {
    int at = module.length();
    module.copy(start, end).endRegion(at, start, true, '\0');
    module.add("\n;");
  }
}
