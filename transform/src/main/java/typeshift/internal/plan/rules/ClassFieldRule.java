package typeshift.internal.plan.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.draft.Sheet;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.naming.TypeWriter;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.plan.view.Visibility;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.MemberText;
import typeshift.internal.print.Printer;
import typeshift.internal.project.PackageJson;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Declares the fields that a class only assigns, its type parameters, and its base's arguments. */
public final class ClassFieldRule implements Rule {
  private static final String ACCESSOR = "get ";
  private static final String REFUSES_DECLARE =
      "react-scripts|@babel/plugin-\\w+-(class-properties|private-methods|decorators)";

  /**
   * What decides how the fields of one class are declared.
   *
   * @param own with {@code statics}, the members that the class declares itself
   * @param overridden the members of its subclasses
   * @param leftToHeirs the methods that may be {@code abstract}
   * @param ordinary the fields that need no {@code declare}, in their order
   * @param mergesAll whether the project's compiler refuses {@code declare}
   */
  private record Fields(
      Set<String> own,
      Set<String> statics,
      Set<String> overridden,
      Set<String> leftToHeirs,
      List<String> ordinary,
      Function<String, List<String>> modifiers,
      boolean mergesAll) {}

  private @Nullable OrdinaryFields ordinaryFields;
  private @Nullable AbstractClasses abstractClasses;
  private @Nullable Map<Declaration, Set<String>> methodsOfHeirs;
  private @Nullable Boolean refusesDeclare;

  @Override
  public void apply(Draft draft) {
    for (Kind kind : List.of(Kind.CLASS_DECLARATION, Kind.CLASS_EXPRESSION)) {
      for (Node node : draft.nodes(kind)) {
        Declaration declaration = draft.solution().classOf(node);
        if (declaration != null && !node.has(Flag.DECLARE)) {
          header(node, declaration, draft);
          Set<String> own = declaredNames(node, false);
          own.addAll(mergedNames(node, declaration, draft));
          own.addAll(leftOut(node, declaration, draft));
          Set<String> statics = declaredNames(node, true);
          Set<String> overridden = methodsOfHeirs(draft).getOrDefault(declaration, Set.of());
          Map<String, List<String>> tagged = DocChecks.ofAssignedFields(node, draft);
          Visibility visibility = draft.view().docModifiers().visibility();
          Fields fields =
              new Fields(
                  own,
                  statics,
                  overridden,
                  overridden.isEmpty()
                      ? Set.of()
                      : abstractClasses(draft).methodsLeftBy(node, declaration),
                  ordinaryFields(draft).of(node, declaration, own, overridden),
                  name -> tagged.getOrDefault(name, visibility.of(node, name)),
                  refusesDeclare(draft));
          draft.write(sheet -> write(node, declaration, fields, sheet));
        }
      }
    }
  }

  private AbstractClasses abstractClasses(Draft draft) {
    if (abstractClasses == null) {
      abstractClasses = new AbstractClasses(draft.facts());
    }
    return abstractClasses;
  }

  private OrdinaryFields ordinaryFields(Draft draft) {
    if (ordinaryFields == null) {
      ordinaryFields = new OrdinaryFields(draft.facts());
    }
    return ordinaryFields;
  }

  /**
   * The Babel of react-scripts cannot be told to take `declare` fields. Babel's plug-ins for class
   * members run before any preset, and refuse them too.
   */
  private boolean refusesDeclare(Draft draft) {
    if (refusesDeclare == null) {
      PackageJson manifest = PackageJson.in(draft.facts().program().project().root());
      refusesDeclare =
          manifest != null
              && manifest.dependencies().keySet().stream()
                  .anyMatch(it -> it.matches(REFUSES_DECLARE));
    }
    return refusesDeclare;
  }

