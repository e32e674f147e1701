package typeshift.internal.plan.modules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.naming.Ledger;
import typeshift.internal.plan.naming.TypeLinks;
import typeshift.internal.plan.naming.TypeWriter;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TypeText;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** Brings types from one file to another, by imports and exports that emit nothing. */
public final class ModuleLinks implements TypeLinks {
  private final Modules modules;
  private final ModuleSystem system;
  private final Facts facts;
  private final Routes routes;
  private @Nullable Ledger ledger;

  /** The round's answers by their questions, since a file names the same types again and again. */
  private final Map<List<Object>, Optional<String>> answers = new HashMap<>();

  ModuleLinks(Modules modules) {
    this.modules = modules;
    this.system = modules.system();
    this.facts = system.facts();
    this.routes = new Routes(modules);
  }

  /** Gives the links the round's ledger, to write the type parameters of their aliases with. */
  public void writeWith(Ledger round) {
    ledger = round;
  }

  private @Nullable String answer(List<Object> question, Supplier<@Nullable String> work) {
    Optional<String> known = answers.get(question);
    if (known == null) {
      known = Optional.ofNullable(work.get());
      answers.put(question, known);
    }
    return known.orElse(null);
  }

  @Override
  public String planned(Unit user, Unit home, String name) {
    return Objects.requireNonNull(
        answer(List.of(user, home, name), () -> ofPlanned(user, home, name)));
  }

  private String ofPlanned(Unit user, Unit home, String name) {
    if (routes.isScript(home)) {
      return name;
    }
    Declaration declaration =
        facts.library().docTypes(home).stream()
            .filter(it -> it.name().equals(name))
            .findFirst()
            .orElse(Objects.requireNonNull(ledger).printedNames().get(name));
    boolean isGeneric = declaration == null || !declaration.typeParameters().isEmpty();
    Symbol twin = home.bindings().lookup(name, home.root());
    CommonExports form = modules.exportsOf(home);
    if (form != null && twin != null) {
      return ofCommonJs(user, form, twin, declaration, false);
    }
    return home.takesExportKeyword()
        ? routes.imported(user, home, name, name, isGeneric)
        : exported(user, home, name, name, isGeneric);
  }

  /** Exports a type from a file in which its declaration cannot have {@code export}. */
  private String exported(Unit user, Unit home, String name, String wanted, boolean isGeneric) {
    CommonExports form = modules.exportsOf(home);
    if (form != null ? form.carriesTypes() : !home.exportsAsCommonJs() || anchorOf(home) != null) {
      routes.file(home).exported.add(name);
      return routes.imported(user, home, name, wanted, isGeneric);
    }
    routes.file(home).published.add(name);
    return Texts.of("member", globalNamespace(home), name);
  }

  /** The name in a written {@code export = name}, if a namespace can merge with it. */
  private @Nullable String anchorOf(Unit home) {
    Node statement = home.exportAssignment();
    Symbol symbol = statement == null ? null : facts.symbolOf(statement.child(Role.VALUE));
    return symbol == null || symbol.form() == Symbol.Form.IMPORT ? null : symbol.name();
  }

  private String globalNamespace(Unit home) {
    String path = FileNames.relative(facts.program().project().root(), home.path());
    return "TypesOf"
        + FileLinks.capitalized(
            path.replaceFirst("\\.[cm]?[jt]sx?$", "").replaceAll("(?<![A-Za-z0-9])(?=\\d)", "N"));
  }

  @Override
  public @Nullable String authored(Unit user, Node declaration) {
    return answer(List.of(user, declaration), () -> ofAuthored(user, declaration));
  }

