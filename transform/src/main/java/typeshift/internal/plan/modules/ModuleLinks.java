package typeshift.internal.plan.modules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.naming.Ledger;
import typeshift.internal.plan.naming.TypeLinks;
import typeshift.internal.plan.naming.TypeWriter;
import typeshift.internal.plan.view.Code;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TypeText;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Specifiers;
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
  private final Map<Unit, FileLinks> files = new HashMap<>();
  private final Map<Unit, List<Bound.Name>> bound = new HashMap<>();
  private final Map<List<Object>, String> specifiers = new HashMap<>();
  private @Nullable Ledger ledger;

  ModuleLinks(Modules modules) {
    this.modules = modules;
    this.system = modules.system();
    this.facts = system.facts();
  }

  /** Gives the links the round's ledger, to write the type parameters of their aliases with. */
  public void writeWith(Ledger round) {
    ledger = round;
  }

  private FileLinks file(Unit unit) {
    return files.computeIfAbsent(unit, unused -> new FileLinks(unit, facts));
  }

  private List<Bound.Name> boundIn(Unit unit) {
    return bound.computeIfAbsent(unit, unused -> Bound.in(unit, modules.requires()));
  }

  private boolean isScript(Unit unit) {
    return system.formatOf(unit) == ModuleSystem.Format.SCRIPT;
  }

  @Override
  public String planned(Unit user, Unit home, String name) {
    if (isScript(home)) {
      return name;
    }
    Declaration declaration = Objects.requireNonNull(ledger).printedNames().get(name);
    boolean isGeneric = declaration == null || !declaration.typeParameters().isEmpty();
    Symbol twin = home.bindings().lookup(name, home.root());
    CommonExports form = modules.exportsOf(home);
    if (form != null && twin != null) {
      return ofCommonJs(user, form, twin, declaration, false);
    }
    if (!home.hasModuleSyntax()) {
      file(home).exported.add(name);
    }
    return imported(user, home, name, name, isGeneric);
  }

  @Override
  public @Nullable String authored(Unit user, Node declaration) {
    Unit home = facts.program().unitOf(declaration);
    Node name = declaration.find(declaration.is(Kind.DECLARATOR) ? Role.TARGET : Role.NAME);
    if (name == null) {
      return isScript(home) ? null : ofAnonymous(user, home, declaration);
    }
    if (declaration.is(Kind.CLASS_EXPRESSION) || !Code.isTopLevel(declaration)) {
      return isScript(home) ? qualified(declaration) : ofAnonymous(user, home, declaration);
    }
    if (isScript(home)) {
      return name.text();
    }
    Declaration owner = isClass(declaration) ? facts.solution().classOf(declaration) : null;
    CommonExports form = modules.exportsOf(home);
    Symbol symbol = facts.symbolOf(name);
    if (form != null && symbol != null) {
      return home.isMigrated() ? ofCommonJs(user, form, symbol, owner, isClass(declaration)) : null;
    }
    String exported = Bound.exportedName(home, name.text());
    if (exported == null && home.isMigrated() && !endsInAssignment(home)) {
      file(home).exported.add(name.text());
      exported = name.text();
    }
    boolean isGeneric =
        declaration.find(Role.TYPE_PARAMETERS) != null
            || (owner != null && !owner.typeParameters().isEmpty());
    return exported == null || !system.isTyped(home)
        ? null
        : imported(user, home, exported, name.text(), isGeneric);
  }

  private static boolean isClass(Node declaration) {
    return declaration.kind().isClass() || declaration.kind().isFunction();
  }

  private static boolean endsInAssignment(Unit home) {
    return home.root().children().stream().anyMatch(it -> it.is(Kind.EXPORT_ASSIGNMENT));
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
      return imported(user, home, "default", wanted, false);
    }
    String value = value(user, declaration);
    return value == null ? null : instancesOf(user, home, value, wanted);
  }

  private String instancesOf(Unit user, Unit home, String value, String wanted) {
    return isScript(user)
        ? Texts.of("instanceType", value)
        : file(user).instancesOf(value, wanted, specifier(user, home));
  }

  /**
   * A type that shares its name with a value, which a namespace beside a variable cannot export.
   */
  private String ofCommonJs(
      Unit user, CommonExports form, Symbol symbol, @Nullable Declaration type, boolean isClass) {
    Unit home = form.unit();
    String name = symbol.name();
    boolean isGeneric = type != null && !type.typeParameters().isEmpty();
    if (!system.takesAssignments(home)) {
      file(home).exported.add(name);
      return imported(user, home, name, name, isGeneric);
    }
    if (form.exportsByName() && symbol.equals(form.exportedName())) {
      return imported(user, home, Bound.WHOLE, name, isGeneric);
    }
    String key = isClass && !isGeneric ? form.keyOf(symbol) : null;
    if (key != null) {
      return instancesOf(user, home, valueAt(user, home, key), name);
    }
    String alias = name + "Instance";
    if (file(home).exported.add(alias)) {
      file(home).exportedAliases.put(alias, aliasText(alias, symbol, type));
    }
    return imported(user, home, alias, name, isGeneric);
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

  /** The user's name for a type that the home exports under a name, by default or as a whole. */
  private String imported(Unit user, Unit home, String exported, String wanted, boolean isGeneric) {
    boolean isAssigned = exported.equals(Bound.WHOLE);
    for (Bound.Name name : boundIn(user)) {
      boolean matches =
          name.exported().equals(exported) || (isAssigned && name.exported().equals("default"));
      if (matches && name.isImport() && home.equals(facts.program().imported(name.specifier()))) {
        return name.symbol().name();
      }
    }
    return imported(user, specifier(user, home), exported, wanted, isGeneric);
  }

  private String imported(
      Unit user, String specifier, String exported, String wanted, boolean isGeneric) {
    if (isScript(user)) {
      return inline(specifier, exported);
    }
    if (exported.equals(Bound.WHOLE) && modules.exportsOf(user) != null) {
      return file(user).importWhole("importAssignedType", specifier, wanted);
    }
    return exported.equals(Bound.WHOLE) || exported.equals("default")
        ? file(user).importWhole("importDefaultType", specifier, wanted)
        : file(user).importNamed(specifier, exported, wanted, isGeneric);
  }

  private static String inline(String specifier, String name) {
    return Printer.print(
        new TypeText.Imported(
            Texts.quoted(specifier),
            name.isEmpty() ? null : new TypeText.Reference(name, List.of())));
  }

  @Override
  public @Nullable String value(Unit user, Node declaration) {
    Unit home = facts.program().unitOf(declaration);
    Symbol symbol = symbolOf(declaration);
    if (isScript(home)) {
      return symbol == null ? null : symbol.name();
    }
    String exported = system.isTyped(home) ? exportedValue(home, declaration, symbol) : null;
    return exported == null ? null : valueAt(user, home, exported);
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
    return isWhole ? Bound.WHOLE : symbol == null ? null : form.keyOf(symbol);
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

  private String valueAt(Unit user, Unit home, String exported) {
    String own = boundValue(user, it -> home.equals(facts.program().imported(it)), exported);
    return own != null ? own : inline(specifier(user, home), exported);
  }

  /** The user's own way to an export, whose name may have dots, if it has one. */
  private @Nullable String boundValue(Unit user, Predicate<Node> isSource, String exported) {
    for (Bound.Name name : boundIn(user)) {
      String path = pathFrom(name, exported);
      if (path != null
          && file(user).isNeverHidden(name.symbol())
          && isSource.test(name.specifier())) {
        return path;
      }
    }
    return null;
  }

  private static @Nullable String pathFrom(Bound.Name name, String exported) {
    String local = name.symbol().name();
    if (name.exported().equals(exported)) {
      return local;
    }
    if (name.exported().equals(Bound.WHOLE)) {
      return Texts.of("member", local, exported);
    }
    return exported.startsWith(name.exported() + ".")
        ? local + exported.substring(name.exported().length())
        : null;
  }

  @Override
  public String dependency(Unit user, Declaration.Home.Dependency declared, boolean isValue) {
    Declaration.Home.Dependency home = Fronts.of(declared, system);
    String wanted = home.qualifiedName();
    Predicate<Node> isSource = it -> bare(it.text()).equals(bare(home.specifier()));
    String specifier = dependencySpecifier(user, home.specifier());
    if (isValue) {
      String own = boundValue(user, isSource, wanted);
      return own != null ? own : inline(specifier, wanted);
    }
    for (Bound.Name name : boundIn(user)) {
      boolean isWhole = wanted.isEmpty() && name.exported().equals("default");
      String path = isWhole ? name.symbol().name() : pathFrom(name, wanted);
      if (path != null && name.isImport() && isSource.test(name.specifier())) {
        return path;
      }
    }
    int dot = wanted.indexOf('.');
    String head = dot < 0 ? wanted : wanted.substring(0, dot);
    String local =
        head.isEmpty() || head.equals("default")
            ? FileLinks.capitalized(bare(home.specifier()))
            : head;
    if (local.isEmpty() || Objects.requireNonNull(ledger).isPlanned(local)) {
      local = FileLinks.capitalized(bare(home.specifier())) + (head.isEmpty() ? "Module" : head);
    }
    return imported(user, specifier, head, local, true) + wanted.substring(head.length());
  }

  private static String bare(String specifier) {
    return specifier.startsWith("node:") ? specifier.substring("node:".length()) : specifier;
  }

  /** Names one of Node's modules as the file names the others. */
  private String dependencySpecifier(Unit user, String specifier) {
    if (!Specifiers.isBuiltIn(bare(specifier))) {
      return specifier;
    }
    return specifiers.computeIfAbsent(
        List.of(user, specifier),
        unused -> {
          boolean isPlain =
              Imports.of(user).stream()
                  .map(Node::text)
                  .anyMatch(it -> it.equals(bare(it)) && Specifiers.isBuiltIn(it));
          return isPlain ? bare(specifier) : "node:" + bare(specifier);
        });
  }

  private String specifier(Unit user, Unit home) {
    return specifiers.computeIfAbsent(
        List.of(user, home), unused -> modules.imports().specifier(user, home));
  }

  @Override
  public List<Edit> edits(Unit unit) {
    CommonExports form = modules.exportsOf(unit);
    if (form == null && !files.containsKey(unit)) {
      return List.of();
    }
    FileLinks links = file(unit);
    List<Edit> edits = new ArrayList<>(links.importEdits());
    if (!links.exportedAliases.isEmpty()) {
      String lines = "\n" + String.join("\n", links.exportedAliases.values());
      edits.add(CommonExports.typeOnly(Edits.bottom(unit.syntax(), lines)));
    }
    if (form != null) {
      edits.addAll(modules.exportEdits(form, links.exported, links.freshVariable()));
    } else if (!links.exported.isEmpty()) {
      String line = "\n" + Texts.of("exportTypes", links.exported);
      edits.add(CommonExports.typeOnly(Edits.bottom(unit.syntax(), line)));
    }
    return edits;
  }
}
