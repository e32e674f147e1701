package typeshift.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static typeshift.internal.Sandbox.assertHolds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typeshift.internal.Sandbox;
import typeshift.internal.project.Json;
import typeshift.internal.syntax.SyntaxException;

/** typeshift.decisions.json as a person writes it, the questions, and the ids of what is listed. */
class DecisionsTest {
  private static final String SHOP =
      """
      /** @param {?string} label */
      export function tag(label) {
        return label.trim() + label.length;
      }

      export function ship(parcel) {
        return send(parcel.to, parcel.weight * 2, parcel.express);
      }

      function send(to, weight, express) {
        return `${to} ${weight} ${express}`;
      }

      export class Van {
        constructor() {
          this.load = 0;
        }
      }

      /** @returns {?string} */
      function driver() {
        return localStorage.getItem("driver");
      }
      console.log(driver().trim(), driver().length);
      """;

  private Sandbox box;

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    box = Sandbox.in(temporary);
    box.write(
        "package.json",
        "{\"type\": \"module\"}",
        "shop.js",
        SHOP,
        "old.js",
        "export const a = 1;\n");
  }

  private void decide(String decisions) throws IOException {
    String json = "{'version': 1, 'decisions': [" + decisions + "]}";
    box.write("typeshift.decisions.json", "\uFEFF" + json.replace('\'', '"') + "\r\n");
  }

  @Test
  void everyCommandObeysAndASecondRunHasNothingToSay() throws IOException {
    decide(
        """
        {'file': 'shop.js', 'symbol': 'tag(label)', 'type': 'string'},
        {'file': 'shop.js', 'symbol': 'Van.load', 'type': 'number | null'},
        {'file': 'shop.js', 'symbol': 'Parcel', 'rename': 'Packet'},
        {'file': 'shop.js', 'symbol': 'Packet.to', 'type': 'URL', 'optional': true},
        {'file': 'old.js', 'leave': true}
        """);
    assertHolds(box.run("explain", "--no-verify", "shop.js:2:21").out(), "a reviewer decided so");
    box.run("dts", "--no-verify", "--out", "dist", ".");
    String said = box.run("migrate", "--no-verify", "--write", ".").err();
    assertFalse(said.contains("warning["), said);
    for (String file : List.of("dist/shop.d.ts", "shop.ts")) {
      for (String part :
          List.of("tag(label: string)", "load: number | null", "(parcel: Packet)", "to?: URL")) {
        assertHolds(box.read(file), part);
      }
    }
    assertHolds(box.read("shop.ts"), "label.trim()");
    assertTrue(box.names().contains("old.js"));
    Sandbox.Ended again = box.run("migrate", "--no-verify", ".");
    assertEquals("", again.out());
    assertFalse(again.err().contains("decision-unused"), again.err());
  }

  @Test
  void aDecidedTypeSpreads() throws IOException {
    decide(
        "{'file': 'shop.js', 'symbol': 'ship(parcel)', 'type': '{ to: URL; weight: number; express:"
            + " 1 | 2 }'}");
    assertHolds(
        box.run("migrate", "--no-verify", ".").out(), "+function send(to: URL, weight: number,");
  }

  @Test
  void aDecisionThatNamesAnInventedTypeSpreads() throws IOException {
    box.write(
        "old.js",
        """
        export function queue(item) {
          const waiting = [];
          waiting.push(item);
          note(item, waiting);
        }
        function note(last, all) {
          console.log(last, all);
        }
        """);
    decide("{'file': 'old.js', 'symbol': 'queue(item)', 'type': 'Parcel'}");
    box.run("migrate", "--write", ".");
    assertHolds(box.read("old.ts"), "queue(item: Parcel)");
    assertHolds(box.read("old.ts"), "const waiting: Parcel[] = [];");
    assertHolds(box.read("old.ts"), "note(last: Parcel, all: Parcel[])");
  }

  @Test
  void aDecidedMemberOfAnInventedTypeSpreads() throws IOException {
    box.write(
        "old.js",
        """
        import { ship } from "./shop.js";
        export class Label {
          constructor(parcel) {
            const { weight } = parcel;
            this.weight = weight;
            document.body.textContent = parcel.to;
            ship(parcel);
          }
        }
        """);
    decide(
        """
        {'file': 'shop.js', 'symbol': 'Parcel.to', 'type': 'URL'},
        {'file': 'shop.js', 'symbol': 'Parcel.weight', 'type': 'number | null'}
        """);
    box.run("migrate", "--write", ".");
    assertHolds(box.read("shop.ts"), "function send(to: URL,");
    assertHolds(box.read("old.ts"), "  weight: number | null;");
    assertHolds(box.read("old.ts"), "document.body.textContent = String(parcel.to);");
  }

  @ParameterizedTest
  @CsvSource({"shop.ts", "./shop.js"})
  void aFileGoesByTheNamesThatPeopleGiveIt(String file) throws IOException {
    decide("{'file': '" + file + "', 'symbol': 'Van.load', 'type': 'number | null'}");
    assertHolds(box.run("migrate", "--no-verify", ".").out(), "+  load: number | null;");
  }

  @Test
  void aDecisionAfterTheWriteReplacesTypeshiftsOwnType() throws IOException {
    box.run("migrate", "--no-verify", "--write", ".");
    decide("{'file': 'shop.ts', 'symbol': 'Van.load', 'type': 'number | null'}");
    assertHolds(box.run("migrate", "--no-verify", ".").out(), "+  load: number | null;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "'file': 'gone.js', 'leave': true; 0; info[decision-unused]: there is no file gone.js",
        "'file': 'shop.js', 'symbol': 'tag(x)', 'type': 'string'; 0; shop.js has no `tag(x)`",
        "'file': 'shop.js', 'symbol': 'tag()', 'type': 'Nope'; 0; cannot find the name `Nope`",
        "'file': 'shop.js', 'symbol': 'tag()', 'type': 'Set<1, 2>'; 0; `Set` takes 1 type argument",
        "'file': 'shop.js', 'symbol': 'tag()', 'type': 'Map'; 0; `Map` takes 2 type arguments",
        "'file': 'shop.js', 'symbol': 'tag()', 'type': 'x is string'; 0; has no parameter `x`",
        "'file': 'shop.js', 'symbol': 'Parcel', 'mergeInto': 'Parcel'; 0; merged into itself",
        "'file': 'shop.js', 'symbol': 'tag()', 'type': 'string |'; 1; error[decisions]",
        "'file': 'shop.js', 'symbol': 'tag()', 'type': 'string // a'; 1; it holds a comment",
        "'file': 'shop.js', 'symbol': 'tag()', 'typ': 'string'; 1; unknown key `typ`",
        "'file': 'old.js', 'leave': true}, {'file': 'old.js', 'leave': false; 1; says `true`"
            + " instead",
        "'file': 'shop.ts', 'symbol': 'tag()', 'type': 'Nope'; 0; cannot find the name `Nope`",
        "'file': '../shop.js', 'leave': true; 1; within the project"
      })
  void aDecisionThatCannotBeFollowedIsNamed(String decision, int status, String message)
      throws IOException {
    decide("{" + decision + "}");
    Sandbox.Ended ended = box.run("migrate", "--no-verify", ".");
    assertHolds(ended.err(), message);
    assertEquals(status, ended.status());
  }

  @Test
  void theSummaryAsksAboutTheSlotBehindTheCasts() {
    String summary = box.run("migrate", ".").err();
    assertTrue(
        summary.matches("(?s).*  basis  [1-9] known from the code, [1-9] guessed from uses\n.*"),
        summary);
    assertHolds(summary, "  ask    shop.ts  driver(): string | null  (2 casts)\n");
  }

  @Test
  void aQuestionShowsWhatTheCallersAssertAway() throws IOException {
    box.write(
        "old.js",
        """
        const rows = [{ id: 1 }];
        const find = (id) => rows.find((it) => it.id === id);
        console.log(find(1).id);
        """);
    assertHolds(box.run("migrate", ".").err(), "find(): { id: number } | undefined  (1 cast)");
  }

  @Test
  void idsAreTheSameEverywhereAndOutliveOtherEdits() throws Exception {
    box.write("broken.js", "let = = 1;\n");
    List<String> ids =
        idsIn(box.run("migrate", "--report", "page.html", "--format", "json", ".").out());
    assertTrue(ids.size() >= 4, ids::toString);
    String sarif = box.run("migrate", "--no-verify", "--format", "sarif", ".").out();
    assertHolds(sarif, "\"typeshift/v1\": \"" + ids.get(ids.size() - 3) + "\"");
    for (String id : ids) {
      assertHolds(box.read("page.html"), id);
    }
    box.write("shop.js", "// More lines.\n\n" + SHOP, "broken.js", "\n\nlet = = 1;\n");
    assertEquals(ids, idsIn(box.run("migrate", "--format", "json", ".").out()));
  }

  private static List<String> idsIn(String json) throws SyntaxException {
    Map<String, Object> document = Json.members(Json.parse(json));
    return Stream.of("questions", "items")
        .flatMap(key -> ((List<?>) document.get(key)).stream())
        .map(it -> String.valueOf(Json.members(it).get("id")))
        .toList();
  }

  @Test
  void markdownIsShortAndKeepsNamesAsText() throws IOException {
    String text =
        box.write("<b>*x*.js", "(", "a`b.js", "(")
            .run("migrate", "--format", "markdown", ".")
            .out();
    assertTrue(text.startsWith("## typeshift migrate\n\nWould change "), text);
    assertHolds(text, "- `driver()` in `shop.js` is `string | null`: 2 casts\n");
    assertHolds(text, "- `<b>*x*.js:1` syntax: ");
    assertHolds(text, "- `` a`b.js:1 `` syntax: ");
  }

  @Test
  void aDecisionWithAnUnknownNameChangesNothing() throws IOException {
    String undecided = box.run("migrate", "--no-verify", ".").out();
    decide("{'file': 'shop.js', 'symbol': 'ship(parcel)', 'type': 'Nope[]'}");
    Sandbox.Ended ended = box.run("migrate", "--no-verify", ".");
    assertHolds(ended.err(), "cannot find the name `Nope`");
    assertEquals(undecided, ended.out());
  }

  @Test
  void aTestThatCastsRelyOnIsAskedAboutAndCanBecomeAPredicate() throws IOException {
    box.write(
        "shop.js",
        """
        function isKnown(name) {
          return ["a", "b"].some((it) => it === name);
        }
        const first = localStorage.getItem("a");
        const second = localStorage.getItem("b");
        if (isKnown(first)) console.log(first.trim());
        if (isKnown(second)) console.log(second.trim());
        """);
    String json = box.run("migrate", "--format", "json", ".").out();
    assertTrue(json.matches("(?s).*\"symbol\": \"isKnown\\(\\)\".*\"name is string\".*"), json);
    decide("{'file': 'shop.js', 'symbol': 'isKnown()', 'type': 'name is string'}");
    assertHolds(box.run("migrate", ".").err(), " 0 casts");
  }

  @Test
  void aQuestionPassesOverAGenericHelper() throws IOException {
    box.write(
        "shop.js",
        """
        const last = (list) => list[list.length - 1];
        /** @returns {Array<?string>} */
        function drivers() {
          return [localStorage.getItem("driver")];
        }
        console.log(last(drivers()).trim(), last([1]).toFixed());
        """);
    assertHolds(box.run("migrate", ".").err(), "  ask    shop.ts  drivers(): ");
  }

  @Test
  void aNewNameIsOneItemWithAllItsUses() throws IOException {
    box.write(
        "shop.js",
        """
        export function show() {
          var body = ["a"];
          body = { size: body.length };
          return body.size + body.size + body.size;
        }
        """);
    String json = box.run("migrate", "--format", "json", ".").out();
    assertEquals(2, json.split("\"kind\": \"run_time\"", -1).length, json);
  }

  @Test
  void aSecondNameGoesWithTheDecisionThatMakesItNeedless() throws IOException {
    box.write(
        "shop.js",
        """
        export function create() {
          return { driver: localStorage.getItem("driver"), load: 0, isFull: false };
        }
        export function show(van) {
          const name = van.driver;
          console.log(name.trim());
          console.log(name.toUpperCase());
          console.log(name.toLowerCase(), van.load, van.isFull);
        }
        show(create());
        """);
    decide("{'file': 'shop.js', 'symbol': 'Van.driver', 'type': 'string'}");
    box.run("migrate", "--write", ".");
    assertHolds(box.read("shop.ts"), "van.driver;\n  console.log(name.trim());");
  }
}
