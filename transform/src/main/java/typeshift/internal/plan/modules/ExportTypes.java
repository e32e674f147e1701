package typeshift.internal.plan.modules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Sheet;
import typeshift.internal.plan.runtime.ReservedWords;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Declares {@code module} and {@code exports} in a file that keeps using them. */
final class ExportTypes {
  /** A member of a namespace, declared under a local name where its own cannot be used. */
  public record Static(String name, String local, String type) {}

  private final CommonExports form;
  private final ExportUses uses;
  private final Draft draft;
  private final Unit unit;

  private ExportTypes(CommonExports form, Draft draft) {
    this.form = form;
    this.uses = form.uses();
    this.draft = draft;
    this.unit = draft.unit();
  }

  static void declare(CommonExports form, Draft draft) {
    ExportTypes types = new ExportTypes(form, draft);

    types.declareWrapper();
    if (form.declaresType()) {
      types.declareVariables();
      types.declareStatics();
    }
  }

  /** The top-level {@code this} is only Node's own variable, which Babel does not know. */
  static void nameThis(CommonExports form, Draft draft) {
    Unit unit = form.unit();
    boolean withBabel =
        Emit.mayUseBabel(form.system()) && !SyntaxQuestions.isTypeScript(unit.root());
    for (Node use : draft.nodes(Kind.THIS)) {
      if (!unit.isExportsAsThis(use) && !(withBabel && Unit.isTopLevelThis(use))) {
        continue;
      }
      if (unit.isExportsAsThis(use) || holdsFirstObject(form.uses(), use, unit)) {
        draft.add(
            Edits.replace(use, "exports")
                .as(Edit.Purpose.MODULE_FORM)
                .atRunTime("tsc and Babel take the top-level `this` for undefined"));
      } else {
        draft.report(
            Message.warning(
                    "emit-differs", Place.of(use), "Babel makes a module's `this` undefined")
                .withHelp("keep the first value of `exports` in a variable, and use that"));
      }
    }
  }

  private static boolean holdsFirstObject(ExportUses uses, Node at, Unit unit) {
    return unit.bindings().lookup("exports", at) == null
        && uses.exports.stream()
            .filter(Targets::isAssigned)
            .allMatch(write -> SyntaxQuestions.topStatement(write).end() > at.start());
  }

  private void declareWrapper() {
    List<Node> defines = unit.bindings().globals().getOrDefault("define", List.of());
    Node probe = uses.probe;
    if (probe == null || !uses.isUniversal()) {
      return;
    }
    if (!defines.isEmpty() && draft.facts().library().globalValue("define") == null) {
      draft.add(CommonExports.typeOnly(above(defines.get(0), "\n" + Texts.of("declareDefine"))));
    }
    String text = "tsc ends this file with `module.exports = …`, so it then loads only as CommonJS";
    draft.report(
        Message.warning("umd-commonjs-only", Place.of(SyntaxQuestions.topStatement(probe)), text)
            .withHelp("build the browser's file with a bundler, or keep this one with --exclude"));
  }

  private static Edit above(Node use, String lines) {
    return Edits.above(SyntaxQuestions.topStatement(use), lines);
  }

  private void declareVariables() {
    Type type = wholeType();
    Node first = uses.first();
    boolean withExports =
        !uses.exports.isEmpty()
            && (uses.wholes.isEmpty() || uses.assignsExports() || uses.probe != null);
    boolean withModule =
        !uses.wholes.isEmpty() || !uses.moduleExports.isEmpty() || !uses.endsInStep();
    boolean needsRest =
        !uses.module.isEmpty() && draft.facts().library().globalType("NodeJS.Module") != null;
    draft.write(
        sheet -> {
          String text = sheet.writerAt(SyntaxQuestions.topStatement(first)).text(type, "exports");
          List<String> lines = new ArrayList<>();
          if (withExports) {
            lines.add(Texts.of("declareExports", uses.assignsExports() ? "let" : "const", text));
          }
          if (withModule) {
            boolean refers = withExports && !Texts.isIdentifier(text) && !text.startsWith("typeof");
            lines.add(
                Texts.of(
                    "declareModule", refers ? Texts.of("typeOf", "exports") : text, needsRest));
          }
          sheet.add(CommonExports.typeOnly(above(first, "\n" + String.join("\n", lines))));
        });
    castWhole(type);
  }

  /** A value that gains members after it is assigned does not have their type yet. */
  private void castWhole(Type type) {
    if (uses.added.isEmpty() || form.exportsByName() || Kinds.saysNothing(type)) {
      return;
    }
    for (ExportUses.Whole whole : uses.wholes) {
      if (!whole.value().is(Kind.NEW) || !draft.view().seen(whole.value()).type().equals(type)) {
        draft.cast(whole.value(), type);
      }
    }
  }

  private Type wholeType() {
    Symbol name = form.exportedName();
    ExportUses.Whole sole = uses.sole();
    boolean isValue = sole != null && sole.value().is(Kind.IDENTIFIER);
    if (name != null && isValue) {
      Type own = new Type.Opaque(Texts.of("typeOf", name.name()));
      return form.exportsByName()
          ? own
          : new Type.Intersection(List.of(valueOf(name), shape(addedProperties(), Members.NONE)));
    }
    if (!uses.aliasedValues().isEmpty()) {
      return Types.union(uses.aliasedValues().stream().map(draft.solution()::typeAt).toList());
    }
    Type found = draft.solution().exportsOf(unit);
    if (!uses.wholes.isEmpty()) {
      return found;
    }
    Members known =
        Kinds.saysNothing(found) ? Members.NONE : draft.facts().algebra().members(found);
    Map<String, Property> properties = new LinkedHashMap<>();
    known.properties().forEach(property -> properties.put(property.name(), property));
    addedProperties().forEach(property -> properties.put(property.name(), property));
    return shape(List.copyOf(properties.values()), known);
  }

