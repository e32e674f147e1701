package typeshift.internal.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Lines;

class MessageTextTest {
  private static final Path FOLDER = Path.of("/project").toAbsolutePath();
  private static final MessageText TEXT = new MessageText(FOLDER, Palette.PLAIN);

  private static Place place(String text, String part) {
    int start = text.indexOf(part);
    return Place.of(FOLDER.resolve("src/a.js"), new Lines(text), start, start + part.length());
  }

  @Test
  void saysWhereWhatWhyAndWhatToDo() {
    String code = "drop(user);\n\treturn user.secret;\n";
    Message message =
        Message.warning("read-after-delete", place(code, "secret"), "`user.secret` is gone")
            .withNote("it is deleted", place(code, "drop"))
            .withHelp("read it first");
    assertEquals(
        """
        src/a.js:2:14: warning[read-after-delete]: `user.secret` is gone
          2 | \treturn user.secret;
            | \t            ^^^^^^
          note: it is deleted at src/a.js:1:1
          help: read it first
        """,
        TEXT.of(message));
  }

  @Test
  void aLongLineIsCutAroundThePlace() {
    String code = "x".repeat(100_000) + "HERE" + "y".repeat(100_000);
    List<String> lines =
        TEXT.of(Message.error("syntax", place(code, "HERE"), "no")).lines().toList();
    assertTrue(lines.get(1).length() < 200);
    assertEquals(lines.get(1).indexOf("HERE"), lines.get(2).indexOf("^^^^"));
  }

  @Test
  void theUsersTextCannotCommandTheTerminal() {
    String code = "a = '\033[2J';";
    assertFalse(
        TEXT.of(Message.error("syntax", place(code, "a"), code).withHelp(code)).contains("\033"));
  }
}
