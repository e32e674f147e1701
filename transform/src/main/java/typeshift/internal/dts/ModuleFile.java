package typeshift.internal.dts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.naming.Augmented;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.print.Printer;
import typeshift.internal.project.FileNames;
import typeshift.internal.solution.Augmentation;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The declaration file of one module, with the shape that its exports have at run time. */
final class ModuleFile {
  /** How the file exports. */
  private enum Form {
    /** By name, as an ES module does, and as a plain object of CommonJS can be described. */
    NAMED,
    /** {@code export =} of a function or a class, with a namespace. */
    CALLABLE,
    /** {@code export =} of a constant, whose namespace can hold only types. */
    CONSTANT
  }

  private final Unit unit;
  private final DeclarationLayout layout;
  private final DeclarationNames scope;
  private final TypeDeclarer types;
  private final ValueDeclarer values;
  private final NamedExports named;
  private final Type exported;
  private final Form form;
  private final SlotSources sources = new SlotSources();
  private final List<String> typeBlocks = new ArrayList<>();
  private final List<String> valueBlocks = new ArrayList<>();
  private final List<String> namespace = new ArrayList<>();

  /** The names under which other files can import a value. */
  private final Set<String> valueNames = new HashSet<>();

  private final Set<String> typeNames = new TreeSet<>();
  private String root = "";

  ModuleFile(Unit unit, DeclarationLayout layout) {
    this.unit = unit;
    this.layout = layout;
    scope = new DeclarationNames(this, layout);
    types = new TypeDeclarer(this, layout);
    values = new ValueDeclarer(this, layout);
    named = new NamedExports(this, layout, values);
    exported = asOneModule(layout.facts().solution().exportsOf(unit));
    form = formOf();
  }

  private Form formOf() {
    if (unit.hasModuleSyntax()) {
      return Form.NAMED;
    }
    if (ValueDeclarer.classIn(exported) != null || values.asFunction(exported) != null) {
      return Form.CALLABLE;
    }
    Members members = layout.facts().algebra().members(exported);
    List<String> keys = members.properties().stream().map(Property::name).toList();
    boolean isPlain =
        ValueDeclarer.isSpelledOut(exported)
            && members.calls().isEmpty()
            && members.constructs().isEmpty()
            && ValueDeclarer.fitsNamespace(members)
            && (!keys.contains("default") || keys.contains("__esModule"));
    return isPlain ? Form.NAMED : Form.CONSTANT;
  }

  Unit unit() {
    return unit;
  }

  SlotSources sources() {
    return sources;
  }

  DeclarationNames scope() {
    return scope;
  }

  /** Where the file would lie beside its source. */
  Path path() {
    return FileNames.declarationsOf(unit.path());
  }

  String specifierOf(ModuleFile other) {
    String relative = FileNames.relative(FileNames.folder(unit.path()), other.unit.path());
    return relative.startsWith("../") ? relative : "./" + relative;
  }

  /** The shape of a plain object of exports, for which the module itself can stand. */
  @Nullable Type exportedShape() {
    boolean isEmpty = layout.facts().algebra().members(exported).properties().isEmpty();
    return form == Form.NAMED && !isEmpty ? exported : null;
  }

  /** The name under which the file exports a class at run time; empty if it is the export. */
  @Nullable String exportNameOf(Declaration declaration) {
    if (form != Form.NAMED) {
      return declaration.equals(ValueDeclarer.classIn(exported)) ? "" : null;
    }
    return layout.facts().algebra().members(exported).properties().stream()
        .filter(it -> declaration.equals(ValueDeclarer.classIn(it.type())))
        .map(Property::name)
        .filter(name -> !DocComments.isPrivate(layout.origins().ofExport(unit, name)))
        .findFirst()
        .orElse(null);
  }

  /** A namespace that exports a class is a value, and could not merge with a constant. */
  boolean canDeclareClasses() {
    return form != Form.CONSTANT;
  }

  /** Remembers that a namespace exports a class under the key. */
  void noteMember(String owner, String key) {
    if (owner.equals(root)) {
      valueNames.add(key);
    }
  }

  void declareExports() {
    if (form == Form.NAMED) {
      named.declare(exported);
      valueNames.addAll(named.names());
      valueBlocks.addAll(named.blocks());
    } else {
      declareAssigned();
    }
    for (Augmentation augmentation : layout.facts().solution().augmentations()) {
      List<Property> added = augmentation.properties().stream().filter(this::isPublished).toList();
      Unit user = layout.facts().program().unitOf(augmentation.firstUse());
      if (user.equals(unit)
          && !added.isEmpty()
          && augmentation.target() != null
          && !layout.isLoosened(this, "")) {
        Augmented.of(augmentation.target(), added, layout.writerFor(this), false)
            .forEach(text -> valueBlocks.add(Printer.print(text)));
      }
    }
  }

  private void declareAssigned() {
    Node origin = layout.origins().ofExport(unit, "");
    Function<String, @Nullable Node> members = key -> layout.origins().ofExport(unit, key);
    Declaration held = ValueDeclarer.classIn(exported);
    Members function = values.asFunction(layout.origins().restated(exported, origin));
    if (held != null && layout.homeOf(held, this).equals(this)) {
      root = scope.own(held);
      reserve(Bodies.staticSide(held, Choices.NONE));
      List<Property> classes =
          Bodies.staticSide(held, Choices.NONE).properties().stream()
              .filter(it -> ValueDeclarer.classIn(it.type()) != null)
              .toList();
      namespace.addAll(values.properties(root, classes, members));
      return;
    }
    root = held != null ? scope.type(held) : scope.fresh(scope.suggestionFor(origin));
    if (held != null) {
      return;
    }
    sources.note(root, origin);
    if (function != null) {
      reserve(function);
      valueBlocks.add(
          String.join("\n", values.function(List.of("declare"), root, function.calls(), Set.of())));
      namespace.addAll(values.properties(root, function.properties(), members));
    } else {
      Type type = layout.isLoosened(this, root) ? Type.Primitive.ANY : exported;
      valueBlocks.add(values.variable(List.of("declare", "const"), root, type, Set.of()));
    }
  }

