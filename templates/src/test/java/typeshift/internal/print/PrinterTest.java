package typeshift.internal.print;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static typeshift.internal.print.Printer.print;

import java.util.List;
import org.junit.jupiter.api.Test;

class PrinterTest {
  private static final TypeText STRING = TypeText.of("string");
  private static final TypeText NUMBER = TypeText.of("number");

  private static MemberText field(String name, TypeText type) {
    return new MemberText.Field(List.of(), new KeyText(name), false, type);
  }

  private static SignatureText signature(boolean broken) {
    return new SignatureText(
        List.of(new TypeParameterText("T", STRING, null)),
        List.of(
            new ParameterText("a", TypeText.of("T"), true, false),
            new ParameterText("rest", new TypeText.ArrayOf(NUMBER), false, true)),
        STRING,
        broken);
  }

  @Test
  void addsTheParenthesesThatPrecedenceNeeds() {
    TypeText function = new TypeText.FunctionType(signature(false), false);
    TypeText union = new TypeText.Union(List.of(function, NUMBER), false);
    assertEquals(
        "((<T extends string>(a?: T, ...rest: number[]) => string) | number)[]",
        print(new TypeText.ArrayOf(union)));
  }

  @Test
  void marksAnOptionalTupleElement() {
    TypeText union = new TypeText.Union(List.of(STRING, NUMBER), false);
    TypeText map = new TypeText.Reference("Map", List.of(STRING, NUMBER));
    assertEquals(
        "[Map<string, number>, (string | number)?]",
        print(
            new TypeText.Tuple(
                List.of(
                    new ParameterText("", map, false, false),
                    new ParameterText("", union, true, false)))));
  }

  @Test
  void indentsAtEveryDepth() {
    TypeText inner = new TypeText.ObjectType(List.of(field("it's", STRING)), true);
    TypeText inline =
        new TypeText.ObjectType(List.of(field("x", STRING), field("y", NUMBER)), false);
    DeclarationText declaration =
        new DeclarationText.Interface(
            List.of("export"),
            "Page",
            List.of(),
            List.of(TypeText.of("Base")),
            List.of(field("inner", inner), field("at", inline)));
    assertEquals(
        """
        export interface Page extends Base {
          inner: {
            "it's": string;
          };
          at: { x: string; y: number };
        }\
        """,
        print(declaration));
  }

  @Test
  void breaksUnionsAndParameters() {
    assertEquals(
        "type Id =\n  | string\n  | number;",
        print(
            new DeclarationText.Alias(
                List.of(), "Id", List.of(), new TypeText.Union(List.of(STRING, NUMBER), true))));
    assertEquals(
        "function f<T extends string>(\n  a?: T,\n  ...rest: number[]\n): string;",
        print(new DeclarationText.DeclaredFunction(List.of(), "f", signature(true))));
  }

  @Test
  void nestsDeclarationsInNamespaces() {
    DeclarationText empty =
        new DeclarationText.Interface(List.of(), "Empty", List.of(), List.of(), List.of());
    assertEquals(
        "declare module \"http\" {\n  interface Empty {}\n}",
        print(
            new DeclarationText.Namespace(
                List.of("declare", "module"), new TypeText.Quoted("http"), List.of(empty))));
  }

  @Test
  void keepsTextInsideItsCommentOrString() {
    assertEquals(
        "/** ends *\\/ early */\n\"a\\n\\u2028\": string",
        print(new MemberText.Documented("ends */\n early", field("a\n\u2028", STRING))));
  }
}