  private @Nullable String ofAuthored(Unit user, Node declaration) {
    Unit home = facts.program().unitOf(declaration);
    Node name = declaration.find(declaration.is(Kind.DECLARATOR) ? Role.TARGET : Role.NAME);
    if (name == null) {
      return routes.isScript(home) ? null : ofAnonymous(user, home, declaration);
    }
    if (declaration.is(Kind.CLASS_EXPRESSION) || !SyntaxQuestions.isTopLevel(declaration)) {
      return routes.isScript(home) ? qualified(declaration) : ofAnonymous(user, home, declaration);
    }
    if (routes.isScript(home)) {
      return name.text();
    }
    Declaration owner = isClass(declaration) ? facts.solution().classOf(declaration) : null;
    CommonExports form = modules.exportsOf(home);
    Symbol symbol = facts.symbolOf(name);
    if (form != null && symbol != null) {
      return home.isMigrated() ? ofCommonJs(user, form, symbol, owner, isClass(declaration)) : null;
    }
    String exported = Bound.exportedName(home, name.text());
    if (exported == null && home.isMigrated() && !home.exportsAsCommonJs()) {
      routes.file(home).exported.add(name.text());
      exported = name.text();
    }
    boolean isGeneric =
        declaration.find(Role.TYPE_PARAMETERS) != null
            || (owner != null && !owner.typeParameters().isEmpty());
    if (exported == null && home.isMigrated() && (symbol == null || owner != null)) {
      String type = symbol == null ? name.text() : aliasOf(home, symbol, owner);
      return isListedIn(anchorOf(home), home, type)
          ? routes.imported(user, home, type, name.text(), isGeneric)
          : isListedIn(globalNamespace(home), home, type)
              ? Texts.of("member", globalNamespace(home), type)
              : exported(user, home, type, name.text(), isGeneric);
    }
    return exported == null || !system.isTyped(home)
        ? null
        : routes.imported(user, home, exported, name.text(), isGeneric);
  }

  /** Whether a namespace that is written in the file already hands the type out. */
  private static boolean isListedIn(@Nullable String namespace, Unit home, String name) {
    return home.syntax().nodes(Kind.EXPORT_NAMED).stream()
        .filter(it -> it.source().equals(name))
        .map(it -> it.enclosing(outer -> outer.is(Kind.NAMESPACE)).find(Role.NAME))
        .anyMatch(it -> it != null && it.text().equals(namespace));
  }

  private static boolean isClass(Node declaration) {
    return declaration.kind().isClass() || declaration.kind().isFunction();
  }

  /** The dotted name of a type within the namespaces of a script. */
  private static @Nullable String qualified(Node declaration) {
    String name = declaration.child(Role.NAME).text();
    for (Node outer = declaration.parent(); !outer.is(Kind.PROGRAM); outer = outer.parent()) {
      Node own = outer.is(Kind.NAMESPACE) ? outer.find(Role.NAME) : null;
      if (outer.kind().isFunction() || (own != null && own.is(Kind.STRING))) {
        return null;
      }
      name = own == null ? name : Texts.of("member", own.text(), name);
    }
    return declaration.is(Kind.CLASS_EXPRESSION) ? null : name;
  }

  /** A class that has no top-level name, but is what its file exports. */
  private @Nullable String ofAnonymous(Unit user, Unit home, Node declaration) {
    Declaration owner = declaration.kind().isClass() ? facts.solution().classOf(declaration) : null;
    if (owner == null || !owner.typeParameters().isEmpty() || !system.isTyped(home)) {
      return null;
    }
    String stem = FileLinks.capitalized(FileNames.name(FileNames.withExtension(home.path(), "")));
    String wanted =
        Texts.isIdentifier(owner.name()) ? owner.name() : stem.isEmpty() ? "Instance" : stem;
    if (declaration.parent().is(Kind.EXPORT_DEFAULT)) {
      return routes.imported(user, home, "default", wanted, false);
    }
    String value = value(user, declaration);
    return value == null ? null : instancesOf(user, home, value, wanted);
  }

  private String instancesOf(Unit user, Unit home, String value, String wanted) {
    return routes.instancesOf(user, value, wanted, routes.specifier(user, home));
  }

  /**
   * A type that shares its name with a value, which a namespace beside a variable cannot export.
   */
  private String ofCommonJs(
      Unit user, CommonExports form, Symbol symbol, @Nullable Declaration type, boolean isClass) {
    Unit home = form.unit();
    String name = symbol.name();
    boolean isGeneric = type != null && !type.typeParameters().isEmpty();
    if (!system.takesAssignments(home) && form.carriesTypes()) {
      return exported(user, home, name, name, isGeneric);
    }
    boolean isTyped = system.takesAssignments(home);
    if (isTyped && form.exportsByName() && symbol.equals(form.exportedName())) {
      return routes.imported(user, home, Bound.WHOLE, name, isGeneric);
    }
    String key = isTyped && isClass && !isGeneric ? form.keyOf(symbol) : null;
    if (key != null) {
      return instancesOf(user, home, routes.valueAt(user, home, key), name);
    }
    return exported(user, home, aliasOf(home, symbol, type), name, isGeneric);
  }