  /** Declares the types that have been named so far. False if there were none. */
  boolean declarePending() {
    boolean grew = false;
    for (Declaration next = scope.nextPending(); next != null; next = scope.nextPending()) {
      grew = true;
      String name = scope.own(next);
      boolean isClass = next.form() == Declaration.Form.CLASS && canDeclareClasses();
      boolean isDirect = form == Form.NAMED && (!isClass || named.isOwnClass(name));
      if (!isDirect && !valueNames.contains(name) && !name.equals(root)) {
        typeNames.add(name);
      }
      List<String> modifiers = isDirect ? List.of("export") : List.of();
      typeBlocks.add(
          types.declare(next, name, modifiers, name.equals(root) ? valueNames : Set.of()).stream()
              .map(Printer::print)
              .collect(Collectors.joining("\n")));
    }
    return grew;
  }

  /** The whole file, without doc comments. */
  String text() {
    List<String> last = new ArrayList<>(named.forwarded());
    List<String> blocks =
        new ArrayList<>(List.of(DeclarationTexts.HEADER, String.join("\n", scope.imports())));
    blocks.addAll(typeBlocks);
    blocks.addAll(valueBlocks);
    List<String> typeExports =
        typeNames.isEmpty() ? List.of() : List.of(DeclarationTexts.exportList(typeNames, true));
    if (form == Form.NAMED) {
      last.addAll(typeExports);
      // Without a list, a declaration file exports all that it declares.
      if (!named.items().isEmpty() || (last.isEmpty() && valueNames.isEmpty())) {
        last.add(DeclarationTexts.exportList(named.items(), false));
      }
    } else {
      List<String> inner = Stream.concat(namespace.stream(), typeExports.stream()).toList();
      blocks.add(
          inner.isEmpty() ? "" : DeclarationTexts.namespace("declare namespace " + root, inner));
      last.add(DeclarationTexts.exportAssignment(root));
    }
    String global = Umd.globalName(unit);
    if (global != null) {
      last.add(DeclarationTexts.exportAsNamespace(global));
    }
    blocks.add(String.join("\n", last));
    return blocks.stream()
        .filter(it -> !it.isEmpty())
        .collect(Collectors.joining("\n\n", "", "\n"));
  }

  /** What the project only reads of another's object is for its owner to declare. */
  private boolean isPublished(Property added) {
    return !DocComments.isPrivateName(added.name())
        && layout.facts().program().units().stream()
            .filter(Unit::isMigrated)
            .flatMap(it -> it.syntax().nodes().stream())
            .anyMatch(
                it ->
                    it.text().equals(added.name())
                        && (it.is(Kind.MEMBER)
                            ? Targets.isAssigned(it)
                            : it.is(Kind.STRING) && it.role() == Role.ARGUMENT));
  }

  /** Whether it exports what it requires: {@code module.exports = require("./a")}. */
  boolean onlyPassesOn() {
    Node origin = unit.hasModuleSyntax() ? null : layout.origins().ofExport(unit, "");
    Node value = origin == null ? null : origin.find(Role.VALUE);
    return value != null && layout.facts().isRequire(value);
  }

  /** The name of the function that the file exports, if the type is that of this function. */
  @Nullable String rootOfType(Type type) {
    return form == Form.CALLABLE
            && !root.isEmpty()
            && exported instanceof Type.Named
            && type.equals(exported)
        ? root
        : null;
  }

  /**
   * Where a file picks one of several builds of itself, the fullest stands for all. What another
   * lacks may be undefined.
   */
  private Type asOneModule(Type type) {
    if (!(type instanceof Type.Union union)
        || !union.members().stream().allMatch(ValueDeclarer::isSpelledOut)) {
      return type;
    }
    List<Members> builds = union.members().stream().map(layout.facts().algebra()::members).toList();
    Members fullest =
        Collections.max(builds, Comparator.comparingInt(it -> it.properties().size()));
    List<Property> properties =
        fullest.properties().stream()
            .map(
                it ->
                    builds.stream().allMatch(build -> build.named(it.name()) != null)
                        ? it
                        : Property.of(it.name(), Kinds.orUndefined(it.type())))
            .toList();
    boolean areAlike =
        builds.stream()
            .allMatch(
                it ->
                    it.calls().isEmpty()
                        && it.constructs().isEmpty()
                        && it.properties().stream()
                            .allMatch(member -> fullest.named(member.name()) != null));
    return areAlike ? Types.object(properties) : type;
  }

  /**
   * The namespace exports the file's types, and cannot export one under the name of a value's
   * member.
   */
  private void reserve(Members members) {
    members.properties().stream()
        .filter(
            it ->
                ValueDeclarer.classIn(it.type()) == null
                    && Character.isUpperCase(it.name().isEmpty() ? ' ' : it.name().charAt(0))
                    && layout.moduleThatIs(it.type()) == null)
        .forEach(it -> scope.fresh(it.name()));
  }
}