  private static void header(Node node, Declaration declaration, Draft draft) {
    if (node.find(Role.TYPE_PARAMETERS) == null && !declaration.typeParameters().isEmpty()) {
      draft.choose(new Choice.TypeParameters(node, declaration.typeParameters()));
    }
    if (node.find(Role.EXTENDS) == null
        || node.find(Role.TYPE_ARGUMENTS) != null
        || declaration.bases().isEmpty()) {
      return;
    }
    Type base = declaration.bases().get(0);
    List<Type> arguments =
        base instanceof Type.Named || base instanceof Type.ArrayOf ? Kinds.parts(base) : List.of();
    while (base instanceof Type.Named named
        && !arguments.isEmpty()
        && arguments.get(arguments.size() - 1) == Type.Primitive.UNKNOWN
        && named.declaration().typeParameters().size() >= arguments.size()
        && named.declaration().typeParameters().get(arguments.size() - 1).fallback() != null) {
      arguments = arguments.subList(0, arguments.size() - 1);
    }
    if (!arguments.isEmpty()) {
      draft.annotate(Slot.typeArguments(node), Kinds.tuple(arguments));
    }
  }

  private static Set<String> declaredNames(Node node, boolean isStatic) {
    Set<String> names = new HashSet<>(isStatic ? Set.of("name", "length") : Set.of("constructor"));
    for (Node member : node.child(Role.BODY).children()) {
      String key = member.is(Kind.INDEX_SIGNATURE) ? "[]" : SyntaxQuestions.keyOf(member);
      if (key != null && member.has(Flag.STATIC) == isStatic) {
        names.add(key);
      }
      if (member.is(Kind.CONSTRUCTOR) && !isStatic) {
        member.parameters().stream()
            .filter(
                it ->
                    Stream.of(Flag.PUBLIC, Flag.PROTECTED, Flag.PRIVATE, Flag.READONLY)
                        .anyMatch(it::has))
            .forEach(it -> names.add(it.child(Role.TARGET).text()));
      }
    }
    return names;
  }

  /** In settled code, a class with fields has left out on purpose what only others put on it. */
  private static Set<String> leftOut(Node node, Declaration declaration, Draft draft) {
    Set<String> names = new HashSet<>();
    if (SyntaxQuestions.isTypeScript(node)
        && draft.facts().program().meansAny(node.file().root())
        && node.child(Role.BODY).children().stream().anyMatch(it -> it.is(Kind.FIELD))) {
      Kinds.membersOf(declaration.body()).properties().forEach(it -> names.add(it.name()));
      node.forEach(
          it ->
              names.remove(
                  it.is(Kind.MEMBER)
                          && Targets.isAssigned(it)
                          && it.child(Role.OBJECT).is(Kind.THIS)
                      ? it.text()
                      : ""));
    }
    return names;
  }

  /** An interface of the class's name may declare anything, so such a class gains nothing. */
  private static Set<String> mergedNames(Node node, Declaration declaration, Draft draft) {
    boolean isMerged =
        draft.nodes(Kind.INTERFACE).stream()
            .anyMatch(it -> it.child(Role.NAME).text().equals(SyntaxQuestions.nameOf(node)));
    return Kinds.membersOf(declaration.body()).properties().stream()
        .filter(unused -> isMerged)
        .map(Property::name)
        .collect(Collectors.toSet());
  }

  private static void write(Node node, Declaration declaration, Fields fields, Sheet sheet) {
    Node body = node.child(Role.BODY);
    List<MemberText> members = new ArrayList<>();
    for (Property property : Bodies.staticSide(declaration, sheet.choices()).properties()) {
      if (!fields.statics().contains(property.name()) && !property.name().startsWith("#")) {
        members.add(sheet.writerAt(body).field(property, List.of("declare", "static")));
      }
    }
    TypeWriter writer = sheet.writerAt(body).inside(declaration);
    Members instance = Bodies.instanceSide(declaration, sheet.choices(), writer.algebra());
    Set<String> ordinary = new HashSet<>();
    for (String name : fields.ordinary()) {
      Property property = instance.named(name);
      if (property == null || property.method()) {
        break;
      }
      ordinary.add(name);
      members.add(writer.field(property, fields.modifiers().apply(name)));
    }
    List<Property> methods = new ArrayList<>();
    for (Property property : instance.properties()) {
      if (fields.own().contains(property.name())
          || ordinary.contains(property.name())
          || property.name().startsWith("#")
          || !writer.canName(property.name())) {
        continue;
      }
      boolean isMethod =
          property.method()
              || (fields.overridden().contains(property.name())
                  && !Kinds.onlyCalls(property.type()).isEmpty());
      // An accessor can override the member of an interface, but not a field.
      boolean isAccessed = fields.overridden().contains(ACCESSOR + property.name());
      if (isMethod
          && property.optional()
          && !isAccessed
          && !Kinds.onlyCalls(property.type()).isEmpty()) {
        // Only an optional method may stand in a class without a body.
        Property method = new Property(property.name(), property.type(), true, false, true);
        members.addAll(writer.members(Kinds.membersOf(Types.object(List.of(method))), List.of()));
      } else if ((isMethod || isAccessed || fields.mergesAll())
          && node.is(Kind.CLASS_DECLARATION)
          && node.find(Role.NAME) != null) {
        methods.add(
            new Property(property.name(), property.type(), property.optional(), false, isMethod));
      } else {
        List<String> modifiers = new ArrayList<>(List.of("declare"));
        modifiers.addAll(fields.modifiers().apply(property.name()));
        members.add(writer.field(property, modifiers));
      }
    }
    if (!methods.isEmpty()
        && methods.stream()
            .allMatch(
                it ->
                    it.method()
                        && !Kinds.onlyCalls(it.type()).isEmpty()
                        && fields.leftToHeirs().contains(it.name()))) {
      members.addAll(writer.members(Kinds.membersOf(Types.object(methods)), List.of("abstract")));
      sheet.add(Edits.before(node, "abstract "));
    } else if (!methods.isEmpty()) {
      sheet.add(mergedInterface(node, declaration, methods, writer));
    }
    if (!members.isEmpty()) {
      Edit edit = placed(node, members);
      sheet.add(ordinary.isEmpty() ? edit : edit.atRunTime(Edit.EARLY_FIELDS));
    }
  }

