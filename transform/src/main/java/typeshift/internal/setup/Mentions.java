package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import typeshift.internal.project.FileNames;

/** Finds the paths and globs in a text that name renamed files. */
final class Mentions {
  /** A span of text, and the first renamed file that it names. */
  record Mention(String text, int start, int end, Path file) {}

  private static final Pattern EXTENSION =
      Pattern.compile("\\.(?:[cm]?jsx?|\\{[\\w,]*\\bjsx?\\b[\\w,]*})(?![\\w/-]|\\.\\w)");
  private static final String IN_PATHS = "./*-_@$%<>{}!+~";

  private Mentions() {}

  static List<Mention> in(Application application, Path file, String text) {
    return within(application, file, text, 0, text.length());
  }

  static List<Mention> within(Application application, Path file, String text, int from, int to) {
    List<Mention> found = new ArrayList<>();
    Matcher extension = EXTENSION.matcher(text).region(from, to);
    int reached = from;
    while (extension.find()) {
      int start = extension.start();
      while (start > reached && isInPath(text.charAt(start - 1))) {
        start--;
      }
      reached = extension.end();
      String written = text.substring(start, reached);
      boolean isRemote = written.startsWith("//");
      Path named = isRemote ? null : application.named(written, FileNames.folder(file));
      if (named != null) {
        found.add(new Mention(written, start, reached, named));
      }
    }
    return found;
  }

  private static boolean isInPath(char c) {
    return Character.isLetterOrDigit(c) || IN_PATHS.indexOf(c) >= 0;
  }
}
