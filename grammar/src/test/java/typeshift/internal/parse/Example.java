package typeshift.internal.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A text and what the parser should make of it, from a resource that lists such pairs. */
record Example(String extension, String text, String expected) {
  static List<Example> read(String resource) {
    try (InputStream in = Objects.requireNonNull(Example.class.getResourceAsStream(resource))) {
      List<String> lines =
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .filter(line -> !line.isEmpty() && !line.startsWith("#"))
              .toList();
      List<Example> examples = new ArrayList<>();
      for (int i = 0; i < lines.size(); i += 2) {
        String[] input = lines.get(i).split(" ", 2);
        examples.add(new Example(input[0], input[1].replace('⏎', '\n'), lines.get(i + 1).strip()));
      }
      return examples;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public String toString() {
    return text;
  }
}
