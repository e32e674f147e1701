package typeshift.internal.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

class DocScannerTest {
  @Provide
  Arbitrary<String> comments() {
    return Arbitraries.of(
            "@param ",
            "@typedef ",
            "@returns",
            "@template ",
            "{",
            "}",
            "[",
            "]",
            "(",
            ")",
            "<",
            ">",
            "...",
            ".",
            "=",
            "?",
            "!",
            "*",
            "|",
            ",",
            ":",
            "'",
            "\"",
            "`",
            " ",
            "\n * ",
            "a",
            "function",
            "Array",
            "module:",
            "~",
            "@")
        .list()
        .ofMaxSize(14)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "7", tries = 3000)
  void keepsEveryTagInsideItsComment(@ForAll("comments") String text) throws SyntaxException {
    SourceFile file =
        Parser.parse(Path.of("a.js"), "/** @param " + text + " */", Dialect.JAVASCRIPT);
    List<DocTag> tags = DocScanner.tags(file, file.comments().get(0));
    assertEquals("param", tags.get(0).name());
    int last = 0;
    for (DocTag tag : tags) {
      assertTrue(
          last <= tag.start() && tag.start() < tag.end() && tag.end() < file.text().length());
      assertFalse(ClosureSpelling.toTypeScript(tag.type()).contains(".<"));
      last = tag.end();
    }
  }
}
