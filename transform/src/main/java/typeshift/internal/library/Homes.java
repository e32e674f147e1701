package typeshift.internal.library;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.Entity.Meaning;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Declaration.Home;
import typeshift.internal.types.Type;

/** Finds how a file of the project can name a declaration. */
final class Homes {
  private static final Pattern PACKAGE = Pattern.compile(".*/node_modules/((?:@[^/]+/)?[^/]+)/.*");

  private final World world;
  private final Map<Entity, Home> known = new HashMap<>();

  Homes(World world) {
    this.world = world;
  }

  Home of(Entity entity) {
    return World.remember(known, entity, () -> find(entity));
  }

  private Home find(Entity entity) {
    if (entity == world.names.global) {
      return new Home.Global(entity.name);
    }
    Node node = entity.nodes.get(0);
    Node block =
        DeclarationScope.isModuleBlock(node)
            ? node
            : node.enclosing(DeclarationScope::isModuleBlock);
    String global = globalName(entity);
    if (global != null && !(world.isCode(node) && !DeclarationScope.isAmbient(node))) {
      return new Home.Global(global);
    }
    Unit hiding = world.sidecars.hiding(node);
    if (hiding != null) {
      // Nothing can import that declaration file any more, so its types are declared anew.
      return TypeParameters.declaresType(node)
          ? new Home.Invented(hiding.root())
          : new Home.Hidden();
    }
    if (world.program.holds(node) && !DeclarationScope.isModuleBlock(block)) {
      return new Home.Code(node);
    }
    Map<String, Entity> modules = doors(block);
    for (Map.Entry<String, Entity> module : modules.entrySet()) {
      String name = exportedName(module.getValue(), entity);
      if (name != null) {
        return new Home.Dependency(module.getKey(), name);
      }
    }
    return throughParent(entity, modules);
  }

  private @Nullable String globalName(Entity entity) {
    if (entity.parent == world.names.global) {
      return entity.name;
    }
    String outer = entity.parent == null ? null : globalName(entity.parent);
    return outer == null ? null : outer + "." + entity.name;
  }

  private Home throughParent(Entity entity, Map<String, Entity> modules) {
    if (entity.parent != null
        && !entity.parent.isModule()
        && of(entity.parent) instanceof Home.Dependency outer) {
      String prefix = outer.qualifiedName().isEmpty() ? "" : outer.qualifiedName() + ".";
      return new Home.Dependency(outer.specifier(), prefix + entity.name);
    }
    for (Map.Entry<String, Entity> module : modules.entrySet()) {
      for (String name : world.exports.names(module.getValue())) {
        if (offers(module.getValue(), name, entity) || renames(module.getValue(), name, entity)) {
          return new Home.Dependency(module.getKey(), name);
        }
      }
    }
    // Node's declarations keep a private twin of each web global, for projects without the DOM.
    Entity twin = world.exports.own(world.names.global, entity.name);
    SourceFile file = entity.nodes.get(0).file();
    return twin != null && twin.first(it -> it.file() == file) != null
        ? new Home.Global(entity.name)
        : new Home.Hidden();
  }

  private @Nullable String exportedName(Entity module, Entity entity) {
    if (offers(module, entity.name, entity)) {
      return entity.name;
    }
    for (Meaning meaning : Meaning.values()) {
      if (module == entity || world.exports.assigned(module, meaning) == entity) {
        return "";
      }
    }
    return null;
  }

  /** Whether the export is an alias of the same name, as tsc writes for a {@code typedef}. */
  private boolean renames(Entity module, String name, Entity entity) {
    Entity export =
        name.equals(entity.name) ? world.exports.member(module, name, Meaning.TYPE) : null;
    Declaration alias =
        export != null && export.has(Kind.TYPE_ALIAS) ? world.declaration(export) : null;
    return alias != null
        && alias.body() instanceof Type.Named target
        && target.declaration() == entity.declaration
        && target.arguments().equals(alias.typeParameters());
  }

  private boolean offers(Entity module, String name, Entity entity) {
    return Arrays.stream(Meaning.values())
        .anyMatch(meaning -> world.exports.member(module, name, meaning) == entity);
  }

  /** The modules that a user can import and that may export what the block or file declares. */
  private Map<String, Entity> doors(Node blockOrProgram) {
    Map<String, Entity> doors = new LinkedHashMap<>();
    BiConsumer<String, @Nullable Entity> add =
        (specifier, module) -> {
          if (module != null) {
            doors.putIfAbsent(specifier, module);
          }
        };
    if (DeclarationScope.isModuleBlock(blockOrProgram)) {
      String name = blockOrProgram.child(Role.NAME).text();
      String plain = name.replaceFirst("^node:", "");
      add.accept(plain, plain.equals(name) ? null : world.modules.declared(plain));
      add.accept(name, world.modules.of(name));
      return doors;
    }
    String owner = packageOf(blockOrProgram.file().path());
    for (Node specifier : world.imports.specifiers()) {
      String text = specifier.text();
      if (owner == null || text.equals(owner) || text.startsWith(owner + "/")) {
        add.accept(text, world.modules.of(specifier));
      }
    }
    if (owner != null) {
      add.accept(owner, world.modules.of(owner));
    }
    return doors;
  }

  /** The name under which the package that holds the file is imported. */
  private static @Nullable String packageOf(Path file) {
    Matcher matcher = PACKAGE.matcher(file.toString().replace('\\', '/'));
    if (!matcher.matches()) {
      return null;
    }
    String name = matcher.group(1);
    return name.startsWith("@types/")
        ? name.substring("@types/".length()).replaceFirst("^(.+)__", "@$1/")
        : name;
  }
}
