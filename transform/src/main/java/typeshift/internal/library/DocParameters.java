package typeshift.internal.library;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Pairs a function's parameters with the tags that describe them. */
final class DocParameters {
  private final DocFinder comments;
  private final TypeReader types;
  private final Docs docs;
  private final Annotations annotations;

  DocParameters(DocFinder comments, TypeReader types, Docs docs, Annotations annotations) {
    this.comments = comments;
    this.types = types;
    this.docs = docs;
    this.annotations = annotations;
  }

  private static Node functionOf(Node parameter) {
    return parameter.parent().parent();
  }

  private static int positionOf(Node parameter) {
    List<Node> all = parameter.parent().children();
    return all.indexOf(parameter) - (all.get(0).child(Role.TARGET).is(Kind.THIS) ? 1 : 0);
  }

  private static String nameOf(Node parameter) {
    return parameter.child(Role.TARGET).text();
  }

  /** The tag of its name; or else of its position, unless the comment is out of step. */
  @Nullable DocTag tagOf(Node parameter) {
    List<DocTag> tags = new ArrayList<>(comments.of(functionOf(parameter)).tags);
    tags.removeIf(tag -> !tag.is("param") || tag.isNested());
    String name = nameOf(parameter);
    for (DocTag tag : tags) {
      if (!name.isEmpty() && tag.subject().equals(name)) {
        return tag;
      }
    }
    List<Node> all = parameter.parent().children();
    int position = positionOf(parameter);
    if (position < 0
        || position >= tags.size()
        || (tags.size() != all.size()
            && !name.isEmpty()
            && !tags.get(position).subject().isEmpty())) {
      return null;
    }
    String subject = tags.get(position).subject();
    boolean taken = !subject.isEmpty() && all.stream().anyMatch(it -> nameOf(it).equals(subject));
    return taken ? null : tags.get(position);
  }

  @Nullable Type type(Node parameter) {
    Node function = functionOf(parameter);
    Type inline = parameter.start() == function.start() ? null : annotations.inline(parameter);
    DocTag tag = inline == null ? tagOf(parameter) : null;
    if (tag == null) {
      return inline != null ? inline : fromFunctionType(parameter);
    }
    Docs.Place place = docs.place(function);
    Type type = docs.docTypes.of(tag, place.doc().tags, place);
    if (tag.type().isEmpty() && type == Type.Primitive.ANY) {
      return fromFunctionType(parameter);
    }
    boolean each = parameter.has(Flag.REST) && (tag.rest() || !isList(type));
    return annotations.better(each ? Types.array(type) : type, fromFunctionType(parameter));
  }

  private boolean isList(Type type) {
    Type it = types.algebra.unfold(type);
    return it instanceof Type.ArrayOf
        || it instanceof Type.Tuple
        || (it instanceof Type.Variable variable
            && variable.constraint() != null
            && isList(variable.constraint()));
  }

  private @Nullable Type fromFunctionType(Node parameter) {
    Node function = functionOf(parameter);
    if (function.has(Flag.SETTER)) {
      return annotations.written(function);
    }
    Parameter declared = declared(parameter);
    if (declared == null || declared.rest() == parameter.has(Flag.REST)) {
      return declared == null ? null : declared.type();
    }
    return declared.rest() ? types.algebra.iterated(declared.type()) : null;
  }

  private @Nullable Parameter declared(Node parameter) {
    Signature signature = annotations.declaredSignature(functionOf(parameter));
    int position = positionOf(parameter);
    return signature == null || position < 0 || position >= signature.parameters().size()
        ? null
        : signature.parameters().get(position);
  }

  boolean isOptional(Node parameter) {
    if (parameter.has(Flag.OPTIONAL)
        || parameter.has(Flag.REST)
        || parameter.find(Role.TYPE) != null) {
      return parameter.has(Flag.OPTIONAL);
    }
    DocTag tag = tagOf(parameter);
    Parameter declared = tag == null ? declared(parameter) : null;
    return tag != null ? tag.optional() || tag.rest() : declared != null && declared.optional();
  }

  /** What the header or an {@code after} tag promises of the parameter once the call returns. */
  Library.@Nullable DeclaredEffect effect(Node parameter) {
    Node effect = parameter.find(Role.EFFECT);
    if (effect != null) {
      Node when = effect.find(Role.TEST);
      return new Library.DeclaredEffect(
          types.read(effect, Role.TYPE), when == null ? null : types.read(when));
    }
    Docs.Place place = docs.place(functionOf(parameter));
    for (DocTag tag : place.doc().tags) {
      if (tag.is("after") && !tag.type().isEmpty() && tag.subject().equals(nameOf(parameter))) {
        Matcher when = Pattern.compile("\\S+\\s+when\\s+(?:\\{(.*)}|(\\S+))").matcher(tag.text());
        Type result =
            when.lookingAt()
                ? docs.type(when.group(when.group(1) == null ? 2 : 1), place)
                : Type.Primitive.ANY;
        return new Library.DeclaredEffect(
            docs.type(tag.type(), place), result == Type.Primitive.ANY ? null : result);
      }
    }
    return null;
  }
}
