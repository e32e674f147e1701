package typeshift.internal.library;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.project.ModuleResolver;
import typeshift.internal.project.Resolution;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** Finds the module that a specifier names. */
final class ModuleFinder {
  private record Request(String specifier, Path from) {}

  private final Program program;
  private final DeclarationFiles sources;
  private final Ambient ambient;
  private final NameResolver names;
  private final Map<SourceFile, Entity> byFile = new HashMap<>();
  private final Map<String, Optional<Entity>> declared = new HashMap<>();
  private final Map<Request, Optional<Entity>> requested = new HashMap<>();

  /** The modules that were asked for by name, which the project need not import yet. */
  final Set<String> asked = new LinkedHashSet<>();

  private final Set<String> augmented = new HashSet<>();
  private final Set<SourceFile> augmentedFiles = new HashSet<>();

  ModuleFinder(Program program, DeclarationFiles sources, Ambient ambient, NameResolver names) {
    this.program = program;
    this.sources = sources;
    this.ambient = ambient;
    this.names = names;
  }

  Entity ofFile(SourceFile file) {
    String name = String.valueOf(file.path().getFileName()).replaceFirst("\\..*", "");
    return byFile.computeIfAbsent(file, it -> new Entity(name, List.of(it.root()), null));
  }

  /** The module of a string in an import, an export or a call of {@code require}. */
  @Nullable Entity of(Node specifier) {
    Path from = specifier.file().path();
    boolean byRequire = specifier.parent().is(Kind.IMPORT_EQUALS);
    Supplier<Resolution> resolve =
        () ->
            program.holds(specifier)
                ? program.resolve(specifier)
                : resolve(specifier.text(), from, byRequire);
    return find(new Request(specifier.text(), from), resolve);
  }

  /** The module as a file in the project's root would see it. */
  @Nullable Entity of(String specifier) {
    asked.add(specifier);
    return of(specifier, program.project().root().resolve("index.ts"));
  }

  @Nullable Entity of(String specifier, Path from) {
    return find(new Request(specifier, from), () -> resolve(specifier, from, false));
  }

  private Resolution resolve(String specifier, Path from, boolean byRequire) {
    ModuleResolver resolver = program.project().resolver();
    Resolution first = resolver.resolve(specifier, from, byRequire);
    return pathOf(first) != null ? first : resolver.resolve(specifier, from, !byRequire);
  }

  private static @Nullable Path pathOf(Resolution resolution) {
    if (resolution instanceof Resolution.Source source) {
      return source.path();
    }
    return resolution instanceof Resolution.Declarations it ? it.path() : null;
  }

  private @Nullable Entity find(Request request, Supplier<Resolution> resolve) {
    return Caches.remember(
            requested, request, () -> Optional.ofNullable(search(request.specifier(), resolve)))
        .orElse(null);
  }

  private @Nullable Entity search(String specifier, Supplier<Resolution> resolve) {
    Entity module = declared(specifier);
    if (module != null) {
      return module;
    }
    Path path = pathOf(resolve.get());
    SourceFile file = path == null ? null : sources.file(path);
    if (file == null) {
      return byPattern(specifier);
    }
    module = ofFile(file);
    if (augmentedFiles.add(file)) {
      augment(module, ambient.relativeBlocks(file.path()));
    }
    if (ProjectImports.isBare(specifier) && augmented.add(specifier)) {
      augment(module, ambient.moduleBlocks(specifier));
    }
    return module;
  }

  /** A module that a {@code declare module} block defines, as all of Node's are. */
  @Nullable Entity declared(String name) {
    Optional<Entity> known = declared.get(name);
    if (known != null) {
      return known.orElse(null);
    }
    List<Node> blocks = ambient.moduleBlocks(name);
    List<Node> own = blocks.stream().filter(block -> !isAugmentation(block)).toList();
    Entity module = own.isEmpty() ? null : new Entity(name, own, null);
    declared.put(name, Optional.ofNullable(module));
    if (module != null) {
      augment(module, blocks.stream().filter(ModuleFinder::isAugmentation).toList());
    }
    return module;
  }

  private static boolean isAugmentation(Node block) {
    return block.parent().has(Flag.MODULE);
  }

  private void augment(Entity module, List<Node> blocks) {
    if (!blocks.isEmpty()) {
      Entity target = names.exports.holder(module);
      target.augmentations.addAll(blocks);
      // What was looked up before may have more declarations now; what was found stays as it is.
      target.exports.values().removeIf(Optional::isEmpty);
    }
  }

  private @Nullable Entity byPattern(String specifier) {
    for (String pattern : ambient.moduleNames()) {
      int star = pattern.indexOf('*');
      if (star >= 0
          && specifier.startsWith(pattern.substring(0, star))
          && specifier.endsWith(pattern.substring(star + 1))) {
        return declared(pattern);
      }
    }
    return null;
  }

  /** What the declarations in a {@code declare module} block belong to. */
  @Nullable Entity ownerOf(Node block) {
    Node name = block.child(Role.NAME);
    if (!isAugmentation(block)) {
      return declared(name.text());
    }
    Entity module = of(name);
    return module == null ? null : names.exports.holder(module);
  }
}
