package typeshift.internal.dts;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.naming.DeclaredClasses;
import typeshift.internal.plan.naming.Definitions;
import typeshift.internal.plan.naming.TypeWriter;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.MemberText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TypeParameterText;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Declares the classes, interfaces and aliases of one file, without their private members. */
final class TypeDeclarer {
  private final ModuleFile module;
  private final DeclarationLayout layout;

  TypeDeclarer(ModuleFile module, DeclarationLayout layout) {
    this.module = module;
    this.layout = layout;
  }

  /** The declarations of one type. The statics named are left to a namespace. */
  List<DeclarationText> declare(
      Declaration declaration, String name, List<String> modifiers, Set<String> elsewhere) {
    String itself = module.rootOfType(new Type.Named(declaration, List.of()));
    if (itself != null) {
      return List.of(
          new DeclarationText.Alias(
              modifiers, name, List.of(), new TypeText.Operator("typeof", TypeText.of(itself))));
    }
    Declaration instances = layout.catalogue().constructedBy(declaration);
    Node origin = layout.originOf(declaration);
    module
        .sources()
        .note(name, origin != null && hasOwnComment(declaration, origin) ? origin : null);
    module.sources().describe(name, layout.facts().library().description(declaration, ""));
    if (instances != null) {
      Members statics = visible(Bodies.staticSide(instances, Choices.NONE), instances, name, true);
      List<MemberText> members = writer().members(statics, List.of());
      return List.of(new DeclarationText.Interface(modifiers, name, List.of(), List.of(), members));
    }
    if (layout.isLoosened(module, name) && declaration.form() != Declaration.Form.CLASS) {
      List<TypeParameterText> variables =
          declaration.typeParameters().stream()
              .map(it -> new TypeParameterText(it.name(), null, TypeText.of("any")))
              .toList();
      return List.of(new DeclarationText.Alias(modifiers, name, variables, TypeText.of("any")));
    }
    Members own =
        visible(
            Bodies.instanceSide(declaration, Choices.NONE, layout.facts().algebra()),
            declaration,
            name,
            false);
    if (!layout.isLoosened(module, name + ".on") && !layout.isLoosened(module, name + ".once")) {
      own =
          keeping(
              own,
              Stream.concat(
                      own.properties().stream(),
                      layout.events().listeningMethods(declaration).stream())
                  .toList());
    }
    if (declaration.form() != Declaration.Form.CLASS || !module.canDeclareClasses()) {
      DeclarationText text = Definitions.of(declaration, name, own, writer()).apply(modifiers);
      if (text instanceof DeclarationText.Interface shape && !layout.catalogue().isSettled()) {
        layout
            .catalogue()
            .measure(declaration, Printer.width(new TypeText.ObjectType(shape.members(), false)));
      }
      return List.of(withAccessors(text, declaration));
    }
    if (origin != null && origin.kind().isClass()) {
      module
          .sources()
          .note(name + ".constructor", layout.origins().ofMember(origin, "constructor", false));
    }
    Members statics =
        visible(Bodies.staticSide(declaration, Choices.NONE), declaration, name, true);
    Members kept =
        keeping(
            statics,
            statics.properties().stream().filter(it -> !elsewhere.contains(it.name())).toList());
    boolean clashes = hidesStaticOfBase(declaration, statics);
    kept =
        new Members(
            kept.properties(),
            List.of(),
            clashes ? statics.constructs() : constructors(declaration, name, statics),
            kept.indexes());
    List<DeclarationText> texts =
        new ArrayList<>(plainCalls(declaration, name, modifiers, statics));
    Declaration shown = layout.isLoosened(module, name) ? withoutBases(declaration) : declaration;
    DeclaredClasses.of(shown, name, modifiers, own, kept, this::writer).stream()
        .flatMap(it -> clashes ? withBaseAsInterface(it) : Stream.of(it))
        .forEach(it -> texts.add(withAccessors(it, declaration)));
    return texts;
  }

  private static boolean hasOwnComment(Declaration declaration, Node origin) {
    return declaration.home() instanceof Declaration.Home.Code && !origin.is(Kind.PROGRAM);
  }

  private TypeWriter writer() {
    return layout.writerFor(module);
  }

  /** A constructor that works without {@code new} is a function too. */
  private List<DeclarationText> plainCalls(
      Declaration declaration, String name, List<String> modifiers, Members statics) {
    List<String> declared = Stream.concat(modifiers.stream(), Stream.of("declare")).toList();
    return statics.calls().stream()
        .filter(it -> !Kinds.isNullish(it.result()) && !layout.isLoosened(module, name))
        .map(
            it ->
                new Signature(
                    Stream.concat(
                            declaration.typeParameters().stream(), it.typeParameters().stream())
                        .distinct()
                        .toList(),
                    null,
                    it.parameters(),
                    it.result()))
        .<DeclarationText>map(
            it -> new DeclarationText.DeclaredFunction(declared, name, writer().header(it, name)))
        .toList();
  }

  private static Declaration withoutBases(Declaration declaration) {
    InferredDeclaration bare =
        new InferredDeclaration(declaration.name(), declaration.form(), declaration.home());
    bare.parameterize(declaration.typeParameters());
    return bare;
  }

