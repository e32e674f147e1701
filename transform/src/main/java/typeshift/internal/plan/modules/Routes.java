package typeshift.internal.plan.modules;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.runtime.ReservedWords;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TypeText;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;

/** How each file reaches what another exports: by a name that it has, or by a new import. */
final class Routes {
  private final Modules modules;
  private final ModuleSystem system;
  private final Facts facts;
  private final Map<Unit, FileLinks> files = new HashMap<>();

  Routes(Modules modules) {
    this.modules = modules;
    this.system = modules.system();
    this.facts = system.facts();
  }

  boolean touches(Unit unit) {
    return files.containsKey(unit);
  }

  FileLinks file(Unit unit) {
    return files.computeIfAbsent(
        unit,
        unused ->
            new FileLinks(
                unit,
                facts,
                modules.globalsWrittenIn(unit),
                modules.requires().imports().liftedIn(unit).values()));
  }

  private List<Bound.Name> boundIn(Unit unit) {
    return modules.boundIn(unit);
  }

  boolean isScript(Unit unit) {
    return modules.isScript(unit);
  }

  /** The user's name for a type that the home exports under a name, by default or as a whole. */
  String imported(Unit user, Unit home, String exported, String wanted, boolean isGeneric) {
    boolean isAssigned = exported.equals(Bound.WHOLE);
    for (Bound.Name name : boundIn(user)) {
      boolean matches =
          name.exported().equals(exported) || (isAssigned && name.exported().equals("default"));
      if (matches && name.isImport() && home.equals(facts.program().imported(name.specifier()))) {
        return name.symbol().name();
      }
    }
    // Each type would otherwise cost a line for its alias.
    for (Bound.Name name : modules.avoidsImports(user) ? boundIn(user) : List.<Bound.Name>of()) {
      if (!isAssigned
          && !exported.equals("default")
          && exported.equals(wanted)
          && name.isImport()
          && name.exported().equals(Bound.WHOLE)
          && home.equals(facts.program().imported(name.specifier()))) {
        return Texts.of("member", name.symbol().name(), exported);
      }
    }
    return imported(user, specifier(user, home), exported, wanted, isGeneric);
  }

  private String imported(
      Unit user, String specifier, String exported, String wanted, boolean isGeneric) {
    if (isScript(user)) {
      return inline(specifier, exported);
    }
    boolean takesAssignments = system.takesAssignments(user) || user.exportAssignment() != null;
    if (exported.equals(Bound.WHOLE) && takesAssignments) {
      return file(user).importWhole("importAssignedType", specifier, wanted);
    }
    if (modules.avoidsImports(user)) {
      if (!isGeneric) {
        return file(user).aliasOf(specifier, exported, wanted);
      }
      if (!takesAssignments) {
        return inline(specifier, exported);
      }
      String stem = FileLinks.moduleName(specifier);
      boolean isUsable =
          !stem.isEmpty()
              && !Specifiers.isRelative(specifier)
              && !ReservedWords.isKeyword(stem.toLowerCase(Locale.ROOT));
      String module = isUsable ? stem : stem + "Types";
      String name = module.substring(0, 1).toLowerCase(Locale.ROOT) + module.substring(1);
      String whole = file(user).importWhole("importAssignedType", specifier, name);
      return Texts.of("member", whole, exported);
    }
    return exported.equals(Bound.WHOLE) || exported.equals("default")
        ? file(user).importWhole("importDefaultType", specifier, wanted)
        : file(user).importNamed(specifier, exported, wanted, isGeneric);
  }

  static String inline(String specifier, String name) {
    return Printer.print(
        new TypeText.Imported(
            Texts.quoted(specifier),
            name.isEmpty() ? null : new TypeText.Reference(name, List.of())));
  }

  String valueAt(Unit user, Unit home, String exported) {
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

  /** The name of a dependency's type or value. An import avoids the names that pass the test. */
  String dependency(
      Unit user,
      Declaration.Home.Dependency declared,
      boolean isValue,
      Predicate<String> isPlanned) {
    Declaration.Home.Dependency home = Fronts.of(declared, system);
    String wanted = home.qualifiedName();
    Predicate<Node> isSource = it -> bare(it.text()).equals(bare(home.specifier()));
    String specifier = dependencySpecifier(user, home.specifier());
    if (isValue || home.isOnlyValue()) {
      String own = boundValue(user, isSource, wanted);
      String value = own != null ? own : inline(specifier, wanted);
      return isValue ? value : instancesOf(user, value, wanted, specifier);
    }
    for (Bound.Name name : boundIn(user)) {
      // Node's `events` and `stream` are their classes.
      boolean isWhole =
          (wanted.isEmpty()
                  || (wanted.equals(name.symbol().name())
                      && bare(specifier).matches("events|stream")))
              && name.exported().equals("default");
      String path = isWhole ? name.symbol().name() : pathFrom(name, wanted);
      if (path != null && name.isImport() && isSource.test(name.specifier())) {
        return path;
      }
    }
    int dot = wanted.indexOf('.');
    String head = dot < 0 ? wanted : wanted.substring(0, dot);
    // After `const { Readable } = stream`, an import of that type would need another name.
    if (!head.equals("default") && user.bindings().lookup(head, user.root()) != null) {
      for (Map.Entry<Node, String> lifted :
          modules.requires().imports().liftedIn(user).entrySet()) {
        if (isSource.test(lifted.getKey())) {
          return Texts.of("member", lifted.getValue(), wanted);
        }
      }
    }
    String local =
        head.isEmpty() || head.equals("default")
            ? FileLinks.capitalized(bare(home.specifier()))
            : head;
    if (local.isEmpty() || isPlanned.test(local)) {
      local = FileLinks.capitalized(bare(home.specifier())) + (head.isEmpty() ? "Module" : head);
    }
    return imported(user, specifier, head, local, true) + wanted.substring(head.length());
  }

  /** The user's name for the instances of a class that it can name only as a value. */
  String instancesOf(Unit user, String value, String wanted, String specifier) {
    return isScript(user)
        ? Texts.of("instanceType", value)
        : file(user).instancesOf(value, wanted, specifier);
  }

  private static String bare(String specifier) {
    return specifier.startsWith("node:") ? specifier.substring("node:".length()) : specifier;
  }

  /** Names one of Node's modules as the file names the others. */
  private String dependencySpecifier(Unit user, String specifier) {
    if (!Specifiers.isBuiltIn(bare(specifier))) {
      return specifier;
    }
    boolean isPlain =
        Imports.of(user).stream()
            .map(Node::text)
            .anyMatch(it -> it.equals(bare(it)) && Specifiers.isBuiltIn(it));
    return isPlain ? bare(specifier) : "node:" + bare(specifier);
  }

  String specifier(Unit user, Unit home) {
    return modules.specifier(user, home);
  }
}
