package typeshift.internal.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Builds the types that take several tags to spell: objects, signatures and type parameters. */
final class DocTypes {
  private static final Pattern VARIABLE =
      Pattern.compile(
          "\\G\\s*(?:(?:const|in|out)\\s+)*(?:\\[\\s*([\\w$]+)\\s*=\\s*((?:[^\\[\\]]|\\[[^\\]]*])*+)]|([\\w$]+))(\\s*,)?");

  private static final Pattern BARE_OBJECT = Pattern.compile("[!?]?([Oo]bject|\\{\\s*})?");

  private final ProjectClasses classes;
  private final NameResolver names;
  private final TypeReader types;
  private final SidecarTypes sidecarTypes;
  private final Docs docs;
  private final Map<DocComment, List<Type.Variable>> variables = new HashMap<>();

  DocTypes(
      ProjectClasses classes,
      NameResolver names,
      TypeReader types,
      SidecarTypes sidecarTypes,
      Docs docs) {
    this.classes = classes;
    this.names = names;
    this.types = types;
    this.sidecarTypes = sidecarTypes;
    this.docs = docs;
  }

  static boolean isBareObject(String spelling) {
    return BARE_OBJECT.matcher(spelling).matches();
  }

  /** The variables of the comment's {@code template} tags. */
  List<Type.Variable> variables(Docs.Place place) {
    List<Type.Variable> known = variables.get(place.doc());
    if (known != null || place.doc().templates.isEmpty()) {
      return known == null ? List.of() : known;
    }
    List<Type.Variable> made = new ArrayList<>();
    List<Runnable> bounds = new ArrayList<>();
    for (DocTag tag : place.doc().templates) {
      Matcher it = VARIABLE.matcher(tag.text());
      for (boolean first = true, more = true; more && it.find(); first = false) {
        Type.Variable variable = new Type.Variable(it.group(it.group(1) == null ? 3 : 1));
        String constraint = first ? tag.type() : "";
        String fallback = Objects.requireNonNullElse(it.group(2), "");
        made.add(variable);
        bounds.add(() -> bound(variable, constraint, fallback, place));
        more = it.group(4) != null;
      }
    }
    List<Type.Variable> result = List.copyOf(made);
    variables.put(place.doc(), result);
    bounds.forEach(Runnable::run);
    return result;
  }

  private void bound(Type.Variable variable, String constraint, String fallback, Docs.Place place) {
    Type upper = docs.type(constraint, place);
    variable.bound(
        upper == Type.Primitive.ANY || upper == variable ? null : upper,
        fallback.isEmpty() ? null : docs.type(fallback, place));
  }

  /** The type of a tag, with the members that later tags give it, as {@code options.depth}. */
  Type of(DocTag tag, List<DocTag> all, Docs.Place place) {
    List<DocTag> siblings = all.stream().filter(it -> it.is(tag.name())).toList();
    Type type = withMembers(tag.type(), tag.subject() + ".", siblings, place);
    return tag.optional() ? MemberReader.present(type) : type;
  }

  /**
   * The spelled type, in which the tags under the prefix describe what is only called an object.
   */
  Type withMembers(String spelling, String prefix, List<DocTag> tags, Docs.Place place) {
    Type written = docs.type(spelling, place);
    String ofElements =
        prefix.isEmpty() ? prefix : prefix.substring(0, prefix.length() - 1) + "[].";
    Map<String, Property> properties = new LinkedHashMap<>();
    for (DocTag tag : tags) {
      String start = tag.subject().startsWith(ofElements) ? ofElements : prefix;
      String name = tag.subject().startsWith(start) ? tag.subject().substring(start.length()) : "";
      if (!name.isEmpty() && !name.contains(".")) {
        boolean optional = tag.optional() || isMeantAsOptional(tag, place);
        properties.put(name, new Property(name, of(tag, tags, place), optional, false, false));
      }
    }
    if (properties.isEmpty()) {
      return written;
    }
    Type object = Types.object(List.copyOf(properties.values()));
    if (prefix.isEmpty() && isBareObject(spelling)) {
      return object;
    }
    return prefix.isEmpty() && written instanceof Type.Named
        ? new Type.Intersection(List.of(written, object))
        : inPlaceOfObject(written, object);
  }

