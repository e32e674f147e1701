package typeshift.internal.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One simple command of a package's script, as words with their places in the script. */
record Command(List<Word> words) {
  /** A word without its quotes. */
  record Word(String text, int start, int end) {}

  private static final Pattern TOKEN =
      Pattern.compile("(&&|\\|\\||[;|&])|\"([^\"]*)\"|'([^']*)'|([^\\s;|&\"']+)");

  static List<Command> split(String script) {
    List<Command> commands = new ArrayList<>();
    List<Word> words = new ArrayList<>();
    Matcher token = TOKEN.matcher(script);
    while (token.find()) {
      if (token.group(1) != null) {
        commands.add(new Command(List.copyOf(words)));
        words.clear();
        continue;
      }
      int group = token.group(2) != null ? 2 : token.group(3) != null ? 3 : 4;
      words.add(new Word(token.group(group), token.start(group), token.end(group)));
    }
    commands.add(new Command(List.copyOf(words)));
    return commands;
  }

  /** The last word that names one of the programs, by any path; -1 if none does. */
  int indexOf(Set<String> programs) {
    for (int i = words.size() - 1; i >= 0; i--) {
      if (programs.contains(program(i))) {
        return i;
      }
    }
    return -1;
  }

  String program(int index) {
    String word = words.get(index).text();
    return word.contains("node_modules/") ? word.replaceAll(".*/|\\.js$", "") : word;
  }

  boolean has(String word) {
    return words.stream().anyMatch(it -> it.text().equals(word));
  }
}
