package typeshift.internal.bind;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SyntaxException;

class BinderTest {
  private static Bindings bind(String source) throws SyntaxException {
    return Binder.bind(Parser.parse(Path.of("main.js"), source, Dialect.SCRIPT));
  }

  private static List<Symbol> named(String name, Bindings bindings) {
    return bindings.symbols().stream().filter(it -> it.name().equals(name)).toList();
  }

  @Test
  void aVarBelongsToItsFunctionAndALetToItsBlock() throws SyntaxException {
    Bindings bindings = bind("function f() { { var a; let b; } a; b; }");
    assertEquals(1, named("a", bindings).get(0).references().size());
    assertEquals(Set.of("b"), bindings.globals().keySet());
  }

  @Test
  void aRedeclaredVarIsOneSymbol() throws SyntaxException {
    List<Symbol> symbols = named("i", bind("for (var i in a); for (var i = 0;;);"));
    assertEquals(List.of(2), symbols.stream().map(it -> it.declarations().size()).toList());
  }

  @Test
  void anInnerNameHidesAnOuterOne() throws SyntaxException {
    List<Symbol> symbols = named("e", bind("let e; try {} catch (e) { e; e; } e;"));
    assertEquals(List.of(1, 2), symbols.stream().map(it -> it.references().size()).toList());
  }

  @Test
  void closuresThatReadAreToldFromThoseThatWrite() throws SyntaxException {
    Bindings bindings = bind("let a, b, c; () => { [b] = [a]; }; c = 1;");
    assertEquals(
        List.of("true false", "true true", "false false"),
        bindings.symbols().stream()
            .map(it -> it.isCaptured() + " " + it.isWrittenInClosure())
            .toList());
  }

  @Test
  void onlyAPlainFunctionLeavesItsBlockAndNeverPastALet() throws SyntaxException {
    Bindings bindings =
        bind("{ function a() {} async function b() {} } { let c; { function c() {} } } a; b; c;");
    assertEquals(Set.of("b", "c"), bindings.globals().keySet());
  }
}
