package typeshift.internal.rework;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Rewriter;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** Whose text is whose after an edit, and how an assertion is taken out. */
class OwnershipTest {
  private static final String WRITTEN =
      "function f(a: string | null): void { g(a!); h(a as string); }";

  private static SourceFile parse(String text) throws SyntaxException {
    return Parser.parse(Path.of("a.ts"), text, Dialect.of("a.ts"));
  }

  /** The text, under the record that typeshift made of {@link #WRITTEN}. */
  private static Ownership edited(String text) throws SyntaxException {
    Ownership before = new Ownership(parse(WRITTEN), null);
    OwnRecord.Entry entry =
        new OwnRecord.Entry(
            Trait.digestOf(before.file),
            Map.of("f(a)", "string | null", "f()", "void"),
            Map.of(),
            before.traits().stream().map(Trait::id).toList(),
            null);
    return new Ownership(parse(text), entry);
  }

  private static List<String> ownAssertions(Ownership file) {
    return file.own(Trait.Form.ASSERTION).stream().map(it -> it.node().parent().source()).toList();
  }

  @Test
  void layoutAndCommentsAreNoEdit() throws SyntaxException {
    Ownership file =
        edited(
            "// f\n"
                + "function f(\n"
                + "  a:\n"
                + "    | string\n"
                + "    | null,\n"
                + "): void {\n"
                + "  g(a!)\n"
                + "  h(a as string)\n"
                + "}");
    assertEquals(Map.of(), file.corrections());
    assertEquals(List.of("g(a!)", "h(a as string)"), ownAssertions(file));
  }

  @Test
  void whatAPersonAddsOrChangesIsTheirs() throws SyntaxException {
    Ownership file = edited("function f(a: string): void { mine(a!); g(a!); h(a as 'x'); }");
    assertEquals(List.of("string | null"), List.copyOf(file.corrections().values()));
    assertEquals(List.of("g(a!)"), ownAssertions(file));
  }

  @Test
  void ofTwoThatCannotBeToldApartNeitherIsClaimed() throws SyntaxException {
    assertEquals(
        List.of(), ownAssertions(edited("function f(a: string | null): void { g(a!); g(a!); }")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "(a as T).b # a.b",
        "(a as unknown as T).b!.c # a.b.c",
        "(a + b as T).c # (a + b).c",
        "(a?.b as T).c # (a?.b).c",
        "new (f() as T)() # new (f())()",
        "typeof(a as T) # typeof(a)",
        "[1] as const # [1] as const"
      })
  void parenthesesGoOnlyWhereTheyServedTheCast(String before, String after) throws SyntaxException {
    Ownership file = new Ownership(parse(before), null);
    List<Edit> edits =
        file.all(Trait.Form.ASSERTION).stream()
            .flatMap(it -> AssertionEdits.removal(it.node()).stream())
            .toList();
    assertEquals(after, Rewriter.apply(file.file, edits).text());
  }
}
