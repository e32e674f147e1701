package typeshift.internal.library;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.Entity.Meaning;
import typeshift.internal.project.Specifiers;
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

  private final DeclarationScopes scopes;
  private final ProjectImports imports;
  private final NameResolver names;
  private final Sidecars sidecars;
  private final Function<Entity, Declaration> declare;
  private final Map<Entity, Home> known = new HashMap<>();

  Homes(
      DeclarationScopes scopes,
      ProjectImports imports,
      NameResolver names,
      Sidecars sidecars,
      Function<Entity, Declaration> declare) {
    this.scopes = scopes;
    this.imports = imports;
    this.names = names;
    this.sidecars = sidecars;
    this.declare = declare;
  }

  Home of(Entity entity) {
    return Caches.remember(known, entity, () -> find(entity));
  }

  private Home find(Entity entity) {
    if (entity == names.global) {
      return new Home.Global(entity.name);
    }
    Node node = entity.nodes.get(0);
    Node block =
        DeclarationScope.isModuleBlock(node)
            ? node
            : node.enclosing(DeclarationScope::isModuleBlock);
    String global = globalName(entity);
    if (global != null && !(scopes.isCode(node) && !DeclarationScope.isAmbient(node))) {
      return new Home.Global(global);
    }
    Unit hiding = sidecars.hiding(node);
    if (hiding != null) {
      // Nothing can import that declaration file any more, so its types are declared anew.
      return TypeParameters.declaresType(node)
          ? new Home.Invented(hiding.root())
          : new Home.Hidden();
    }
    if (scopes.program.holds(node) && !DeclarationScope.isModuleBlock(block)) {
      return new Home.Code(node);
    }
    Map<String, Entity> modules = doors(block);
    for (Map.Entry<String, Entity> module : modules.entrySet()) {
      if (holdsAsProperty(module.getValue(), entity)) {
        return node.find(Role.TYPE_PARAMETERS) == null
            ? new Home.Dependency(module.getKey(), entity.name, true)
            : new Home.Hidden();
      }
      String name = exportedName(module.getValue(), entity);
      if (name != null) {
        return new Home.Dependency(module.getKey(), name);
      }
    }
    return throughParent(entity, modules);
  }

  private @Nullable String globalName(Entity entity) {
    if (entity.parent == names.global) {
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
      for (String name : names.exports.names(module.getValue())) {
        if (offers(module.getValue(), name, entity) || renames(module.getValue(), name, entity)) {
          return new Home.Dependency(module.getKey(), name);
        }
      }
    }
    Home front = modules.isEmpty() ? throughFront(entity) : null;
    if (front != null) {
      return front;
    }
    // Node's declarations keep a private twin of each web global, for projects without the DOM.
    Entity twin = names.exports.own(names.global, entity.name);
    SourceFile file = entity.nodes.get(0).file();
    return twin != null && twin.first(it -> it.file() == file) != null
        ? new Home.Global(entity.name)
        : new Home.Hidden();
  }

  /**
   * pnpm hides a dependency's own dependencies. Express's {@code Request} only extends that of such
   * a package, and serves as its name.
   */
  private @Nullable Home throughFront(Entity entity) {
    for (Node specifier : imports.specifiers()) {
      Entity module = Specifiers.isRelative(specifier.text()) ? null : names.modules.of(specifier);
      Entity export =
          module == null ? null : names.exports.member(module, entity.name, Meaning.TYPE);
      if (export != null
          && export.has(Kind.INTERFACE)
          && declare.apply(export).bases().stream()
              .anyMatch(
                  it ->
                      it instanceof Type.Named base && base.declaration() == entity.declaration)) {
        return new Home.Dependency(specifier.text(), entity.name);
      }
    }
    return null;
  }

  /** Whether a class of TypeScript is exported as {@code exports.A = A} or in an object literal. */
  private boolean holdsAsProperty(Entity module, Entity entity) {
    SourceFile file = entity.nodes.get(0).file();
    if (!entity.has(Kind.CLASS_DECLARATION)
        || !file.dialect().isTypeScript()
        || file.origin() != null) {
      return false;
    }
    Entity export = names.exports.own(module, entity.name);
    if (export != null) {
      return export.has(Kind.ASSIGNMENT) && offers(module, entity.name, entity);
    }
    Node whole = names.exports.assignment(module);
    Entity variable = names.exports.assigned(module, Meaning.VALUE);
    if (variable != null && variable.has(Kind.DECLARATOR)) {
      whole = variable.all(Kind.DECLARATOR).get(0).find(Role.VALUE);
    }
    while (whole != null && whole.is(Kind.ASSIGNMENT)) {
      whole = whole.child(Role.VALUE);
    }
    return whole != null
        && whole.is(Kind.OBJECT)
        && whole.children().stream()
            .filter(it -> it.is(Kind.PROPERTY) && MemberReader.nameOf(it).equals(entity.name))
            .anyMatch(it -> names.aliases.follow(it.child(Role.VALUE), Meaning.VALUE) == entity);
  }

  private @Nullable String exportedName(Entity module, Entity entity) {
    if (offers(module, entity.name, entity)) {
      return entity.name;
    }
    for (Meaning meaning : Meaning.values()) {
      if (module == entity || names.exports.assigned(module, meaning) == entity) {
        return "";
      }
    }
    return null;
  }

  /** Whether the export is an alias of the same name, as tsc writes for a {@code typedef}. */
  private boolean renames(Entity module, String name, Entity entity) {
    Entity export =
        name.equals(entity.name) ? names.exports.member(module, name, Meaning.TYPE) : null;
    Declaration alias =
        export != null && export.has(Kind.TYPE_ALIAS) ? declare.apply(export) : null;
    return alias != null
        && alias.body() instanceof Type.Named target
        && target.declaration() == entity.declaration
        && target.arguments().equals(alias.typeParameters());
  }

  private boolean offers(Entity module, String name, Entity entity) {
    return Arrays.stream(Meaning.values())
        .anyMatch(meaning -> names.exports.member(module, name, meaning) == entity);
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
      add.accept(plain, plain.equals(name) ? null : names.modules.declared(plain));
      add.accept(name, names.modules.of(name));
      return doors;
    }
    String owner = packageOf(blockOrProgram.file().path());
    for (Node specifier : imports.specifiers()) {
      String text = specifier.text();
      if (owner == null || text.equals(owner) || text.startsWith(owner + "/")) {
        add.accept(text, names.modules.of(specifier));
      }
    }
    if (owner != null) {
      add.accept(owner, names.modules.of(owner));
      List.copyOf(names.modules.asked).stream()
          .filter(it -> it.startsWith(owner + "/"))
          .forEach(it -> add.accept(it, names.modules.of(it)));
      // A contract may import packages that only it can find, and those are named all the same.
      add.accept(
          owner,
          sidecars.hasContract() ? names.modules.of(owner, blockOrProgram.file().path()) : null);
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
