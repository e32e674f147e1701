package typeshift.internal.modernise;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Files and what a rewrite should make of them. In the resource, {@code ===} starts an example,
 * {@code ---} an input, {@code >>>} a file that changes, and {@code !!!} is a refusal.
 */
record Example(
    String title, Map<String, String> before, Map<String, String> after, List<String> refusals) {
  private static final Pattern PART =
      Pattern.compile("(?ms)^(===|---|>>>|!!!) ([^\\n]*)\\n(.*?)(?=^(?:===|---|>>>|!!!) |\\z)");

  static List<Example> read(String resource) throws IOException {
    List<Example> examples = new ArrayList<>();
    try (InputStream in = Objects.requireNonNull(Example.class.getResourceAsStream(resource))) {
      for (MatchResult part :
          PART.matcher(new String(in.readAllBytes(), UTF_8)).results().toList()) {
        if (part.group(1).equals("===")) {
          examples.add(
              new Example(
                  part.group(2), new LinkedHashMap<>(), new LinkedHashMap<>(), new ArrayList<>()));
        }
        Example last = examples.get(examples.size() - 1);
        String text = part.group(3).stripTrailing() + "\n";
        switch (part.group(1)) {
          case "---" -> last.before.put(part.group(2), text);
          case ">>>" -> last.after.put(part.group(2), text);
          case "!!!" -> last.refusals.add(part.group(2));
          default -> {}
        }
      }
    }
    return examples;
  }

  @Override
  public String toString() {
    return title;
  }
}
