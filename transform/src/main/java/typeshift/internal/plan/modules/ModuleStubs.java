package typeshift.internal.plan.modules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.runtime.ReservedWords;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.print.TypeText;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Declares a dependency that has no types, from what the project does with it. */
final class ModuleStubs {
  private static final String ANY = "any";
  private static final int LONGEST_INLINE = 80;

  private final Facts facts;
  private final StubWriter writer;

  ModuleStubs(ModuleSystem system) {
    this.facts = system.facts();
    this.writer = new StubWriter(system);
  }

  String declare(String name, List<Node> specifiers) {
    Map<String, List<Node>> uses = usesByExport(specifiers);
    TypeText.Quoted quoted = Texts.quoted(name);
    Map<String, String> types = new TreeMap<>();
    uses.forEach(
        (exported, nodes) ->
            types.put(
                exported,
                nodes.stream().anyMatch(ModuleStubs::isBuiltOn)
                    ? ANY
                    : writer.text(writer.demandedAt(nodes))));
    String whole = types.get(Bound.WHOLE);
    if (Specifiers.isBuiltIn(name)
        || types.values().stream().allMatch(ANY::equals)
        || (whole != null && types.size() > 1)) {
      return Texts.stub("anyModule", quoted);
    }
    String local = variableFor(name, types.keySet());
    List<String> named = new ArrayList<>();
    if (whole != null) {
      // In a package of ES modules, tsc refuses `export =` even here.
      PackageJson manifest = PackageJson.in(facts.program().project().root());
      boolean isAllowed = manifest == null || !manifest.isModule();
      return isAllowed
          ? Texts.stub("assignedModule", quoted, typed(local, whole, named), named)
          : Texts.stub("anyModule", quoted);
    }
    String fallback = types.remove("default");
    List<Texts.Typed> members = new ArrayList<>();
    types.forEach((exported, type) -> members.add(typed(exported, type, named)));
    Texts.Typed main = fallback == null ? null : typed(local, fallback, named);
    return Texts.stub("namedModule", quoted, members, main, named);
  }

  /** A long type gets a name, whose declaration is added to the list. */
  private static Texts.Typed typed(String name, String type, List<String> declarations) {
    if (type.length() <= LONGEST_INLINE) {
      return new Texts.Typed(name, type);
    }
    boolean isObject =
        type.startsWith("{") && type.endsWith("}") && !type.matches("(?s).*} [&|] .*");
    String title = FileLinks.capitalized(name) + (isObject ? "Api" : "Function");
    declarations.add(Texts.stub(isObject ? "namedObject" : "namedType", title, type));
    return new Texts.Typed(name, title);
  }

  /** The expressions that stand for each export; none at all if some use cannot be followed. */
  private Map<String, List<Node>> usesByExport(List<Node> specifiers) {
    Map<String, List<Node>> uses = new TreeMap<>();
    for (Node specifier : specifiers) {
      Node holder = specifier.parent();
      if (holder.is(Kind.CALL)) {
        uses.computeIfAbsent(Bound.WHOLE, unused -> new ArrayList<>()).add(holder);
        continue;
      }
      if (!holder.is(Kind.IMPORT)) {
        return Map.of();
      }
      for (Node item : holder.children(Role.ITEM)) {
        String exported = Bound.importedName(item);
        Symbol symbol = facts.symbolOf(item.child(Role.NAME));
        if (symbol == null || (item.is(Kind.IMPORT_NAMED) && !isPlain(exported))) {
          return Map.of();
        }
        uses.computeIfAbsent(exported, unused -> new ArrayList<>()).addAll(symbol.references());
      }
    }
    return uses;
  }

  private static boolean isPlain(String name) {
    return Texts.isIdentifier(name) && !ReservedWords.isKeyword(name);
  }

  private static String variableFor(String module, Set<String> taken) {
    String words = FileLinks.capitalized(module);
    String name =
        words.isEmpty() ? "" : Character.toLowerCase(words.charAt(0)) + words.substring(1);
    return isPlain(name) && !taken.contains(name) ? name : "_" + name;
  }

  /** A base class or a component does more for its user than the user's own code shows. */
  private static boolean isBuiltOn(Node use) {
    Node whole = use;
    while (whole.parent().is(Kind.MEMBER)) {
      whole = whole.parent();
    }
    return whole.role() == Role.EXTENDS
        || (whole.role() == Role.NAME && whole.parent().is(Kind.JSX_ELEMENT));
  }
}