  /** As a declaration, so that a repair can change one member. */
  private Type shape(List<Property> properties, Members rest) {
    InferredDeclaration shape =
        new InferredDeclaration(
            stem() + "Exports",
            Declaration.Form.INTERFACE,
            new Declaration.Home.Invented(uses.first()));
    shape.define(
        List.of(),
        new Type.Structure(new Members(properties, List.of(), List.of(), rest.indexes())));
    return new Type.Named(shape, List.of());
  }

  private String stem() {
    String stem = FileNames.name(FileNames.withExtension(unit.path(), ""));
    return stem.equals("index") ? "" : stem + "-";
  }

  private List<Property> addedProperties() {
    List<Property> properties = new ArrayList<>();
    uses.added.forEach((key, values) -> properties.add(property(key, values)));
    return properties;
  }

  /** A name's own type is exact, with its overloads and statics, whatever repairs do to it. */
  private Property property(String key, List<Node> values) {
    Signature restated = values.size() == 1 ? draft.restatedSignature(values.get(0)) : null;
    if (restated != null) {
      return new Property(key, Types.function(restated), false, false, true);
    }
    Type exact = values.size() == 1 ? exactType(values.get(0)) : null;
    if (exact != null) {
      return Property.of(key, exact);
    }
    Type whole = draft.solution().exportsOf(unit);
    Property found = Kinds.saysNothing(whole) ? null : draft.facts().algebra().property(whole, key);
    Type type =
        found != null
            ? found.type()
            : Types.union(
                values.stream().map(it -> Kinds.widened(draft.solution().typeAt(it))).toList());
    boolean isMethod = values.stream().allMatch(SyntaxQuestions::isFunctionValue);
    return new Property(key, type, false, false, isMethod);
  }

  private @Nullable Type exactType(Node value) {
    if (draft.solution().shapes().isReshaped(value)) {
      return null;
    }
    Symbol symbol = form.steadySymbol(value);
    if (symbol != null && !dependsOnExports(symbol)) {
      return valueOf(symbol);
    }
    Node root = value;
    StringBuilder path = new StringBuilder();
    while (root.is(Kind.MEMBER) && !root.has(Flag.OPTIONAL)) {
      path.insert(0, "." + root.text());
      root = root.child(Role.OBJECT);
    }
    Node specifier = Imports.required(root, unit.bindings());
    if (specifier != null && form.system().isTyped(specifier)) {
      return new Type.Opaque(form.system().moduleType(specifier) + path);
    }
    Symbol owner = form.steadySymbol(root);
    return owner != null && form.isRequired(owner)
        ? new Type.Opaque(Texts.of("typeOf", owner.name() + path))
        : null;
  }

  /** Whether tsc would need the type of the exports to infer that of the variable. */
  private boolean dependsOnExports(Symbol symbol) {
    Node declarator = symbol.declaration().parent();
    Node value = declarator.is(Kind.DECLARATOR) ? declarator.find(Role.VALUE) : null;
    return value != null && value.is(Kind.ASSIGNMENT);
  }

  private static Type valueOf(Symbol symbol) {
    return new Type.Opaque(Texts.of("typeOf", symbol.name()));
  }

  /** What reaches an exported function only through the exports, which tsc does not follow. */
  private void declareStatics() {
    Node function = form.exportedDeclaration();
    if (function == null
        || !function.is(Kind.FUNCTION_DECLARATION)
        || draft.solution().classOf(function) != null) {
      return;
    }
    Symbol name = Objects.requireNonNull(form.exportedName());
    // The rule for a function's own properties declares those that the solver found.
    Set<String> direct = new HashSet<>();
    draft.solution().staticsOf(function).stream()
        .map(Property::name)
        .filter(key -> !ReservedWords.isKeyword(key))
        .forEach(direct::add);
    for (Node use : name.references()) {
      if (use.role() == Role.OBJECT && Targets.isAssigned(use.parent())) {
        direct.add(ExportUses.keyOf(use.parent()));
      }
    }
    List<Property> statics =
        addedProperties().stream()
            .filter(it -> !direct.contains(it.name()) && Texts.isIdentifier(it.name()))
            .toList();
    if (statics.isEmpty()) {
      return;
    }
    Map<String, String> locals = new HashMap<>();
    for (Property property : statics) {
      // Inside the namespace, a member would hide the top-level name that its type refers to.
      if (ReservedWords.isKeyword(property.name())
          || unit.bindings().lookup(property.name(), unit.root()) != null) {
        locals.put(property.name(), draft.freshName("_" + property.name()));
      }
    }
    draft.write(sheet -> sheet.add(namespace(name.name(), statics, locals, sheet)));
  }

  private Edit namespace(
      String name, List<Property> statics, Map<String, String> locals, Sheet sheet) {
    Node at = SyntaxQuestions.topStatement(uses.first());
    List<Static> plain = new ArrayList<>();
    List<Static> renamed = new ArrayList<>();
    for (Property property : statics) {
      String local = locals.getOrDefault(property.name(), property.name());
      String type = sheet.writerAt(at).text(property.type(), property.name());
      (local.equals(property.name()) ? plain : renamed)
          .add(new Static(property.name(), local, type));
    }
    return CommonExports.typeOnly(above(at, Texts.of("statics", name, plain, renamed) + "\n"));
  }
}
