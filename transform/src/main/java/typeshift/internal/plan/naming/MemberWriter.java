package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.print.KeyText;
import typeshift.internal.print.MemberText;
import typeshift.internal.print.TypeText;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** Writes the members of interfaces, classes and object types for a {@link TypeWriter}. */
final class MemberWriter {
  private static final int MEMBER_WIDTH = 56;

  private final TypeWriter writer;
  private final Referents references;

  /** The function type of the member that is being written. */
  private @Nullable Type ofMember;

  MemberWriter(TypeWriter writer, Referents references) {
    this.writer = writer;
    this.references = references;
  }

  /** How wide a type counts as, when it is decided whether it gets an alias. */
  int weigh(Type type, int width) {
    return type.equals(ofMember) ? Math.min(width, MEMBER_WIDTH) : width;
  }

  List<MemberText> members(Members members, List<String> modifiers) {
    List<MemberText> texts = new ArrayList<>();
    members
        .constructs()
        .forEach(it -> texts.add(new MemberText.Call("new ", writer.header(it, ""))));
    members.calls().forEach(it -> texts.add(new MemberText.Call("", writer.header(it, ""))));
    members.properties().stream()
        .filter(property -> canName(property.name()))
        .forEach(property -> texts.addAll(property(property, modifiers)));
    for (Members.Index index : members.indexes()) {
      texts.add(
          new MemberText.Index(
              modifiers,
              writer.type(index.key(), ""),
              writer.type(Bodies.indexed(index, members), "")));
    }
    return texts;
  }

  boolean canName(String key) {
    return !key.startsWith("[")
        || !key.matches("\\[[\\w$]+]")
        || references.seesValue(key.substring(1, key.length() - 1));
  }

  private List<MemberText> property(Property property, List<String> modifiers) {
    List<Signature> calls = Kinds.onlyCalls(property.type());
    if (!property.method()
        || calls.isEmpty()
        || property.name().equals("new")
        || property.name().equals("constructor")) {
      return List.of(field(property, modifiers));
    }
    KeyText key = new KeyText(property.name());
    return calls.stream()
        .<MemberText>map(
            it ->
                new MemberText.Method(
                    modifiers, key, property.optional(), writer.header(it, property.name())))
        .toList();
  }

  MemberText field(Property property, List<String> modifiers) {
    List<String> all = new ArrayList<>(modifiers);
    if (property.readonly()) {
      all.add("readonly");
    }
    return new MemberText.Field(
        all, new KeyText(property.name()), property.optional(), memberType(property));
  }

  /** A member's name says what its function is for, so that needs an alias only if it recurs. */
  private TypeText memberType(Property property) {
    Type outer = ofMember;
    ofMember = Kinds.onlyCalls(property.type()).size() == 1 ? property.type() : null;
    TypeText text = writer.type(property.type(), property.name());
    ofMember = outer;
    return text instanceof TypeText.FunctionType ? Definitions.broken(text, property.name()) : text;
  }
}