  private Members visible(Members members, Declaration owner, String name, boolean isStatic) {
    Node origin = layout.originOf(owner);
    boolean isClass = owner.form() == Declaration.Form.CLASS;
    List<Property> properties = new ArrayList<>();
    for (Property property : members.properties()) {
      String key = property.name();
      Node definition =
          origin == null ? null : layout.origins().ofMember(origin, key, isStatic || !isClass);
      if (isPublic(key, isClass, origin) && !DocComments.isPrivate(definition)) {
        module.sources().note(name + "." + key, definition);
        module
            .sources()
            .describe(name + "." + key, layout.facts().library().description(owner, key));
        properties.add(
            layout.isLoosened(module, name + "." + key)
                ? Property.of(key, Type.Primitive.ANY)
                : restated(property, definition));
      }
    }
    return ForCallers.members(keeping(members, properties));
  }

  /** A symbol of the project's own is as private as its name, which no caller can write. */
  private static boolean isPublic(String key, boolean isInClass, @Nullable Node origin) {
    return !key.startsWith("#")
        && !(key.startsWith("[") && !key.startsWith("[Symbol."))
        && !(isInClass && key.equals("constructor"))
        && !(DocComments.isPrivateName(key) && (isInClass || hasMethods(origin)));
  }

  private static Members keeping(Members members, List<Property> properties) {
    return new Members(properties, members.calls(), members.constructs(), members.indexes());
  }

  /** Only a method: a property may come to hold another function than its first. */
  private Property restated(Property property, @Nullable Node definition) {
    Type type =
        property.method()
            ? layout.origins().restated(property.type(), definition)
            : property.type();
    return new Property(
        property.name(), type, property.optional(), property.readonly(), property.method());
  }

  /**
   * Whether it is a literal that serves as an instance does. In mere data, {@code _id} is a name
   * like any.
   */
  static boolean hasMethods(@Nullable Node literal) {
    return literal != null
        && literal.is(Kind.OBJECT)
        && literal.children().stream()
            .anyMatch(
                it ->
                    it.is(Kind.METHOD)
                        || (it.is(Kind.PROPERTY)
                            && it.child(Role.VALUE).is(Kind.FUNCTION_EXPRESSION)));
  }

  private DeclarationText withAccessors(DeclarationText text, Declaration owner) {
    if (text instanceof DeclarationText.DeclaredClass it) {
      return new DeclarationText.DeclaredClass(
          it.modifiers(),
          it.name(),
          it.typeParameters(),
          it.base(),
          withAccessors(it.members(), owner, it.name()));
    }
    return text instanceof DeclarationText.Interface it
        ? new DeclarationText.Interface(
            it.modifiers(),
            it.name(),
            it.typeParameters(),
            it.bases(),
            withAccessors(it.members(), owner, it.name()))
        : text;
  }

  private List<MemberText> withAccessors(List<MemberText> members, Declaration owner, String name) {
    List<MemberText> texts = new ArrayList<>();
    for (MemberText member : members) {
      String slot =
          member instanceof MemberText.Field it
                  && !it.optional()
                  && !it.modifiers().contains("readonly")
              ? name + "." + it.key().name()
              : "";
      Accessors pair =
          layout.isLoosened(module, slot) ? null : Accessors.at(module.sources().originOf(slot));
      texts.addAll(
          pair == null
              ? List.of(member)
              : pair.insteadOf((MemberText.Field) member, layout.facts(), writer().inside(owner)));
    }
    return texts;
  }

  /** A class without a constructor of its own has that of its base. */
  private List<Signature> constructors(Declaration declaration, String name, Members statics) {
    Node origin = layout.originOf(declaration);
    boolean inherits =
        origin != null
            && origin.kind().isClass()
            && layout.origins().ofMember(origin, "constructor", false) == null;
    boolean lostBase =
        origin != null
            && origin.find(Role.EXTENDS) != null
            && (layout.isLoosened(module, name)
                || !(declaration.bases().stream().findFirst().orElse(null)
                        instanceof Type.Named base
                    && writer().baseClass(base) != null));
    if (layout.isLoosened(module, name + ".constructor") || (inherits && lostBase)) {
      Parameter anything = new Parameter("args", Types.array(Type.Primitive.ANY), false, true);
      return List.of(new Signature(List.of(), null, List.of(anything), Type.Primitive.ANY));
    }
    return inherits ? List.of() : statics.constructs();
  }

  /**
   * Whether a static has another type than the base's of that name, which {@code extends} forbids.
   */
  private boolean hidesStaticOfBase(Declaration declaration, Members statics) {
    Algebra algebra = layout.facts().algebra();
    if (!(declaration.bases().stream().findFirst().orElse(null) instanceof Type.Named base)) {
      return false;
    }
    Members inherited = algebra.members(base.declaration().valueType());
    return statics.properties().stream()
        .anyMatch(
            own -> {
              Property other = inherited.named(own.name());
              return other != null && !algebra.isAssignable(own.type(), other.type());
            });
  }

  /**
   * An interface of the same name gives the instances what they inherit, and leaves the statics
   * alone.
   */
  private static Stream<DeclarationText> withBaseAsInterface(DeclarationText text) {
    if (!(text instanceof DeclarationText.DeclaredClass it) || it.base() == null) {
      return Stream.of(text);
    }
    List<String> modifiers =
        it.modifiers().stream().filter(word -> !word.equals("declare")).toList();
    return Stream.of(
        new DeclarationText.Interface(
            modifiers, it.name(), it.typeParameters(), List.of(it.base()), List.of()),
        new DeclarationText.DeclaredClass(
            it.modifiers(), it.name(), it.typeParameters(), null, it.members()));
  }
}
