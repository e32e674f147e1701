package typeshift.internal.plan.modules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** The types that one file imports and exports in one round, and the names that they have there. */
final class FileLinks {
  /** The first choices of {@link #freshVariable}. */
  static final List<String> NEW_VARIABLES = List.of("api", "exported");

  private static final Pattern AROUND_NAME =
      Pattern.compile("(/index)?(\\.[cm]?[jt]sx?)?$|^.*[/:](?!index)");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^A-Za-z0-9]+");
  private static final Set<String> OFTEN_HIDDEN =
      Set.of(
          "Request",
          "Response",
          "Node",
          "Document",
          "Event",
          "Comment",
          "Range",
          "Text",
          "File",
          "Location",
          "Plugin");

  private static final Map<String, String> MODULE_NAMES = new ConcurrentHashMap<>();

  private final Unit unit;
  private final Facts facts;
  private final Set<String> writtenGlobals;
  private final Set<String> taken = new HashSet<>();

  /** The local name of each type, by where it comes from. */
  private final Map<List<String>, String> locals = new HashMap<>();

  private final Map<String, Set<String>> importedNames = new TreeMap<>();
  private final Set<String> otherImports = new TreeSet<>();
  private final Set<String> aliases = new TreeSet<>();

  final Set<String> exported = new TreeSet<>();

  /** The types that other files reach through a global namespace. */
  final Set<String> published = new TreeSet<>();

  /** The aliases through which classes are exported, by their names. */
  final Map<String, String> exportedAliases = new TreeMap<>();

  FileLinks(Unit unit, Facts facts, Set<String> writtenGlobals, Collection<String> newImports) {
    taken.addAll(newImports);
    this.writtenGlobals = writtenGlobals;
    this.unit = unit;
    this.facts = facts;

    facts.library().docTypes(unit).forEach(declaration -> taken.add(declaration.name()));
    if (unit.syntax().dialect().isTypeScript()) {
      for (Node node : unit.syntax().nodes()) {
        if (node.is(Kind.INTERFACE) || node.is(Kind.TYPE_ALIAS)) {
          taken.add(node.child(Role.NAME).text());
        }
      }
    }
  }

  /** Whether the top-level name means the same everywhere in the file. */
  boolean isNeverHidden(Symbol symbol) {
    return unit.bindings().countNamed(symbol.name()) == 1;
  }

  /** Imports a type by its name, and gives the name that it has here. */
  String importNamed(String specifier, String name, String wanted, boolean isGeneric) {
    if (!isGeneric && isVariable(wanted)) {
      return aliasOf(specifier, name, wanted);
    }
    return local(
        List.of(specifier, name),
        () -> {
          String local = freeName(wanted, specifier);
          importedNames
              .computeIfAbsent(specifier, unused -> new TreeSet<>())
              .add(local.equals(name) ? name : Texts.of("renamed", name, local));
          return local;
        });
  }

  /** The same without an import statement. */
  String aliasOf(String specifier, String name, String wanted) {
    for (Node written : unit.syntax().nodes(Kind.TYPE_ALIAS)) {
      if (written.parent().is(Kind.PROGRAM)
          && written.child(Role.TYPE).source().equals(Routes.inline(specifier, name))) {
        return written.child(Role.NAME).text();
      }
    }
    return local(
        List.of(specifier, name),
        () ->
            alias(
                isVariable(wanted) && taken.add(wanted) ? wanted : freeName(wanted, specifier),
                new TypeText.Verbatim(Routes.inline(specifier, name))));
  }

  /** Imports what a module exports as a whole, or by default, with the template. */
  String importWhole(String template, String specifier, String wanted) {
    return local(
        List.of(specifier),
        () -> {
          String local = freeName(wanted, specifier);
          otherImports.add(Texts.of(template, local, Texts.quoted(specifier)));
          return local;
        });
  }

  /** Names the instances of a class that the file can reach as a value. */
  String instancesOf(String value, String wanted, String specifier) {
    return local(
        List.of(specifier, value, wanted),
        () -> {
          String local =
              isVariable(wanted) && taken.add(wanted)
                  ? wanted
                  : freeName(isTaken(wanted) ? wanted + "Instance" : wanted, specifier);
          return alias(local, new TypeText.Verbatim(Texts.of("instanceType", value)));
        });
  }

  private String local(List<String> origin, Supplier<String> make) {
    return locals.computeIfAbsent(origin, unused -> make.get());
  }

  private String alias(String name, TypeText type) {
    aliases.add(Printer.print(new DeclarationText.Alias(List.of(), name, List.of(), type)));
    return name;
  }

  /** Whether a top-level variable has the name. A type may share it, but an import may not. */
  private boolean isVariable(String name) {
    Symbol symbol = unit.bindings().lookup(name, unit.root());
    Node holder = symbol == null ? null : symbol.declaration().parent();
    Node value = holder == null ? null : holder.find(Role.VALUE);
    // A variable that is declared alone may become an import, or get an interface of its name.
    return holder != null
        && (holder.is(Kind.PROPERTY)
            || (holder.is(Kind.DECLARATOR) && value != null && value.is(Kind.MEMBER)))
        && facts.library().globalType(name) == null;
  }

  /** The wanted name if it is free; otherwise that name after its module's, or before "Type". */
  String freeName(String wanted, String specifier) {
    String module = moduleName(specifier);
    List<String> candidates = new ArrayList<>(List.of(wanted));
    if (!module.isEmpty()
        && !wanted.toLowerCase(Locale.ROOT).contains(module.toLowerCase(Locale.ROOT))) {
      candidates.add(module + wanted);
    }
    candidates.add(wanted + "Type");
    candidates.add("Imported" + wanted);
    for (int i = 0; ; i++) {
      String name = i < candidates.size() ? candidates.get(i) : wanted + "Type" + i;
      if (!isTaken(name)) {
        taken.add(name);
        return name;
      }
    }
  }

  static String moduleName(String specifier) {
    return MODULE_NAMES.computeIfAbsent(
        specifier, it -> capitalized(AROUND_NAME.matcher(it).replaceAll("")));
  }

  private boolean isTaken(String name) {
    return taken.contains(name)
        || unit.bindings().lookup(name, unit.root()) != null
        || unit.bindings().globals().containsKey(name)
        || (facts.library().globalType(name) != null && mayNeedGlobal(name));
  }

  /** As people do, an import hides one of the DOM's types that the file has no use for. */
  private boolean mayNeedGlobal(String name) {
    return !OFTEN_HIDDEN.contains(name)
        || writtenGlobals.contains(name)
        || unit.syntax().dialect().isTypeScript();
  }

  static String capitalized(String words) {
    return Arrays.stream(BETWEEN_WORDS.split(words))
        .filter(word -> !word.isEmpty() && !Character.isDigit(word.charAt(0)))
        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(Collectors.joining());
  }

  /** A name for a new top-level variable. */
  String freshVariable() {
    String name = NEW_VARIABLES.get(0);
    for (int i = 2;
        unit.bindings().countNamed(name) > 0 || unit.bindings().globals().containsKey(name);
        i++) {
      name = i == 2 ? NEW_VARIABLES.get(1) : NEW_VARIABLES.get(0) + i;
    }
    return name;
  }

  /** The imports and aliases, below the imports that the file opens with. */
  List<Edit> importEdits() {
    List<String> lines = new ArrayList<>(otherImports);
    importedNames.forEach(
        (specifier, names) -> lines.add(Texts.of("importTypes", names, Texts.quoted(specifier))));
    lines.addAll(aliases);
    if (lines.isEmpty()) {
      return List.of();
    }
    String text = String.join("\n", lines) + "\n";
    Node last = lastOpeningImport();
    return List.of(
        CommonExports.typeOnly(
            last == null ? Edits.top(unit.syntax(), text) : Edits.below(last, text)));
  }

  private @Nullable Node lastOpeningImport() {
    List<Node> required = Imports.requiredBy(unit);
    Node last = null;
    for (Node statement : unit.root().children()) {
      boolean imports =
          statement.is(Kind.IMPORT)
              || statement.is(Kind.IMPORT_EQUALS)
              || (statement.is(Kind.VARIABLES)
                  && required.stream()
                      .anyMatch(
                          it -> statement.contains(it) && it.enclosingFunction().is(Kind.PROGRAM)));
      if (imports) {
        last = statement;
      } else if (last != null || !statement.is(Kind.EXPRESSION_STATEMENT)) {
        break;
      }
    }
    return last;
  }
}
