package typeshift.internal.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Finds what a name in JSDoc means. Few comments are checked, so many names are not in scope. */
final class LooseNames {
  /** Where Node's classes are, for comments that name one without importing it. */
  private static final List<String> NODE_MODULES =
      List.of("events", "stream", "http", "net", "fs", "child_process", "url");

  private static final Map<String, String> OTHER_SPELLINGS =
      Map.ofEntries(
          Map.entry("function", "Function"),
          Map.entry("func", "Function"),
          Map.entry("fn", "Function"),
          Map.entry("callback", "Function"),
          Map.entry("array", "Array"),
          Map.entry("promise", "Promise"),
          Map.entry("regexp", "RegExp"),
          Map.entry("regex", "RegExp"),
          Map.entry("date", "Date"),
          Map.entry("error", "Error"),
          Map.entry("buffer", "Buffer"),
          Map.entry("map", "Map"),
          Map.entry("set", "Set"),
          Map.entry("stream", "Stream"),
          Map.entry("arguments", "IArguments"),
          Map.entry("domelement", "Element"),
          Map.entry("domnode", "Node"));

  private static final Pattern CONSTANT = Pattern.compile("[A-Z][A-Z\\d_]+");

  private static final int FAMILY = 12;

  private final DeclarationScopes scopes;
  private final ProjectImports imports;
  private final Ambient ambient;
  private final NameResolver names;
  private final TypeReader types;
  private final Docs docs;
  private final Map<String, Optional<Entity>> elsewhere = new HashMap<>();
  private @Nullable Map<String, List<Supplier<@Nullable Entity>>> projectTypes;

  LooseNames(
      DeclarationScopes scopes,
      ProjectImports imports,
      Ambient ambient,
      NameResolver names,
      TypeReader types,
      Docs docs) {
    this.scopes = scopes;
    this.imports = imports;
    this.ambient = ambient;
    this.names = names;
    this.types = types;
    this.docs = docs;
  }

  Type type(String name, List<Type> arguments, Docs.Place place) {
    Type.Variable variable = docs.docTypes.variable(name, place);
    if (variable != null) {
      return variable;
    }
    Entity local = names.findLocal(name, place.anchor(), Entity.Meaning.TYPE);
    if (local == null) {
      local = docs.in(place.anchor().file()).declared(name);
    }
    if (local != null) {
      return types.declarations.instance(local, arguments);
    }
    Type primitive = primitive(name, arguments);
    if (primitive != null) {
      return primitive;
    }
    Type constant = constant(name, place);
    if (constant != null) {
      return constant;
    }
    Entity found =
        Caches.remember(elsewhere, name, () -> Optional.ofNullable(search(name))).orElse(null);
    Type type = types.declarations.instance(found, arguments);
    return isFamily(type) ? Type.Primitive.ANY : type;
  }

  /**
   * Whether the type is a union of many objects, such as all the nodes of a syntax tree. Code that
   * no compiler checks reads the members of whichever it expects, and the union would refuse each.
   */
  private boolean isFamily(Type type) {
    Type body = type;
    for (int i = 0;
        i < FAMILY
            && body instanceof Type.Named it
            && it.declaration().form() == Declaration.Form.ALIAS;
        i++) {
      body = it.declaration().body();
    }
    boolean isForeign =
        !Parts.any(
            body,
            it -> it instanceof Type.Named named && named.declaration() instanceof DocDeclaration);
    return isForeign
        && body != type
        && Types.alternatives(types.algebra.unfold(body)).stream()
                .filter(Type.Named.class::isInstance)
                .count()
            > FAMILY;
  }

  /** In JSDoc, the name of a constant also stands for its value. */
  private @Nullable Type constant(String name, Docs.Place place) {
    Entity value =
        CONSTANT.matcher(name).matches()
            ? names.findLocal(name, place.anchor(), Entity.Meaning.VALUE)
            : null;
    Type type = value == null || !value.has(Kind.DECLARATOR) ? null : types.values.of(value);
    if (value != null && type == Type.Primitive.SYMBOL) {
      return new Type.ValueOf(types.declarations.of(value));
    }
    return type instanceof Type.Literal ? type : null;
  }

