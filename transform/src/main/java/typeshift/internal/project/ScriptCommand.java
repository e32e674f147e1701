package typeshift.internal.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One simple command of a package's script, as words with their places in the script.
 *
 * @param isQuoted whether the whole command is an argument of another, as under concurrently
 */
public record ScriptCommand(List<Word> words, boolean isQuoted) {
  /** A word. Its text and its place leave out the quotes. */
  public record Word(String text, int start, int end, boolean isQuoted) {
    /** Where the word ends, after its closing quote. */
    public int outerEnd() {
      return isQuoted ? end + 1 : end;
    }
  }

  private static final Pattern TOKEN =
      Pattern.compile("(&&|\\|\\||[;|&])|\"([^\"]*)\"|'([^']*)'|([^\\s;|&\"']+)");

  /** These take whole commands as arguments. */
  private static final Pattern TAKES_COMMANDS =
      Pattern.compile(
          "concurrently|conc|cross-env-shell|sh|bash|nodemon|start-server-and-test|start-test"
              + "|watch|chokidar|parallelshell");

  /** These run the program that follows their own options. */
  private static final Set<String> WRAPPERS = Set.of("npx", "nyc", "c8", "dotenv", "env-cmd");

  /** The commands of a script, with those that it quotes for another program to run. */
  public static List<ScriptCommand> split(String script) {
    List<ScriptCommand> commands = new ArrayList<>();
    split(script, 0, script.length(), commands);
    return commands;
  }

  private static void split(String script, int from, int to, List<ScriptCommand> commands) {
    List<Word> words = new ArrayList<>();
    Matcher token = TOKEN.matcher(script).region(from, to);
    while (token.find()) {
      if (token.group(1) != null) {
        commands.add(new ScriptCommand(List.copyOf(words), from > 0));
        words.clear();
        continue;
      }
      int group = token.group(2) != null ? 2 : token.group(3) != null ? 3 : 4;
      Word word = new Word(token.group(group), token.start(group), token.end(group), group < 4);
      if (word.isQuoted()
          && word.text().contains(" ")
          && words.stream().anyMatch(it -> TAKES_COMMANDS.matcher(it.text()).matches())) {
        split(script, word.start(), word.end(), commands);
      }
      words.add(word);
    }
    commands.add(new ScriptCommand(List.copyOf(words), from > 0));
  }

  /** The last word that runs one of the programs, by any path; -1 if none does. */
  public int indexOf(Set<String> programs) {
    if (!words.isEmpty() && words.get(0).text().equals("echo")) {
      return -1;
    }
    for (int i = words.size() - 1; i >= 0; i--) {
      if (programs.contains(program(i)) && !isValue(i)) {
        return i;
      }
    }
    return -1;
  }

  /** As in {@code --env node} and {@code --reporter tap}. */
  private boolean isValue(int index) {
    String before = index == 0 ? "" : words.get(index - 1).text();
    if (!before.matches("--?[\\w-]+") || before.matches("--|-x|--exec")) {
      return false;
    }
    int first = index - 1;
    while (first > 0 && words.get(first).text().startsWith("-")) {
      first--;
    }
    return !WRAPPERS.contains(program(first));
  }

  public boolean runs(String program) {
    return indexOf(Set.of(program)) >= 0;
  }

  public String program(int index) {
    String word = words.get(index).text();
    return word.contains("node_modules/") ? word.replaceAll(".*/|\\.js$", "") : word;
  }

  public boolean has(String word) {
    return words.stream().anyMatch(it -> it.text().equals(word));
  }

  /** The value of the first of these options that is given, after a space or an equals sign. */
  public @Nullable Word option(String... names) {
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      for (String name : names) {
        boolean isApart = word.text().equals(name) || word.text().equals(name + "=");
        if (isApart && i + 1 < words.size()) {
          return words.get(i + 1);
        } else if (word.text().startsWith(name + "=")) {
          int skip = name.length() + 1;
          return new Word(word.text().substring(skip), word.start() + skip, word.end(), false);
        }
      }
    }
    return null;
  }
}
