package typeshift.internal.review;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import typeshift.internal.embedded.Embedding;
import typeshift.internal.syntax.SyntaxException;

class ComponentTextTest {
  @Test
  void aComponentIsShownAndColouredWithoutScaffolding() throws SyntaxException {
    Path path = Path.of("A.vue");
    String text = "<template><p :a=\"n + 2\"/></template>\n<script setup>const n = 1</script>";
    ColouredText shown =
        ColouredText.of(Objects.requireNonNull(Embedding.of(path)).read(path, text));
    List<String> coloured = new ArrayList<>();
    int at = 0;
    for (int i = 0; i < shown.colours().length; i += 3) {
      int start = at + shown.colours()[i];
      at = start + shown.colours()[i + 1];
      coloured.add(text.substring(start, at));
    }
    assertEquals(text, shown.text());
    assertEquals(List.of("2", "const", "1"), coloured);
  }
}
