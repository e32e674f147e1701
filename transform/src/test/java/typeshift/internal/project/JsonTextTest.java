package typeshift.internal.project;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class JsonTextTest {
  @Test
  void replacesOneValueAndKeepsTheRest() {
    assertEquals(
        "{ \"a\": [1,2], /* why */ \"b\": { \"c\": \"new\" } }",
        JsonText.with(
            "{ \"a\": [1,2], /* why */ \"b\": { \"c\": \"o\\\"ld\" } }", List.of("b", "c"), "new"));
  }

  @Test
  void addsMembersInTheLayoutOfTheFile() {
    assertEquals(
        "{\r\n\t\"a\": 10,\r\n\t\"b\": {\r\n\t\t\"c\": true\r\n\t}\r\n}\r\n",
        JsonText.with("{\r\n\t\"a\": 10\r\n}\r\n", List.of("b", "c"), true));
  }

  @Test
  void takesNoInnerLineForOneLevel() {
    String once = JsonText.with("{\"a\": {\"b\": 1}}", List.of("a", "c"), 2);
    assertEquals(
        "{\"a\": {\"b\": 1,\n    \"c\": 2,\n    \"d\": 3}}",
        JsonText.with(once, List.of("a", "d"), 3));
  }

  @Test
  void fillsEmptyObjectsAndEmptyFiles() {
    assertEquals("{\n  \"a\": 1\n}", JsonText.with("{ }", List.of("a"), 1));
    assertEquals("{\n  \"a\": 1\n}\n", JsonText.with("", List.of("a"), 1));
  }
}
