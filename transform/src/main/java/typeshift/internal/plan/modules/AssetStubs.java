package typeshift.internal.plan.modules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import typeshift.internal.bind.Symbol;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Declares the files other than code that a bundler lets a module import. */
final class AssetStubs {
  private static final Pattern STYLES = Pattern.compile("css|s[ac]ss|less|styl|pcss");
  private static final Pattern ASSET =
      Pattern.compile(
          ".*[^/]\\.(css|s[ac]ss|less|styl|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|mp[34]|wav)"
              + "|.+\\?\\w+");

  private final ModuleSystem system;

  /** For each pattern of names, the names that are imported from such files. */
  private final Map<String, Set<String>> patterns = new TreeMap<>(Comparator.reverseOrder());

  AssetStubs(ModuleSystem system) {
    this.system = system;
  }

  static boolean isAsset(String specifier) {
    return ASSET.matcher(specifier).matches();
  }

  static boolean isStyle(String name) {
    return STYLES.matcher(name.substring(name.lastIndexOf('.') + 1)).matches();
  }

  /** Plain tsc cannot look into a component. */
  void noteComponent() {
    patterns.put("*.vue", new TreeSet<>(Set.of("default")));
  }

  void note(Node specifier) {
    String name = specifier.text();
    int end = Math.max(name.lastIndexOf('?'), name.indexOf('?') < 0 ? name.lastIndexOf('.') : -1);
    if (end <= name.lastIndexOf('/')) {
      return;
    }
    boolean isScoped = name.startsWith(".module", end - ".module".length());
    Set<String> names =
        patterns.computeIfAbsent(
            (isScoped ? "*.module" : "*") + name.substring(end), unused -> new TreeSet<>());
    for (Node item : specifier.parent().children(Role.ITEM)) {
      names.add(item.is(Kind.IMPORT_NAMED) ? item.text() : "default");
      Symbol whole =
          item.is(Kind.IMPORT_NAMESPACE) ? system.facts().symbolOf(item.child(Role.NAME)) : null;
      if (whole != null) {
        whole.references().stream()
            .map(Node::parent)
            .filter(it -> it.is(Kind.MEMBER))
            .forEach(it -> names.add(it.text()));
      }
    }
  }

  /** The longer patterns come first, since tsc takes the first of those that match equally well. */
  List<String> declarations() {
    return patterns.keySet().stream()
        .sorted(Comparator.comparing((String pattern) -> !pattern.startsWith("*.module.")))
        .map(this::declare)
        .toList();
  }

  private String declare(String pattern) {
    Set<String> names = patterns.getOrDefault(pattern, Set.of());
    TypeText.Quoted quoted = Texts.quoted(pattern);
    String extension = pattern.substring(pattern.lastIndexOf('.') + 1);

    if (names.isEmpty()) {
      return Texts.stub("emptyModule", quoted);
    }
    if (extension.matches("vue|svelte|astro|mdx?|ya?ml|toml|wasm|node|g(raph)?ql|hbs")) {
      return Texts.stub("anyModule", quoted);
    }
    List<Texts.Typed> members = new ArrayList<>();
    for (String name : names) {
      if (!name.equals("default") && Texts.isIdentifier(name)) {
        boolean isComponent = name.equals("ReactComponent");
        members.add(new Texts.Typed(name, isComponent ? componentType() : "string"));
      }
    }
    Texts.Typed whole =
        switch (isStyle(pattern) ? "style" : pattern) {
          case "style" -> new Texts.Typed("classes", Texts.stub("classNames"));
          case "*?worker" -> new Texts.Typed("worker", Texts.stub("workerConstructor"));
          case "*?react" -> new Texts.Typed("component", componentType());
          case "*?raw", "*.txt", "*.html" -> new Texts.Typed("text", "string");
          default -> new Texts.Typed("url", "string");
        };
    return Texts.stub("namedModule", quoted, members, whole, List.of());
  }

  private String componentType() {
    Path root = system.facts().program().project().root();
    boolean hasTypes =
        system
                .facts()
                .program()
                .project()
                .resolver()
                .typesPackage("react", root.resolve("index.ts"))
            != null;
    return hasTypes ? Texts.stub("svgComponent") : "any";
  }
}
