package typeshift.internal.setup;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/**
 * A file that code loads by a relative specifier, found as Node finds it.
 *
 * @param at the specifier, or the expression that computes it
 * @param manifest the package.json that names the file, where the specifier names its folder
 */
record LoadedFile(Node at, Path path, @Nullable Path manifest) {
  private static final Pattern LOADER =
      Pattern.compile("(module\\.)?require(\\.resolve)?|import\\.meta\\.resolve");

  /** Without the TypeScript ones, this is Node's order. */
  private static final List<String> ENDINGS =
      List.of("", ".js", ".jsx", ".ts", ".tsx", ".json", ".node");

  boolean isComputed() {
    return at.is(Kind.TEMPLATE) || at.is(Kind.BINARY);
  }

  static List<LoadedFile> in(Unit unit, Project project) {
    List<LoadedFile> found = new ArrayList<>();
    Path folder = FileNames.folder(unit.path());
    for (Node specifier : specifiersIn(unit.syntax())) {
      String start = end(specifier, true);
      if (!Specifiers.isRelative(start)) {
        continue;
      }
      if (specifier.is(Kind.STRING)) {
        Optional.ofNullable(named(specifier, folder)).ifPresent(found::add);
      } else {
        candidates(folder, start, end(specifier, false), project)
            .forEach(path -> found.add(new LoadedFile(specifier, path, null)));
      }
    }
    return found;
  }

  private static List<Node> specifiersIn(SourceFile file) {
    List<Node> specifiers = new ArrayList<>();
    Stream.of(Kind.IMPORT, Kind.IMPORT_EQUALS, Kind.EXPORT_LIST, Kind.EXPORT_ALL)
        .flatMap(kind -> file.nodes(kind).stream())
        .filter(statement -> !statement.source().matches("(?s)(im|ex)port\\s+type\\b.*"))
        .forEach(statement -> specifiers.addAll(statement.children(Role.SOURCE)));
    file.nodes(Kind.IMPORT_CALL).forEach(call -> specifiers.add(call.child(Role.ARGUMENT)));
    Set<String> created = new HashSet<>();
    for (Node call : file.nodes(Kind.CALL)) {
      if (createsRequire(call) && call.parent().is(Kind.DECLARATOR)) {
        created.add(call.parent().child(Role.TARGET).text());
      }
    }
    for (Node call : file.nodes(Kind.CALL)) {
      Node callee = call.child(Role.CALLEE);
      Node argument = call.find(Role.ARGUMENT);
      boolean mayLoad = callee.text().equals("require") || callee.text().equals("resolve");
      if (argument != null
          && ((mayLoad && LOADER.matcher(callee.source()).matches())
              || createsRequire(callee)
              || (callee.is(Kind.IDENTIFIER) && created.contains(callee.text())))) {
        specifiers.add(argument);
      }
    }
    return specifiers;
  }

  private static boolean createsRequire(Node node) {
    return node.is(Kind.CALL) && node.child(Role.CALLEE).text().equals("createRequire");
  }

  /** The text that is written out at the start of a specifier, or at its end. */
  private static String end(Node specifier, boolean isStart) {
    Node node = specifier;
    while (node.is(Kind.TEMPLATE) || (node.is(Kind.BINARY) && node.text().equals("+"))) {
      node = node.children().get(isStart ? 0 : node.children().size() - 1);
    }
    return node.is(Kind.STRING) || node.is(Kind.TEMPLATE_CHUNK) ? node.text() : "";
  }

  private static @Nullable LoadedFile named(Node specifier, Path folder) {
    Path path = FileNames.resolve(folder, specifier.text());
    if (path == null) {
      return null;
    }
    Path file = specifier.text().matches(".*[./]") ? null : fileAt(path);
    if (file != null) {
      return new LoadedFile(specifier, file, null);
    }
    Path index = fileAt(path.resolve("index"));
    PackageJson manifest = PackageJson.in(path);
    Path main = manifest == null ? null : FileNames.resolve(path, manifest.text("main"));
    Path entry = main == null || main.equals(path) ? null : fileAt(main);
    entry = entry == null && main != null ? fileAt(main.resolve("index")) : entry;
    if (entry != null && !entry.equals(index)) {
      return new LoadedFile(specifier, entry, path.resolve("package.json"));
    }
    return index == null ? null : new LoadedFile(specifier, index, null);
  }

  /** An addon is often not compiled yet, and a specifier may name TypeScript by its output. */
  private static @Nullable Path fileAt(Path path) {
    return Stream.concat(
            ENDINGS.stream().map(ending -> Path.of(path + ending)),
            Stream.of(FileNames.renamed(path)))
        .filter(Files::isRegularFile)
        .findFirst()
        .orElse(FileNames.extension(path).equals(".node") ? path : null);
  }

  /** What {@code require("./locales/" + name + ".json")} can load. */
  private static List<Path> candidates(Path folder, String start, String end, Project project) {
    int slash = start.lastIndexOf('/') + 1;
    Path within = FileNames.resolve(folder, start.substring(0, slash));
    String prefix = start.substring(slash);
    // With no folder, stem or extension to go by, every file beside the code would count.
    if (within == null || (folder.startsWith(within) && prefix.isEmpty() && end.isEmpty())) {
      return List.of();
    }
    return Stream.concat(
            project.files().stream().map(ProjectFile::path), project.otherFiles().stream())
        .filter(path -> path.startsWith(within))
        .filter(
            path -> {
              String name = FileNames.relative(within, path);
              return name.startsWith(prefix)
                  && name.chars().filter(c -> c == '/').count()
                      == end.chars().filter(c -> c == '/').count()
                  && !name.matches("(package(-lock)?|[tj]sconfig.*)\\.json")
                  && Stream.of("", ".js", ".json", ".node")
                      .anyMatch(
                          ending ->
                              name.endsWith(end + ending) && (end + ending).matches(".*\\.\\w+"));
            })
        .toList();
  }
}
