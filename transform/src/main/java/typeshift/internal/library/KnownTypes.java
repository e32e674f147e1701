package typeshift.internal.library;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.bind.Unit;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Finds the well-known types that have a set of members. */
final class KnownTypes {
  private static final List<String> STANDARD =
      List.of(
          "RegExp",
          "Date",
          "Error",
          "Promise",
          "Function",
          "Map",
          "Set",
          "Uint8Array",
          "ArrayBuffer",
          "DataView",
          "Iterator",
          "IteratorYieldResult",
          "Generator",
          "AsyncGenerator",
          "WeakRef",
          "RegExpExecArray",
          "PropertyDescriptor");

  /** A name with a module before it is that module's export; any other is a global. */
  private static final List<String> NODE =
      List.of(
          "Buffer",
          "events EventEmitter",
          "stream Readable",
          "stream Writable",
          "stream Duplex",
          "stream Transform",
          "http IncomingMessage",
          "http ServerResponse",
          "net Socket",
          "http ClientRequest",
          "net Server",
          "http Server",
          "NodeJS.ErrnoException",
          "fs Stats",
          "fs Dirent",
          "child_process ChildProcess",
          "NodeJS.Timeout",
          "tty WriteStream",
          "tty ReadStream",
          "net AddressInfo");

  private static final List<String> EVERYWHERE =
      List.of("URL", "URLSearchParams", "AbortSignal", "AbortController", "Headers", "Response");

  private static final List<String> BROWSER =
      List.of(
          "Node",
          "Element",
          "HTMLElement",
          "HTMLInputElement",
          "HTMLSelectElement",
          "HTMLFormElement",
          "HTMLAnchorElement",
          "HTMLImageElement",
          "HTMLCanvasElement",
          "HTMLMediaElement",
          "HTMLVideoElement",
          "Document",
          "Window",
          "Event",
          "MouseEvent",
          "KeyboardEvent",
          "PointerEvent",
          "WheelEvent",
          "TouchEvent",
          "DragEvent",
          "ClipboardEvent",
          "MessageEvent",
          "CustomEvent",
          "DOMRect",
          "CanvasRenderingContext2D",
          "Blob",
          "File",
          "FormData",
          "Storage",
          "XMLHttpRequest",
          "Location");

  /** These also have members with everyday names, such as {@code cancel}, which tell nothing. */
  private static final List<String> BY_COMPOUND_NAME =
      List.of(
          "ReadableStream",
          "WritableStream",
          "ResizeObserverEntry",
          "IntersectionObserverEntry",
          "MutationRecord");

  /** A dependency with more exports than this is too costly to search. */
  private static final int MAX_EXPORTS = 400;

  private final DeclarationScopes scopes;
  private final ProjectImports imports;
  private final Ambient ambient;
  private final NameResolver names;
  private final TypeReader types;
  private final Map<Set<String>, List<Type>> answers = new HashMap<>();
  private final Map<String, List<Type>> ofDependency = new HashMap<>();

  /** By a dependency and the name of a member. */
  private final Map<List<String>, List<Type>> withMember = new HashMap<>();

  KnownTypes(
      DeclarationScopes scopes,
      ProjectImports imports,
      Ambient ambient,
      NameResolver names,
      TypeReader types) {
    this.scopes = scopes;
    this.imports = imports;
    this.ambient = ambient;
    this.names = names;
    this.types = types;
  }

  List<Type> withMembers(Set<String> names, Unit user) {
    List<Type> found =
        new ArrayList<>(Caches.remember(answers, Set.copyOf(names), () -> builtIn(names)));
    List<Node> specifiers = new ArrayList<>(imports.specifiers());
    specifiers.sort(Comparator.comparing(it -> !imports.isImportedBy(it.text(), user)));
    for (Node specifier : specifiers) {
      if (!ambient.isNodeModule(specifier.text())) {
        exportedWith(specifier, names).stream()
            .filter(type -> !found.contains(type))
            .forEach(found::add);
      }
    }
    return List.copyOf(found);
  }

  private List<Type> exportedWith(Node specifier, Set<String> names) {
    List<Type> all = Caches.remember(ofDependency, specifier.text(), () -> exportedBy(specifier));
    String first = names.isEmpty() ? "toString" : names.iterator().next();
    return Caches.remember(
            withMember,
            List.of(specifier.text(), first),
            () -> all.stream().filter(type -> hasAll(type, Set.of(first))).toList())
        .stream()
        .filter(type -> hasAll(type, names))
        .toList();
  }

  private List<Type> builtIn(Set<String> names) {
    List<Type> candidates = new ArrayList<>();
    candidates.add(Type.Primitive.STRING);
    candidates.add(Types.array(Type.Primitive.ANY));
    candidates.add(Type.Primitive.NUMBER);
    STANDARD.forEach(name -> candidates.add(types.declarations.global(name)));
    boolean browser = imports.isForBrowsers();
    for (List<String> group :
        browser ? List.of(BROWSER, EVERYWHERE, NODE) : List.of(NODE, EVERYWHERE)) {
      group.forEach(name -> candidates.add(named(name)));
    }
    if (names.stream().anyMatch(name -> name.matches("[a-z]+[A-Z].*"))) {
      BY_COMPOUND_NAME.forEach(name -> candidates.add(named(name)));
    }
    return candidates.stream().filter(type -> hasAll(type, names)).toList();
  }

  private Type named(String name) {
    int space = name.indexOf(' ');
    if (space < 0) {
      return types.declarations.global(name);
    }
    Entity module = names.modules.declared(name.substring(0, space));
    return module == null ? Type.Primitive.ANY : member(module, name.substring(space + 1));
  }

  private Type member(Entity module, String name) {
    return types.declarations.instance(
        names.exports.member(module, name, Entity.Meaning.TYPE), List.of());
  }

  private List<Type> exportedBy(Node specifier) {
    Entity module = names.modules.of(specifier);
    if (module == null || scopes.isCode(module.nodes.get(0))) {
      return List.of();
    }
    List<Type> found = new ArrayList<>();
    found.add(
        types.declarations.instance(names.aliases.resolve(module, Entity.Meaning.TYPE), List.of()));
    Set<String> exported = names.exports.names(module);
    if (exported.size() <= MAX_EXPORTS) {
      exported.forEach(name -> found.add(member(module, name)));
    }
    found.removeIf(
        type ->
            !(type instanceof Type.Named it && it.declaration().form() != Declaration.Form.ENUM));
    return found;
  }

  private boolean hasAll(Type type, Set<String> names) {
    return type != Type.Primitive.ANY
        && names.stream().allMatch(name -> types.algebra.property(type, name) != null);
  }
}
