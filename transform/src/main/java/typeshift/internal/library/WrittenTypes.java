package typeshift.internal.library;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.Resolution;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** The library: hands each question to the part that answers it. */
final class WrittenTypes implements Library {
  private static final Pattern ONE_NAME =
      Pattern.compile("[?!]?([A-Z][A-Za-z\\d]{2,})(?:\\s*\\|\\s*(?:null|undefined))*");

  private final Program program;
  private final DeclarationScopes scopes;
  private final DeclarationFiles sources;
  private final DocFinder comments;
  private final Holes holes;
  private final NameResolver names;
  private final Sidecars sidecars;
  private final TypeReader types;
  private final Docs docs;
  private final Annotations annotations;
  private final ProjectNames projectNames;
  private final KnownTypes known;
  private final ClassSketches sketches;
  private final Implied implied = new Implied();
  private final Map<String, Optional<Type>> globalValues = new HashMap<>();
  private final Map<Node, Optional<Type>> modules = new HashMap<>();
  private final Map<Path, Optional<Type>> json = new HashMap<>();
  private final Map<Unit, List<Declaration>> docTypes = new HashMap<>();

  /** Each part is given those above it. Three questions go the other way, through this class. */
  WrittenTypes(Program program, @Nullable Path contract) {
    this.program = program;
    scopes = new DeclarationScopes(program);
    sources = new DeclarationFiles(program);
    ProjectImports imports = new ProjectImports(program);
    Ambient ambient = new Ambient(scopes, sources, imports);
    ambient.load();
    comments = new DocFinder(scopes);
    ProjectClasses classes = new ProjectClasses(scopes, comments);
    holes = new Holes(scopes);
    names = new NameResolver(scopes, sources, ambient, classes, this::commentNames);
    sidecars =
        new Sidecars(scopes, classes, names, contract == null ? null : sources.file(contract));
    Homes homes = new Homes(scopes, imports, names, sidecars, this::declarationOf);
    types = new TypeReader(scopes, classes, holes, names, sidecars, homes, this::codeTypes);
    SidecarTypes sidecarTypes = new SidecarTypes(sidecars, types);
    docs = new Docs(scopes, imports, ambient, comments, classes, holes, names, types, sidecarTypes);
    annotations = new Annotations(comments, classes, types, sidecarTypes, docs);
    known = new KnownTypes(scopes, imports, ambient, names, types);
    sketches = new ClassSketches(annotations);
    projectNames = new ProjectNames(scopes, imports, names, types, annotations);
  }

  private CommentNames commentNames() {
    return docs;
  }

  private Declaration declarationOf(Entity entity) {
    return types.declarations.of(entity);
  }

  private CodeTypes codeTypes() {
    return annotations;
  }

  @Override
  public @Nullable Type globalValue(String name) {
    Supplier<Optional<Type>> find =
        () ->
            name.equals("undefined")
                ? Optional.of(Type.Primitive.UNDEFINED)
                : Optional.ofNullable(names.below(names.global, name, Entity.Meaning.VALUE))
                    .map(types.values::of);
    return Caches.remember(globalValues, name, find).orElse(null);
  }

  @Override
  public @Nullable Declaration globalType(String name) {
    return types.declarations.globalType(name);
  }

  @Override
  public @Nullable Declaration exportedType(String specifier, String name) {
    Entity module = names.modules.of(specifier);
    Entity found = module == null ? null : names.below(module, name, Entity.Meaning.TYPE);
    return found == null ? null : types.declarations.of(found);
  }

  @Override
  public @Nullable Type module(Node specifier) {
    return Caches.remember(modules, specifier, () -> findModule(specifier)).orElse(null);
  }

  private Optional<Type> findModule(Node specifier) {
    if (program.resolve(specifier) instanceof Resolution.Json file) {
      return Caches.remember(json, file.path(), () -> readJson(file.path()));
    }
    Entity module = names.modules.of(specifier);
    if (module == null || (module.has(Kind.PROGRAM) && scopes.isCode(module.nodes.get(0)))) {
      return Optional.empty();
    }
    Node first = module.nodes.get(0);
    if (first.is(Kind.NAMESPACE) && first.find(Role.BODY) == null) {
      return Optional.of(Type.Primitive.ANY);
    }
    return Optional.ofNullable(names.aliases.resolve(module, Entity.Meaning.VALUE))
        .map(types.values::of);
  }

  @Override
  public @Nullable Type platformModule(String name) {
    Entity module = names.modules.declared(name);
    Entity value = module == null ? null : names.aliases.resolve(module, Entity.Meaning.VALUE);
    return value == null ? null : types.values.of(value);
  }

