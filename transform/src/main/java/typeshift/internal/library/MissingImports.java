package typeshift.internal.library;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Finds the names that a module uses as globals, though nothing makes them so, and that another
 * module of the project exports or takes from Node. Each use throws a {@code ReferenceError}.
 */
public final class MissingImports {
  public static final String CODE = "missing-import";

  private static final Set<String> GLOBAL_OBJECTS =
      Set.of("global", "globalThis", "window", "self");

  /** Tools that put imports into modules by themselves. */
  private static final Pattern PROVIDING =
      Pattern.compile("ProvidePlugin|auto-import|plugin-inject|[\"'/]nuxt\\b");

  private final Map<Node, Node> providers = new LinkedHashMap<>();

  MissingImports(ProjectNames names, Predicate<String> isDeclared) {
    Program program = names.program();
    Map<String, Node> offered = new HashMap<>();
    program.units().stream()
        .filter(MissingImports::isModule)
        .forEach(unit -> collect(unit, names, offered));
    for (Unit unit : program.units()) {
      unit.bindings()
          .globals()
          .forEach(
              (name, uses) -> {
                Node provider = offered.get(name);
                if (provider != null
                    && unit.isMigrated()
                    && isModule(unit)
                    && wasJavaScript(unit, name)
                    && !isDeclared.test(name)) {
                  uses.stream()
                      .filter(use -> use.role() != Role.NAME || use.parent().is(Kind.JSX_ELEMENT))
                      .forEach(use -> providers.put(use, provider));
                }
              });
    }
    if (!providers.isEmpty()) {
      Set<String> made = madeGlobal(program);
      providers.keySet().removeIf(use -> made.contains(use.text()) || made.contains(""));
    }
  }

  /** In TypeScript the name may be a type's, unless an earlier run has reported it. */
  private static boolean wasJavaScript(Unit unit, String name) {
    return !unit.syntax().dialect().isTypeScript()
        || unit.syntax().text().contains("Cannot find name '" + name + "'");
  }

  private static boolean isModule(Unit unit) {
    return unit.file().loader() != ProjectFile.Loader.SCRIPT_TAG
        && (unit.hasModuleSyntax()
            || Stream.of("require", "module", "exports")
                .anyMatch(unit.bindings().globals()::containsKey));
  }

  private static void collect(Unit unit, ProjectNames names, Map<String, Node> offered) {
    for (Symbol symbol : unit.bindings().declaredIn(unit.root())) {
      Node name = symbol.declaration();
      boolean isExported =
          Stream.concat(Stream.of(name), symbol.references().stream())
              .anyMatch(MissingImports::exports);
      String source = names.sourceOf(name);
      if (isExported || (Specifiers.isBuiltIn(source) && source.endsWith(symbol.name()))) {
        offered.putIfAbsent(symbol.name(), name);
      }
    }
  }

  /** Whether the name stands in an export, alone or as a member of its literal. */
  private static boolean exports(Node name) {
    Node at = name.parent();
    while (at.is(Kind.PROPERTY)
        || at.is(Kind.OBJECT)
        || at.is(Kind.VARIABLES)
        || (name.role() != Role.VALUE
            && (at.is(Kind.DECLARATOR)
                || at.is(Kind.FUNCTION_DECLARATION)
                || at.is(Kind.CLASS_DECLARATION)))) {
      at = at.parent();
    }
    return at.is(Kind.EXPORT_DECLARATION)
        || at.is(Kind.EXPORT_DEFAULT)
        || at.is(Kind.EXPORT_NAMED)
        || at.is(Kind.EXPORT_ASSIGNMENT)
        || (at.is(Kind.ASSIGNMENT)
            && at.child(Role.TARGET).source().matches("(module\\.)?exports(\\.\\w+)?"));
  }

  /**
   * The names that some code sets, asks for or announces as globals. The empty one stands for any.
   */
  private static Set<String> madeGlobal(Program program) {
    Set<String> made = new HashSet<>();
    for (Unit unit : program.units()) {
      if (PROVIDING.matcher(unit.syntax().text()).find()) {
        made.add("");
      }
      Pattern.compile("/\\*\\s*globals?\\s([^*]*)")
          .matcher(unit.syntax().text())
          .results()
          .forEach(it -> made.addAll(List.of(it.group(1).trim().split("[^\\w$]+"))));
      if (unit.file().loader() == ProjectFile.Loader.SCRIPT_TAG) {
        unit.bindings().declaredIn(unit.root()).forEach(it -> made.add(it.name()));
      }
      unit.bindings().globals().forEach((name, uses) -> uses.forEach(use -> note(use, made)));
    }
    return made;
  }

  private static void note(Node use, Set<String> made) {
    Node holder = use.parent();
    if (Targets.isAssigned(use) || (holder.is(Kind.UNARY) && holder.text().equals("typeof"))) {
      made.add(use.text());
    } else if (GLOBAL_OBJECTS.contains(use.text())
        && use.role() == Role.OBJECT
        && Targets.isAssigned(holder)) {
      made.add(holder.is(Kind.MEMBER) ? holder.text() : CallSyntax.string(holder.child(Role.KEY)));
    } else if (GLOBAL_OBJECTS.contains(use.text()) && use.role() == Role.ARGUMENT) {
      made.add("");
    }
  }

  /** Whether the identifier is such a use. No global is to be declared for it. */
  public boolean isMissing(Node use) {
    return providers.containsKey(use);
  }

  /** One for each name in each file. */
  public List<Message> findings() {
    Map<List<Object>, Message> found = new LinkedHashMap<>();
    providers.forEach(
        (use, provider) ->
            found.putIfAbsent(
                List.of(use.file(), use.text()),
                Message.warning(
                        CODE,
                        Place.of(use),
                        "`" + use.text() + "` is used, but this file does not import it")
                    .withNote("another module has it", Place.of(provider))
                    .withHelp("import it: as it stands, this throws a ReferenceError")));
    return found.values().stream().sorted(Message.IN_READING_ORDER).toList();
  }
}
