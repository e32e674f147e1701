package typeshift.internal.library;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.project.StubFile;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** What the names in the project's code stand for, as far as that is known without inference. */
public final class ProjectNames {
  /** An installed package that has types. */
  public final class Dependency {
    private final Entity module;

    private Dependency(Entity module) {
      this.module = module;
    }

    /**
     * An instance of an exported type, by a name that may have dots; {@code any} if there is none.
     */
    public Type type(String name, Type... arguments) {
      return types.declarations.instance(find(name), List.of(arguments));
    }

    /** The type of an exported value; {@code any} if there is none. */
    public Type value(String name) {
      Entity found = names.below(module, name, Entity.Meaning.VALUE);
      return found == null ? Type.Primitive.ANY : types.values.of(found);
    }

    /** Whether the expression names the exported class. */
    public boolean isNamedBy(Node expression, String name) {
      Entity named = names.aliases.follow(expression, Entity.Meaning.TYPE);
      return named != null && named == find(name);
    }

    private @Nullable Entity find(String name) {
      return names.below(module, name, Entity.Meaning.TYPE);
    }
  }

  private final DeclarationScopes scopes;
  private final ProjectImports imports;
  private final NameResolver names;
  private final TypeReader types;
  private final Annotations annotations;
  private @Nullable MissingImports missingImports;

  ProjectNames(
      DeclarationScopes scopes,
      ProjectImports imports,
      NameResolver names,
      TypeReader types,
      Annotations annotations) {
    this.scopes = scopes;
    this.imports = imports;
    this.names = names;
    this.types = types;
    this.annotations = annotations;
  }

  /** The key of a property, method or field. */
  public static String ofMember(Node member) {
    return MemberReader.nameOf(member);
  }

  /** The name of a class or function, or of what holds it. */
  public static String ofClass(Node classOrFunction) {
    return ProjectClasses.nameOf(classOrFunction);
  }

  /** A type's name from that of a file. */
  public static String ofFile(Path path) {
    return ProjectClasses.afterFile(path);
  }

  public Program program() {
    return scopes.program;
  }

  public Algebra algebra() {
    return types.algebra;
  }

  /** The package as the project's root would import it; null if it has no types. */
  public @Nullable Dependency dependency(String specifier) {
    return dependency(names.modules.of(specifier));
  }

  /** The package as the first file that imports it finds it; null if none does. */
  public @Nullable Dependency imported(String specifier) {
    for (Node it : imports.specifiers()) {
      Entity module = it.text().equals(specifier) ? names.modules.of(it) : null;
      if (module != null) {
        return dependency(module);
      }
    }
    return null;
  }

  private @Nullable Dependency dependency(@Nullable Entity module) {
    return module == null ? null : new Dependency(module);
  }

  public MissingImports missingImports() {
    if (missingImports == null) {
      missingImports =
          new MissingImports(
              this,
              name ->
                  names.below(names.global, name, Entity.Meaning.VALUE) != null
                      || StubFile.isWellKnown(name));
    }
    return missingImports;
  }

  /** The nodes of a kind in all of the project's JavaScript. */
  public List<Node> inJavaScript(Kind kind) {
    return scopes.program.units().stream()
        .filter(unit -> !unit.syntax().dialect().isTypeScript() && isCode(unit.root()))
        .flatMap(unit -> unit.syntax().nodes(kind).stream())
        .toList();
  }

  /** The specifier from which a variable is imported or required; empty for any other node. */
  public String sourceOf(Node name) {
    Symbol symbol = name.is(Kind.IDENTIFIER) ? scopes.program.symbolOf(name) : null;
    if (symbol == null) {
      return "";
    }
    Node holder =
        symbol
            .declaration()
            .enclosing(
                it -> it.is(Kind.IMPORT) || it.is(Kind.DECLARATOR) || it.kind().isFunction());
    Node value = holder.is(Kind.DECLARATOR) ? holder.find(Role.VALUE) : null;
    if (value != null && value.is(Kind.CALL) && value.child(Role.CALLEE).text().equals("require")) {
      return CallSyntax.string(value.find(Role.ARGUMENT));
    }
    return holder.is(Kind.IMPORT) ? holder.child(Role.SOURCE).text() : "";
  }

  /** Whether the node is in a file of the project that runs. */
  public boolean isCode(Node node) {
    return scopes.isCode(node);
  }

  /** An instance of a global type; {@code any} if the libraries in use lack it. */
  public Type global(String name, Type... arguments) {
    return types.declarations.global(name, arguments);
  }

  /** The expression that a name was first given, through variables and imports. */
  public Node firstValue(Node expression) {
    return names.aliases.firstValue(expression);
  }

  /** The instances of the class that an expression names. */
  public Type instancesOf(Node expression) {
    return types.declarations.instance(
        names.aliases.follow(expression, Entity.Meaning.TYPE), List.of());
  }

  public Type instance(Declaration declaration, Type... arguments) {
    return types.declarations.instance(declaration, List.of(arguments));
  }

  /** The type of a constant expression, with its literals kept. */
  public Type exactTypeOf(Node expression) {
    return types.algebra.unfold(types.initializers.of(expression, true));
  }

  /** What a class is written to extend. */
  public @Nullable Type baseOf(Node classOrFunction) {
    return annotations.base(classOrFunction);
  }

  /** A function's signature as far as it is written down. */
  public Signature signatureOf(Node function) {
    return annotations.signature(function);
  }
}