  /** Below the author's fields, which are created first. */
  private static Edit placed(Node node, List<MemberText> members) {
    List<Node> written = node.child(Role.BODY).children();
    String lines =
        members.stream()
            .map(member -> Printer.print(new DeclarationText.ClassMember(member)))
            .collect(Collectors.joining("\n"));
    return written.stream()
        .filter(it -> it.is(Kind.FIELD) && !it.has(Flag.STATIC))
        .reduce((first, second) -> second)
        .map(last -> Edits.below(last, lines).ownedBy(node))
        .orElseGet(() -> Edits.first(node, written.isEmpty() ? lines : lines + "\n"));
  }

  /** A field could not be overridden by a method, so methods without a body go in an interface. */
  private static Edit mergedInterface(
      Node node, Declaration declaration, List<Property> methods, TypeWriter writer) {
    List<String> modifiers =
        switch (node.parent().kind()) {
          case EXPORT_DECLARATION -> List.of("export");
          case EXPORT_DEFAULT -> List.of("export", "default");
          default -> List.of();
        };
    DeclarationText merged =
        new DeclarationText.Interface(
            modifiers,
            SyntaxQuestions.nameOf(node),
            writer.typeParameters(declaration.typeParameters()),
            List.of(),
            writer.members(new Members(methods, List.of(), List.of(), List.of()), List.of()));
    return Edits.above(node, "\n" + Printer.print(merged) + "\n");
  }

  /** For each class of the project, the names of the methods that its subclasses have. */
  private Map<Declaration, Set<String>> methodsOfHeirs(Draft draft) {
    if (methodsOfHeirs == null) {
      Map<Declaration, Set<String>> found = new HashMap<>();
      draft.facts().program().units().stream()
          .filter(Unit::isMigrated)
          .flatMap(
              unit ->
                  Stream.of(Kind.CLASS_DECLARATION, Kind.CLASS_EXPRESSION)
                      .flatMap(kind -> unit.syntax().nodes(kind).stream()))
          .filter(node -> node.find(Role.EXTENDS) != null)
          .forEach(node -> noteMethods(node, draft.solution().classOf(node), found));
      methodsOfHeirs = found;
    }
    return methodsOfHeirs;
  }

  private static void noteMethods(
      Node node, @Nullable Declaration heir, Map<Declaration, Set<String>> found) {
    Set<String> names = declaredNames(node, false);
    node.child(Role.BODY).children().stream()
        .filter(it -> it.has(Flag.GETTER) || it.has(Flag.SETTER))
        .forEach(it -> names.add(ACCESSOR + SyntaxQuestions.keyOf(it)));
    for (Declaration ancestor :
        heir == null ? List.<Declaration>of() : Visibility.ancestorsOf(heir)) {
      found.computeIfAbsent(ancestor, unused -> new HashSet<>()).addAll(names);
    }
  }
}
