package typeshift.internal.dts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.naming.Referents;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** The names of one declaration file: what it declares, and what it imports. */
final class DeclarationNames implements Referents {
  private static final Pattern NODE_GLOBAL = Pattern.compile("Buffer.*|NodeJS\\..*");

  private final ModuleFile module;
  private final DeclarationLayout layout;
  private final Set<String> taken = new HashSet<>();
  private final Map<Declaration, String> names = new HashMap<>();
  private final Deque<Declaration> pending = new ArrayDeque<>();
  private final Map<List<String>, String> imported = new HashMap<>();
  private final Map<String, Set<String>> importLists = new TreeMap<>();
  private final List<String> wholeImports = new ArrayList<>();
  private boolean usesNode;

  DeclarationNames(ModuleFile module, DeclarationLayout layout) {
    this.module = module;
    this.layout = layout;
  }

  /** Takes a name that nothing in the file has yet. */
  String fresh(String wanted) {
    String base = Bodies.isVariableName(wanted) ? wanted : "_" + wanted.replaceAll("\\W", "");
    String name = base;
    for (int number = 2; !taken.add(name); number++) {
      name = base + number;
    }
    return name;
  }

  /** The name of a type that this file declares, as it now must. */
  String own(Declaration declaration) {
    return names.containsKey(declaration)
        ? names.get(declaration)
        : own(declaration, layout.nameOf(declaration));
  }

  private String own(Declaration declaration, String wanted) {
    String name = names.get(declaration);
    if (name == null) {
      name = fresh(wanted);
      names.put(declaration, name);
      pending.add(declaration);
    }
    return name;
  }

  /** The next type that has a name here and no declaration yet. */
  @Nullable Declaration nextPending() {
    return pending.poll();
  }

  @Override
  public String type(Declaration declaration) {
    if (declaration.home() instanceof Declaration.Home.Global global) {
      String name = global.qualifiedName();
      usesNode |= NODE_GLOBAL.matcher(name).matches();
      String head = name.split("\\.", -1)[0];
      return layout.isClassName(head) || taken.contains(head) ? "globalThis." + name : name;
    }
    if (declaration.home() instanceof Declaration.Home.Dependency dependency) {
      String name = dependency(dependency, declaration.name());
      return dependency.isOnlyValue() ? "InstanceType<typeof " + name + ">" : name;
    }
    Type plain = new Type.Named(declaration, List.of());
    ModuleFile whole =
        layout.moduleThatIs(
            declaration.home() instanceof Declaration.Home.Invented
                    && layout.moduleThatIs(plain) == null
                ? declaration.body()
                : plain);
    if (whole != null && !whole.equals(module)) {
      return DeclarationTexts.wholeModule(module.specifierOf(whole));
    }
    String itself = module.rootOfType(plain);
    if (itself != null) {
      // An alias, since a parameter of the function's name would hide it from `typeof`.
      return own(
          declaration, Character.toUpperCase(itself.charAt(0)) + itself.substring(1) + "Function");
    }
    layout.count(declaration);
    ModuleFile home = layout.homeOf(declaration, module);
    String name = home.scope().own(declaration);
    if (home.equals(module)) {
      return name;
    }
    String exported = Objects.requireNonNullElse(home.exportNameOf(declaration), name);
    String specifier = module.specifierOf(home);
    return exported.isEmpty()
        ? importWhole(specifier, name)
        : importName(specifier, exported, name);
  }

  @Override
  public @Nullable String value(Declaration declaration) {
    Declaration.Home home = declaration.home();
    if (home instanceof Declaration.Home.Dependency function
        && function.qualifiedName().matches("[a-z]\\w*")
        && declaration.form() != Declaration.Form.CLASS) {
      // A parameter of the same name would hide an imported one.
      usesNode |= Specifiers.isBuiltIn(function.specifier());
      return DeclarationTexts.importedValue(function.specifier(), function.qualifiedName());
    }
    if (home instanceof Declaration.Home.Dependency held && held.isOnlyValue()) {
      return dependency(held, declaration.name());
    }
    boolean isLibrary =
        home instanceof Declaration.Home.Global || home instanceof Declaration.Home.Dependency;
    boolean isClass =
        declaration.form() == Declaration.Form.CLASS
            && !isLibrary
            && layout.homeOf(declaration, module).canDeclareClasses();
    return isLibrary || isClass ? type(declaration) : null;
  }

