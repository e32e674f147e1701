package typeshift.internal.setup;

import java.util.List;
import typeshift.internal.project.ScriptCommand;

/** The package `esm`, whose work tsx takes over. */
final class EsmLoader {
  static final String NAME = "esm";

  private EsmLoader() {}

  /** The script, in which no command that has tsx also preloads `esm`. */
  static String dropped(String script) {
    TextEdits edits = new TextEdits(script);
    for (ScriptCommand command : ScriptCommand.split(script)) {
      if (!command.has("tsx") && !command.has("tsx/cjs")) {
        continue;
      }
      List<ScriptCommand.Word> words = command.words();
      for (int i = 1; i < words.size(); i++) {
        ScriptCommand.Word word = words.get(i);
        if (word.text().equals("--require=" + NAME)) {
          edits.replace(words.get(i - 1).outerEnd(), word.outerEnd(), "");
        } else if (i > 1
            && word.text().equals(NAME)
            && words.get(i - 1).text().matches("-r|--require")) {
          edits.replace(words.get(i - 2).outerEnd(), word.outerEnd(), "");
        }
      }
    }
    return edits.result();
  }
}
