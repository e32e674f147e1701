package typeshift.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.Libraries;
import typeshift.internal.library.Library;
import typeshift.internal.modernise.DocTidier;
import typeshift.internal.parse.Parser;
import typeshift.internal.pipeline.Frontend;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;

/** Any comment can be read for types, and tidying it changes no code. */
public final class JsDocTarget {
  private static final String JAVASCRIPT =
      "DOC function f(a, { b }, ...c) {}\nDOC class A { DOC n = DOC (1) }\nDOC let v;\n";
  private static final String TYPESCRIPT =
      "DOC function f<T>(a: T, { b }: B): A {}\nDOC type A = 1\nDOC let v: B = DOC (1) as B\n";

  private JsDocTarget() {}

  public static void fuzzerTestOneInput(byte[] input) throws SyntaxException {
    String comment = "/** " + new String(input, UTF_8).replace("*/", "* /") + " */";
    read(JAVASCRIPT.replace("DOC", comment));
    SourceFile before = parse(TYPESCRIPT.replace("DOC", comment));
    if (!code(before).equals(code(parse(DocTidier.tidy(before))))) {
      throw new AssertionError("tidying changed the code");
    }
  }

  private static void read(String text) {
    Program program = Frontend.read(Projects.of(text, ""), RewriteTarget::check);
    Library library = Libraries.load(program);
    for (Unit unit : program.units()) {
      library.docTypes(unit).forEach(declaration -> Spelling.of(declaration.body()));
      for (Node node : unit.syntax().nodes()) {
        Type type = node.kind().isFunction() ? library.writtenResult(node) : library.written(node);
        if (type != null) {
          Spelling.of(type);
        }
        if (node.is(Kind.PARAMETER)) {
          library.writtenEffect(node);
        } else if (node.kind().isFunction()) {
          library.writtenOverloads(node);
          library.writtenThis(node);
        } else if (node.kind().isClass()) {
          library.writtenBase(node);
          library.writtenTypeParameters(node);
        }
      }
    }
  }

  private static SourceFile parse(String text) throws SyntaxException {
    return Parser.parse(Path.of("a.ts"), text, Dialect.TYPESCRIPT);
  }

  private static List<String> code(SourceFile file) {
    return file.nodes().stream().map(node -> node.kind() + node.text()).toList();
  }
}