  private String dependency(Declaration.Home.Dependency home, String suggestion) {
    usesNode |= Specifiers.isBuiltIn(home.specifier());
    String dotted = home.qualifiedName();
    if (dotted.isEmpty()) {
      return importWhole(
          home.specifier(),
          suggestion.equals("index") || !Bodies.isVariableName(suggestion)
              ? asVariable(home.specifier())
              : suggestion);
    }
    String head = dotted.split("\\.", -1)[0];
    return importName(home.specifier(), head, head.equals("default") ? suggestion : head)
        + dotted.substring(head.length());
  }

  private String importWhole(String specifier, String wanted) {
    return imported.computeIfAbsent(
        List.of(specifier),
        unused -> {
          String name = fresh(wanted);
          wholeImports.add(DeclarationTexts.importWhole(name, specifier));
          return name;
        });
  }

  private String importName(String specifier, String name, String wanted) {
    return imported.computeIfAbsent(
        List.of(specifier, name),
        unused -> {
          String local = fresh(wanted);
          importLists
              .computeIfAbsent(specifier, it -> new TreeSet<>())
              .add(DeclarationTexts.item(name, local));
          return local;
        });
  }

  /** The lines that open the file. */
  List<String> imports() {
    List<String> lines = new ArrayList<>();
    if (usesNode) {
      lines.add(DeclarationTexts.referenceNode());
    }
    lines.addAll(wholeImports);
    importLists.forEach(
        (specifier, items) -> lines.add(DeclarationTexts.importTypes(items, specifier)));
    return lines;
  }

  @Override
  public boolean isInScope(Type.Variable variable) {
    return false;
  }

  @Override
  public Type self() {
    return Type.Primitive.ANY;
  }

  @Override
  public boolean seesValue(String name) {
    return false;
  }

  /** The name of a namespace import of another file's declarations. */
  String importAll(ModuleFile other, String wanted) {
    String specifier = module.specifierOf(other);
    return imported.computeIfAbsent(
        List.of(specifier, "*"),
        unused -> {
          String name = fresh(wanted);
          wholeImports.add(DeclarationTexts.importAll(name, specifier));
          return name;
        });
  }

  /** What to call a value that is exported without a name: as the code does, or after its file. */
  String suggestionFor(@Nullable Node origin) {
    Node value =
        origin == null
            ? null
            : origin.is(Kind.DECLARATOR)
                ? origin.child(Role.TARGET)
                : origin.is(Kind.ASSIGNMENT) ? origin.child(Role.VALUE) : origin;
    String own =
        value == null
            ? ""
            : value.is(Kind.IDENTIFIER) ? value.text() : SyntaxQuestions.nameOf(value);
    String stem = FileNames.name(FileNames.withExtension(module.unit().path(), ""));
    if (stem.equals("index")) {
      PackageJson manifest =
          module.unit().equals(layout.facts().program().main())
              ? PackageJson.in(layout.facts().program().project().root())
              : null;
      stem = manifest == null || manifest.text("name").isEmpty() ? "api" : manifest.text("name");
    }
    return !own.isEmpty() && !own.equals("default") ? own : asVariable(stem);
  }

  /** The name of a file or a package in camel case. */
  private static String asVariable(String path) {
    return Pattern.compile("[-.](\\w)")
        .matcher(path.replaceFirst(".*[/:]", ""))
        .replaceAll(it -> it.group(1).toUpperCase(Locale.ROOT));
  }
}
