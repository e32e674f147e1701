package typeshift.internal.parse;

import java.util.List;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;

/**
 * Refuses what the loose grammar lets through, in one walk. JavaScript is held to all the early
 * errors of the standard. TypeScript is held only to those about form, on which later stages rely:
 * its compiler reports the rest, with rules of its own for merged and ambient declarations.
 */
final class EarlyErrors {
  private final boolean javaScript;
  private final ModuleRules moduleRules;
  private final ClassRules classRules = new ClassRules();
  private Allowances place;
  private Scope scope;
  private int height;

  private EarlyErrors(SourceFile file) {
    boolean module = file.dialect() == Dialect.MODULE || file.root().has(Flag.MODULE);
    javaScript = !file.dialect().isTypeScript();
    moduleRules = new ModuleRules(file.dialect());
    place = Allowances.top(file.root().has(Flag.STRICT), module);
    scope = Scope.top(module);
  }

  static void check(SourceFile file) {
    EarlyErrors errors = new EarlyErrors(file);
    errors.visit(file.root());
    errors.moduleRules.checkExportsExist(errors.scope);
  }

  private void visit(Node node) {
    if (++height > Nesting.TREE_LIMIT) {
      throw new Nesting.TooDeep(node.start(), node.start());
    }
    FormRules.check(node);
    Allowances outerPlace = place;
    Scope outerScope = scope;
    if (javaScript) {
      check(node);
    }
    Allowances inner = place;
    List<Node> children = node.children();
    for (int i = 0; i < children.size(); i++) {
      Node child = children.get(i);
      place = javaScript ? inner.of(child) : inner;
      visit(child);
    }
    if (javaScript && node.is(Kind.CLASS_BODY)) {
      classRules.leave();
    }
    place = outerPlace;
    scope = outerScope;
    height--;
  }

  private void check(Node node) {
    scope = scope.enter(node, place.strict());
    switch (node.kind()) {
      case IDENTIFIER -> NameRules.checkIdentifier(node, place);
      case NAME -> classRules.checkName(node);
      case NUMBER, STRING -> checkLegacy(node);
      case REGEX -> RegexRules.check(node);
      case FUNCTION_DECLARATION, FUNCTION_EXPRESSION, ARROW, METHOD, CONSTRUCTOR ->
          FunctionRules.check(node);
      case CLASS_BODY -> classRules.enter(node);
      case IMPORT, EXPORT_DECLARATION, EXPORT_DEFAULT, EXPORT_LIST, EXPORT_ALL, META_PROPERTY ->
          moduleRules.check(node);
      default -> {}
    }
    StatementRules.check(node, place);
    place.checkAllows(node);
  }

  private void checkLegacy(Node literal) {
    if (literal.has(Flag.LEGACY) && place.strict()) {
      String what = literal.is(Kind.NUMBER) ? "a number with a leading zero" : "an octal escape";
      throw new Refusal(what + " is not allowed in strict code", literal);
    }
  }
}
