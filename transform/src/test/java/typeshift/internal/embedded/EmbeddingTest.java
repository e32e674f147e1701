package typeshift.internal.embedded;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Reassembly;
import typeshift.internal.edit.Rewriter;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.message.Place;
import typeshift.internal.project.VueVersion;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

class EmbeddingTest {
  private static final String LIST =
      """
      <template>
        <Row v-for="(row, i) in rows" :key="i" :row="row" @pick="last = $event" />
        <p v-if="last">{{ last.size < 2 }}</p>
      </template>
      <script setup>
      import Row from "./Row.vue";
      const rows = [];
      const last = ref(null);
      </script>
      """;

  private static SourceFile read(String name, String text) throws SyntaxException {
    return Objects.requireNonNull(Embedding.of(Path.of(name))).read(Path.of(name), text);
  }

  private static Node find(SourceFile module, Kind kind, String source) {
    return module.nodes(kind).stream()
        .filter(it -> it.source().equals(source))
        .reduce((a, b) -> b)
        .orElseThrow();
  }

  private static String errorIn(String text) {
    SyntaxException error = assertThrows(SyntaxException.class, () -> read("A.vue", text));
    Lines lines = new Lines(text);
    return lines.line(error.start()) + ":" + lines.column(error.start()) + " " + error.getMessage();
  }

  @Test
  void aTemplateBecomesCodeThatUnwrapsRefs() throws SyntaxException {
    String code = read("A.vue", LIST).text();
    assertTrue(code.startsWith("import Row"), code);
    assertTrue(code.contains("for (const row of $vue(\"each\", $list1))"), code);
    assertTrue(code.contains("last.value = $event"), code);
    assertTrue(code.contains("if (last.value"), code);
  }

  @Test
  void withoutSetupANameIsAMemberOfTheInstance() throws SyntaxException {
    String text =
        "<template><p :class='{ on }'>{{ Math.abs(n) }}</p></template><script>export default"
            + " {}</script>";
    String code = read("A.vue", text).text();
    assertTrue(code.contains("{ on: $vm.on }") && code.contains("{ Math.abs($vm.n) "), code);
  }

  @Test
  void aNodeHasItsPlaceInTheFile() throws SyntaxException {
    Place place = Place.of(find(read("A.vue", LIST), Kind.MEMBER, "last.value.size"));
    assertEquals(List.of(3, 21, 9), List.of(place.line(), place.column(), place.length()));
  }

  @Test
  void editsGoBackIntoTheFileAndScaffoldingDoesNot() throws SyntaxException {
    for (String ending : List.of("\n", "\r\n")) {
      SourceFile module = read("A.vue", LIST.replace("\n", ending));
      List<Edit> edits =
          List.of(
              Edits.nonNull(find(module, Kind.MEMBER, "last.value")),
              Edits.cast(find(module, Kind.IDENTIFIER, "i"), "\"a\""),
              Edits.annotate(find(module, Kind.DECLARATOR, "rows = []"), false, "Row[]"),
              Edits.annotate(find(module, Kind.PARAMETER, "$event"), false, "Event"));
      String expected =
          LIST.replace("last.size", "last!.size")
              .replace("key=\"i", "key=\"i as 'a'")
              .replace("rows =", "rows: Row[] =")
              .replace("setup>", "setup lang=\"ts\">");
      assertEquals(
          expected.replace("\n", ending), Reassembly.textOf(Rewriter.apply(module, edits)));
    }
  }

  @Test
  void vue2TakesNoTypesInItsTemplate() throws SyntaxException {
    Path path = Path.of("A.vue");
    SourceFile module =
        Objects.requireNonNull(Embedding.of(path, VueVersion.V2_7)).read(path, LIST);
    List<Edit> edits = List.of(Edits.nonNull(find(module, Kind.MEMBER, "last.value")));
    assertEquals(
        LIST.replace("setup>", "setup lang=\"ts\">"),
        Reassembly.textOf(Rewriter.apply(module, edits)));
  }

  @Test
  void aModelIsAssignedWhatItsFieldOrComponentGives() throws SyntaxException {
    String text =
        "<script setup>const { a, b } = use()</script>"
            + "<template><input v-model.number='a'><Pick v-model:day='b'/></template>";
    String code = read("A.vue", text).text().replace("\n", "");
    assertTrue(code.contains("(a.value) = +`${0}`"), code);
    assertTrue(code.contains("\"update:day\", ($event) => {(b.value) = $event"), code);
  }

  @Test
  void anErrorOnAPropIsAboutItsValue() throws SyntaxException {
    Rewritten result = Rewriter.apply(read("A.vue", LIST), List.of());
    int name = LIST.indexOf(":row=") + 1;
    Reassembly.Span span =
        Objects.requireNonNull(new Reassembly(result, List.of()).inModule(name, name + 3));
    assertEquals("row", result.text().substring(span.start(), span.end()));
    assertEquals(Kind.IDENTIFIER, result.original().nodeAt(span.start()).kind());
  }

  @Test
  void badInputIsNamedAtItsPlaceInTheFile() {
    assertEquals("2:1 this `<script>` is never closed", errorIn("\n<script>let a"));
    assertEquals("1:14 this `{{` is never closed", errorIn("<template><p>{{ a </p></template>"));
    assertEquals("1:14 expected `item in list`", errorIn("<template><p v-for='a'/></template>"));
    assertTrue(errorIn("<template>\n<p :a=\"1 2\"/></template>").startsWith("2:10 expected"));
    assertTrue(errorIn("<template/>\n<script>\nlet 1</script>").startsWith("3:5 "));
    assertEquals(
        "1:21 expected an expression but the code ends here",
        errorIn("<template><p :a='1 +'/></template>"));
    assertTrue(errorIn("<script>f('</script>')</script>").endsWith("write `<\\/script>`"));
    assertTrue(errorIn("<template>" + "<p>".repeat(2000)).endsWith("nested more than 1000 deep"));
  }

  @Test
  void aPageGivesOnlyItsOwnJavaScript() throws SyntaxException {
    String page =
        "<!-- <script>a()</script> --><script src=b.js></script>"
            + "<script type=text/template><c></script><SCRIPT>d('<p>')</SCRIPT>";
    SourceFile module = read("index.html", page);
    assertEquals(List.of("d('<p>')"), module.nodes(Kind.CALL).stream().map(Node::source).toList());
    assertFalse(VueComponent.hasScript(read("A.vue", "<script lang=coffee>a -> b</script>")));
  }
}