  private @Nullable Type primitive(String name, List<Type> arguments) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "string", "str", "char" -> Type.Primitive.STRING;
      case "number", "num", "int", "integer", "uint", "float", "double" -> Type.Primitive.NUMBER;
      case "boolean", "bool" -> Type.Primitive.BOOLEAN;
      case "bigint" -> Type.Primitive.BIGINT;
      case "symbol" -> Type.Primitive.SYMBOL;
      case "null" -> Type.Primitive.NULL;
      case "undefined" -> Type.Primitive.UNDEFINED;
      case "void" -> Type.Primitive.VOID;
      case "any", "mixed" -> Type.Primitive.ANY;
      case "object" -> arguments.isEmpty() ? Type.Primitive.OBJECT : dictionary(arguments);
      default -> null;
    };
  }

  private Type dictionary(List<Type> arguments) {
    Type key = arguments.size() > 1 ? arguments.get(0) : Type.Primitive.ANY;
    return types.declarations.global(
        "Record",
        key == Type.Primitive.ANY ? Type.Primitive.STRING : key,
        arguments.get(arguments.size() - 1));
  }

  /** A browser's names come last: a {@code Node} or a {@code Request} is often something else. */
  private @Nullable Entity search(String name) {
    String head = name.replaceFirst("\\..*", "");
    Entity found = ambient.isStandard(head) ? global(name) : inProject(name);
    boolean web = ambient.isOfBrowsers(head);
    if (found == null && !web) {
      found = global(name);
    }
    if (found == null) {
      found = inDependencies(name, head);
    }
    if (found == null && web && isMeantAsGlobal(head)) {
      found = global(name);
    }
    if (found == null && name.matches("[A-Z][a-z]\\w+")) {
      found = inNode(name);
    }
    String usual = OTHER_SPELLINGS.getOrDefault(name.toLowerCase(Locale.ROOT), name);
    return found != null || usual.equals(name) ? found : search(usual);
  }

  private boolean isMeantAsGlobal(String name) {
    return imports.isForBrowsers()
        || imports.usesGlobal(Set.of(name))
        || scopes.program.project().options().isOn("checkJs")
        || name.matches(".*[a-z][A-Z].*|[A-Z]{3}.*|Blob");
  }

  private @Nullable Entity global(String name) {
    return names.below(names.global, name, Entity.Meaning.TYPE);
  }

  /** The one class or JSDoc type of that name in another file. */
  private @Nullable Entity inProject(String name) {
    if (projectTypes == null) {
      projectTypes = indexProject();
    }
    List<Supplier<@Nullable Entity>> candidates = projectTypes.get(name);
    if (candidates == null) {
      candidates = projectTypes.getOrDefault(name.replaceFirst(".*\\.(?=[A-Z])", ""), List.of());
    }
    Map<Declaration, Entity> distinct = new LinkedHashMap<>();
    for (Supplier<@Nullable Entity> candidate : candidates) {
      Entity entity = candidate.get();
      if (entity != null) {
        distinct.putIfAbsent(types.declarations.of(entity), entity);
      }
    }
    return distinct.size() == 1 ? distinct.values().iterator().next() : null;
  }

  private Map<String, List<Supplier<@Nullable Entity>>> indexProject() {
    Map<String, List<Supplier<@Nullable Entity>>> index = new HashMap<>();
    BiConsumer<String, Supplier<@Nullable Entity>> add =
        (name, entity) -> index.computeIfAbsent(name, unused -> new ArrayList<>()).add(entity);
    for (Unit unit : scopes.program.units()) {
      if (unit.file().use() == ProjectFile.Use.EVIDENCE || !scopes.isCode(unit.root())) {
        continue;
      }
      DocFile file = docs.in(unit.syntax());
      file.names().forEach(name -> add.accept(name, () -> file.declared(name)));
      unit.root()
          .walk(
              node -> {
                boolean declares =
                    node.kind().isClass()
                        || node.is(Kind.FUNCTION_DECLARATION)
                        || node.is(Kind.FUNCTION_EXPRESSION);
                if (declares) {
                  add.accept(
                      ProjectClasses.nameOf(node),
                      () -> names.aliases.follow(node, Entity.Meaning.TYPE));
                }
                return !node.kind().isFunction();
              });
    }
    return index;
  }

  private @Nullable Entity inDependencies(String name, String head) {
    if (!head.equals(name)) {
      Entity module = names.modules.declared(head.toLowerCase(Locale.ROOT));
      Entity found = exportedBy(module, name.substring(head.length() + 1));
      if (found != null) {
        return found;
      }
    }
    for (Node specifier : imports.specifiers()) {
      String text = specifier.text();
      if (ambient.isNodeModule(text)) {
        continue;
      }
      Entity module = names.modules.of(specifier);
      Entity found =
          exportedBy(
              module,
              text.equalsIgnoreCase(head) && !head.equals(name)
                  ? name.substring(head.length() + 1)
                  : name);
      // Mongoose exports the class of its ids under `Types`, and something else under the bare
      // name.
      found =
          Optional.ofNullable(exportedBy(module, "Types." + name))
              .filter(it -> name.equals("ObjectId"))
              .orElse(found);
      Entity whole =
          found != null ? null : names.aliases.imported(module, "default", Entity.Meaning.TYPE);
      if (found != null || (whole != null && whole.name.equals(name))) {
        return found != null ? found : whole;
      }
    }
    return null;
  }

  private @Nullable Entity inNode(String name) {
    for (String module : NODE_MODULES) {
      if (ambient.mentionsClass(module, name)) {
        Entity found = exportedBy(names.modules.declared(module), name);
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  private @Nullable Entity exportedBy(@Nullable Entity module, String name) {
    return module == null ? null : names.below(module, name, Entity.Meaning.TYPE);
  }
}