  private Optional<Type> readJson(Path path) {
    return Optional.ofNullable(sources.text(path))
        .map(text -> DeclarationFiles.parse(path, "(" + text + "\n)", Dialect.TYPESCRIPT))
        .map(file -> file.root().children().get(0).find(Role.VALUE))
        .map(LiteralTypes::widened);
  }

  @Override
  public InferredDeclaration classOf(Node classOrFunction) {
    return types.declarations.ofClass(classOrFunction);
  }

  @Override
  public @Nullable Type written(Node node) {
    Type written = annotations.written(node);
    Type implication = implied.types().get(node);
    return implication == null ? written : annotations.better(written, implication);
  }

  @Override
  public boolean isWrittenAny(Node parameter) {
    DocTag tag = annotations.parameters.tagOf(parameter);
    return tag != null && tag.type().equals("any");
  }

  @Override
  public boolean isWrittenOptional(Node parameter) {
    return annotations.parameters.isOptional(parameter);
  }

  @Override
  public @Nullable DeclaredEffect writtenEffect(Node parameter) {
    return annotations.parameters.effect(parameter);
  }

  @Override
  public String undeclaredName(Node node) {
    boolean isParameter = node.is(Kind.PARAMETER);
    if ((isParameter ? written(node) : writtenResult(node)) != Type.Primitive.ANY) {
      return "";
    }
    DocTag tag =
        isParameter ? annotations.parameters.tagOf(node) : comments.of(node).find("returns");
    Matcher name = ONE_NAME.matcher(tag == null ? "" : tag.type());
    return name.matches() && !name.group(1).matches("Any|Mixed|Unknown") ? name.group(1) : "";
  }

  @Override
  public @Nullable Type writtenResult(Node function) {
    return annotations.result(function);
  }

  @Override
  public @Nullable Type writtenThis(Node function) {
    Type written = annotations.thisType(function);
    return written != null ? written : implied.receivers().get(function);
  }

  @Override
  public List<Type.Variable> writtenTypeParameters(Node functionOrClass) {
    return annotations.typeParameters(functionOrClass);
  }

  @Override
  public @Nullable Type writtenBase(Node classOrFunction) {
    Type base = implied.bases().get(classOrFunction);
    return base != null ? base : annotations.base(classOrFunction);
  }

  @Override
  public List<Signature> writtenOverloads(Node function) {
    return annotations.overloads(function);
  }

  @Override
  public List<Declaration> docTypes(Unit unit) {
    return Caches.remember(docTypes, unit, () -> docs.in(unit.syntax()).declarations());
  }

  @Override
  public @Nullable Type satisfied(Node node) {
    return annotations.satisfied(node);
  }

  @Override
  public boolean isChecked(Node node) {
    return docs.isChecked(docs.place(node));
  }

  @Override
  public boolean hasTag(Node node, String tag) {
    return comments.of(node).has(tag.equals("class") ? "constructor" : tag);
  }

  @Override
  public List<Type> typesWithMembers(Set<String> names, Unit user) {
    return known.withMembers(names, user);
  }

  @Override
  public @Nullable Declaration functionWithType(Type type) {
    return types.values.functionWithType(type);
  }

  @Override
  public Implied implied() {
    return implied;
  }

  @Override
  public ProjectNames names() {
    return projectNames;
  }

  @Override
  public DecidedTypes decided() {
    return annotations.decided;
  }

  @Override
  public Holes holes() {
    return holes;
  }

  @Override
  public boolean isHidden(Unit unit) {
    return sidecars.hiding(unit.root()) != null;
  }

  @Override
  public boolean sketch(Declaration generic) {
    return sketches.sketch(generic);
  }

  @Override
  public Algebra algebra() {
    return types.algebra;
  }

  @Override
  public String description(Declaration type, String member) {
    if (type instanceof DocDeclaration documented) {
      return documented.description(member);
    }
    Node at = type.home() instanceof Declaration.Home.Invented home ? home.firstUse() : null;
    Node parameter = at != null && at.role() == Role.TARGET ? at.parent() : at;
    DocTag tag =
        parameter != null && parameter.is(Kind.PARAMETER)
            ? annotations.parameters.tagOf(parameter)
            : null;
    return parameter == null || tag == null
        ? ""
        : DocComment.description(
            comments.of(parameter.parent().parent()).tags, tag.subject() + "." + member);
  }

  @Override
  public @Nullable Type exportsOf(Path declarationFile) {
    SourceFile file = sources.file(declarationFile);
    Entity value =
        file == null
            ? null
            : names.aliases.resolve(names.modules.ofFile(file), Entity.Meaning.VALUE);
    return value == null ? null : types.values.of(value);
  }
}