  /** Another name for the type, which no value has. */
  private String aliasOf(Unit home, Symbol symbol, @Nullable Declaration type) {
    String alias = symbol.name() + "Instance";
    boolean isWritten =
        home.syntax().nodes(Kind.TYPE_ALIAS).stream()
            .anyMatch(it -> it.child(Role.NAME).text().equals(alias));
    if (!isWritten && !routes.file(home).exportedAliases.containsKey(alias)) {
      // Its type parameters may name it in turn.
      routes.file(home).exportedAliases.put(alias, "");
      routes.file(home).exportedAliases.put(alias, aliasText(alias, symbol, type));
    }
    return alias;
  }

  private String aliasText(String alias, Symbol symbol, @Nullable Declaration type) {
    List<Type.Variable> variables = type == null ? List.of() : type.typeParameters();
    TypeWriter writer = Objects.requireNonNull(ledger).writerAt(symbol.declaration());
    List<TypeText> arguments = variables.stream().map(it -> TypeText.of(it.name())).toList();
    return Printer.print(
        new DeclarationText.Alias(
            List.of(),
            alias,
            (type == null ? writer : writer.inside(type)).typeParameters(variables),
            new TypeText.Reference(symbol.name(), arguments)));
  }

  @Override
  public @Nullable String value(Unit user, Node declaration) {
    Unit home = facts.program().unitOf(declaration);
    Symbol symbol = symbolOf(declaration);
    if (routes.isScript(home)) {
      return symbol == null ? null : symbol.name();
    }
    String exported = system.isTyped(home) ? exportedValue(home, declaration, symbol) : null;
    return exported == null ? null : routes.valueAt(user, home, exported);
  }

  private @Nullable String exportedValue(Unit home, Node declaration, @Nullable Symbol symbol) {
    CommonExports form = modules.exportsOf(home);
    if (declaration.is(Kind.PROGRAM)) {
      return Bound.WHOLE;
    }
    if (form == null) {
      return declaration.parent().is(Kind.EXPORT_DEFAULT)
          ? "default"
          : symbol == null ? null : Bound.exportedName(home, symbol.name());
    }
    ExportUses.Whole sole = form.uses().sole();
    boolean isWhole =
        (symbol != null && symbol.equals(form.exportedName()))
            || (sole != null && sole.value().equals(declaration) && !form.declaresType());
    return isWhole
        ? Bound.WHOLE
        : symbol == null ? form.keyOfInline(declaration) : form.keyOf(symbol);
  }

  /** The top-level name that a declaration has, or that a variable gives a class or function. */
  private @Nullable Symbol symbolOf(Node declaration) {
    Node holder =
        declaration.role() == Role.VALUE && declaration.parent().is(Kind.DECLARATOR)
            ? declaration.parent()
            : declaration;
    Node name =
        holder.is(Kind.IDENTIFIER)
            ? holder
            : holder.find(holder.is(Kind.DECLARATOR) ? Role.TARGET : Role.NAME);
    Symbol symbol = name == null ? null : facts.symbolOf(name);
    return symbol != null && symbol.scope().is(Kind.PROGRAM) ? symbol : null;
  }

  @Override
  public String dependency(Unit user, Declaration.Home.Dependency home, boolean isValue) {
    Ledger round = Objects.requireNonNull(ledger);
    return Objects.requireNonNull(
        answer(
            List.of(user, home, isValue),
            () -> routes.dependency(user, home, isValue, round::isPlanned)));
  }

  @Override
  public void keepGlobal(Unit user, String name) {
    modules.globalsWrittenIn(user).add(name);
  }

  @Override
  public List<Edit> edits(Unit unit) {
    CommonExports form = modules.exportsOf(unit);
    if (form == null && !routes.touches(unit)) {
      return List.of();
    }
    FileLinks links = routes.file(unit);
    List<Edit> edits = new ArrayList<>(links.importEdits());
    if (!links.exportedAliases.isEmpty()) {
      String lines = "\n" + String.join("\n", links.exportedAliases.values());
      edits.add(CommonExports.typeOnly(Edits.bottom(unit.syntax(), lines)));
    }
    if (!links.published.isEmpty()) {
      String lines = "\n" + Texts.of("exportTypesGlobally", globalNamespace(unit), links.published);
      edits.add(CommonExports.typeOnly(Edits.bottom(unit.syntax(), lines)));
    }
    if (form != null) {
      edits.addAll(modules.exportEdits(form, links.exported, links.freshVariable()));
    } else if (!links.exported.isEmpty()) {
      String anchor = anchorOf(unit);
      String line =
          "\n"
              + (anchor == null
                  ? Texts.of("exportTypes", links.exported)
                  : Texts.of("exportTypesOn", anchor, links.exported));
      edits.add(CommonExports.typeOnly(Edits.bottom(unit.syntax(), line)));
    }
    return edits;
  }
}