  private static Type inPlaceOfObject(Type type, Type object) {
    if (type instanceof Type.Union union) {
      return Types.union(union.members().stream().map(it -> inPlaceOfObject(it, object)).toList());
    } else if (type instanceof Type.ArrayOf array) {
      return new Type.ArrayOf(inPlaceOfObject(array.element(), object), array.readonly());
    }
    boolean bare =
        type == Type.Primitive.OBJECT
            || type == Type.Primitive.ANY
            || type.equals(new Type.Structure(Members.NONE));
    return bare ? object : type;
  }

  /** The signature that {@code param}, {@code this} and {@code returns} tags spell. */
  Signature signature(List<DocTag> tags, List<Type.Variable> typeParameters, Docs.Place place) {
    List<Parameter> parameters = new ArrayList<>();
    boolean optional = false;
    for (DocTag tag : tags) {
      if (tag.is("param") && !tag.isNested()) {
        Type type = of(tag, tags, place);
        String name =
            tag.subject().matches("[A-Za-z_$][\\w$]*") ? tag.subject() : "arg" + parameters.size();
        optional |= tag.optional();
        parameters.add(
            new Parameter(
                name, tag.rest() ? Types.array(type) : type, optional && !tag.rest(), tag.rest()));
      }
    }
    DocTag self = DocComment.first(tags, "this");
    DocTag result = DocComment.first(tags, "returns");
    return new Signature(
        typeParameters,
        self == null ? null : docs.type(self.type(), place),
        List.copyOf(parameters),
        result == null ? Type.Primitive.VOID : docs.type(result.type(), place));
  }

  List<Type.Variable> ownVariables(Node owner) {
    if (owner.find(Role.TYPE_PARAMETERS) != null) {
      return types.typeParameters.of(owner);
    }
    List<Type.Variable> documented = variables(docs.place(owner));
    return documented.isEmpty() ? sidecarTypes.variables(owner) : documented;
  }

  /** The type parameter that a name in a comment means; null if it means none. */
  Type.@Nullable Variable variable(String name, Docs.Place place) {
    Type.Variable found = named(variables(place), name);
    for (Node it = place.anchor(); found == null && !it.is(Kind.PROGRAM); it = it.parent()) {
      if (it.kind().isFunction() || it.kind().isClass()) {
        found = named(ownVariables(it), name);
      }
      Node constructor = found == null && it.is(Kind.ASSIGNMENT) ? prototypeOwner(it) : null;
      found = constructor == null ? found : named(ownVariables(constructor), name);
    }
    return found;
  }

  private @Nullable Node prototypeOwner(Node assignment) {
    String path = DeclarationScope.pathOf(assignment.child(Role.TARGET));
    int end = path.indexOf(".prototype");
    Entity owner =
        end < 0 ? null : names.findLocal(path.substring(0, end), assignment, Entity.Meaning.TYPE);
    return owner == null ? null : classes.nodeOf(owner);
  }

  private static Type.@Nullable Variable named(List<Type.Variable> variables, String name) {
    for (Type.Variable variable : variables) {
      if (variable.name().equals(name)) {
        return variable;
      }
    }
    return null;
  }

  /**
   * Where nothing checks the comments, {@code ?T} in what only callers make is as often meant as
   * "may be left out".
   */
  private boolean isMeantAsOptional(DocTag member, Docs.Place place) {
    return member.type().startsWith("?")
        && member.type().length() > 1
        && !docs.isChecked(place)
        && (member.is("param")
            || place.doc().definitions.stream()
                .noneMatch(it -> docs.in(place.anchor().file()).isReturned(it.head().subject())));
  }
}
