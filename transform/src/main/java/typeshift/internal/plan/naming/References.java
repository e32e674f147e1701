package typeshift.internal.plan.naming;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** Finds the name by which one place can refer to a declaration. */
final class References implements Referents {
  private final Ledger ledger;
  private final Facts facts;
  private final Unit unit;
  private final Node use;
  private final Node at;

  /** For a use that sees the names that are in scope at another node. */
  References(Ledger ledger, Node use, Node at) {
    this.use = use;
    this.ledger = ledger;
    this.facts = ledger.facts();
    this.unit = facts.program().unitOf(at);
    this.at = at;
  }

  @Override
  public String type(Declaration declaration) {
    String name = existingType(declaration);
    if (name == null) {
      return ledger.use(declaration, unit, use);
    }
    ledger.printedAs(name, declaration);
    ledger.printedAs(declaration.name(), declaration);
    return name;
  }

  private @Nullable String existingType(Declaration declaration) {
    Declaration.Home home = declaration.home();
    if (home instanceof Declaration.Home.Global global) {
      return global(global.qualifiedName(), false);
    }
    if (home instanceof Declaration.Home.Dependency dependency) {
      return hasGlobalTwin(declaration, dependency)
          ? global(declaration.name(), false)
          : ledger.ask(it -> it.links().dependency(unit, dependency, false));
    }
    if (home instanceof Declaration.Home.Doc doc) {
      Unit owner = facts.program().unitOf(doc.file().root());
      if (!owner.isMigrated()) {
        return null;
      }
      return owner.equals(unit)
          ? declaration.name()
          : ledger.ask(it -> it.links().planned(unit, owner, declaration.name()));
    }
    return home instanceof Declaration.Home.Code code
        ? authoredType(declaration, code.node())
        : null;
  }

  /** Node's globals, such as {@code Request} and {@code URL}, are declared in modules. */
  private boolean hasGlobalTwin(Declaration declaration, Declaration.Home.Dependency home) {
    return home.specifier().matches("undici-types|(node:)?url")
        && facts.library().globalType(declaration.name()) != null;
  }

  private @Nullable String authoredType(Declaration declaration, Node node) {
    boolean isHere = node.file().equals(unit.syntax());
    if (node.kind().isFunction()) {
      if (ClassForm.of(node) != ClassForm.DECLARED || !facts.program().unitOf(node).isMigrated()) {
        return null;
      }
      return isHere ? declaration.name() : ledger.ask(it -> it.links().authored(unit, node));
    }
    if (!isHere) {
      return ledger.ask(it -> it.links().authored(unit, node));
    }
    if (node.kind().isClass()) {
      Node name = node.find(Role.NAME);
      return name != null && isVisible(name) ? name.text() : null;
    }
    if (node.is(Kind.DECLARATOR)) {
      return declaration.name();
    }
    Node scope = SyntaxQuestions.withExport(node).parent();
    if (scope.contains(at)) {
      return declaration.name();
    }
    return scope.parent().is(Kind.NAMESPACE) ? qualified(declaration.name(), scope.parent()) : null;
  }

  private String qualified(String name, Node innermost) {
    String full = name;
    for (Node node = innermost; !node.contains(at); node = node.parent()) {
      Node own = node.is(Kind.NAMESPACE) ? node.find(Role.NAME) : null;
      if (own != null) {
        full = own.text() + "." + full;
      }
    }
    return full;
  }

  @Override
  public @Nullable String value(Declaration declaration) {
    Declaration.Home home = declaration.home();
    if (home instanceof Declaration.Home.Global global) {
      return global(global.qualifiedName(), true);
    }
    if (home instanceof Declaration.Home.Dependency dependency) {
      return ledger.ask(it -> it.links().dependency(unit, dependency, true));
    }
    if (!(home instanceof Declaration.Home.Code code)) {
      return null;
    }
    Node node = code.node();
    boolean isConstructorFunction =
        declaration.form() == Declaration.Form.CLASS && node.kind().isFunction();
    if (isConstructorFunction
        && (ClassForm.of(node) != ClassForm.DECLARED
            || !facts.program().unitOf(node).isMigrated())) {
      return null;
    }
    if (node.is(Kind.PROGRAM) || !node.file().equals(unit.syntax())) {
      return node.equals(unit.root()) ? null : ledger.ask(it -> it.links().value(unit, node));
    }
    Node name =
        node.is(Kind.IDENTIFIER)
            ? node
            : node.find(node.is(Kind.DECLARATOR) ? Role.TARGET : Role.NAME);
    // A variable's own annotation cannot ask for its type.
    return name != null && isVisible(name) && !(node.equals(at) && node.is(Kind.DECLARATOR))
        ? name.text()
        : null;
  }

  private boolean isVisible(Node name) {
    Symbol symbol = facts.symbolOf(name);
    return symbol != null && symbol.equals(unit.bindings().lookup(name.text(), at));
  }

  /** A global's name, after {@code globalThis} where one of the author's hides it. */
  private String global(String name, boolean isValue) {
    int dot = name.indexOf('.');
    String head = dot < 0 ? name : name.substring(0, dot);
    ledger.keepGlobal(unit, head);
    Symbol hiding = unit.bindings().lookup(head, at);
    return hiding != null && !name.equals("globalThis") && (isValue || namesType(hiding))
        ? "globalThis." + name
        : name;
  }

  private boolean namesType(Symbol symbol) {
    Node declared = symbol.declaration().parent();
    return switch (symbol.form()) {
      case CLASS -> true;
      case FUNCTION ->
          ClassForm.of(declared) == ClassForm.DECLARED
              && facts.solution().classOf(declared) != null;
      case IMPORT -> {
        Node source = SyntaxQuestions.topStatement(declared).find(Role.SOURCE);
        yield source != null && facts.program().imported(source) != null;
      }
      default -> false;
    };
  }

  @Override
  public boolean isInScope(Type.Variable variable) {
    for (Node node = at; !node.is(Kind.PROGRAM); node = node.parent()) {
      if (node.kind().isFunction() || node.kind().isClass()) {
        Choice chosen = ledger.choices().find(new Choice.TypeParameters(node, List.of()));
        if (chosen instanceof Choice.TypeParameters declared
            && declared.variables().contains(variable)) {
          return true;
        }
        Node written = node.find(Role.TYPE_PARAMETERS);
        if (written != null
            && written.children().stream().anyMatch(it -> it.text().equals(variable.name()))) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * What stands for the {@code this} type here, which is itself only in a class's instance members.
   */
  @Override
  public Type self() {
    Node member = at;
    while (!member.is(Kind.PROGRAM)
        && !member.is(Kind.FIELD)
        && (!member.kind().isFunction() || member.is(Kind.ARROW))) {
      member = member.parent();
    }
    if (member.parent().is(Kind.CLASS_BODY)) {
      Declaration owner = facts.solution().classOf(member.parent().parent());
      boolean isAllowed = !member.has(Flag.STATIC) && !member.is(Kind.CONSTRUCTOR);
      return isAllowed
          ? new Type.This()
          : owner == null ? Type.Primitive.ANY : Kinds.instanceOf(owner);
    }
    Type self = member.kind().isFunction() ? facts.solution().signatureOf(member).thisType() : null;
    return self == null || Kinds.mentions(self, it -> it instanceof Type.This)
        ? Type.Primitive.ANY
        : self;
  }

  @Override
  public boolean seesValue(String name) {
    return unit.bindings().lookup(name, at) != null
        || unit.bindings().globals().containsKey(name)
        || ledger.ask(it -> it.borrowSymbol(name, unit, use));
  }
}
