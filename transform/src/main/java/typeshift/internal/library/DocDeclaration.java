package typeshift.internal.library;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.types.Declaration.Home;
import typeshift.internal.types.LazyDeclaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** A type that a {@code typedef}, {@code callback} or {@code enum} tag declares. */
final class DocDeclaration implements LazyDeclaration {
  private static final Pattern IMPORT = Pattern.compile("import\\([^()]*\\)[\\w$.]*(<[\\w$, ]*>)?");

  private final Holes holes;
  private final Docs docs;
  private final String name;
  private final DocComment.Section section;
  private final Docs.Place place;
  private @Nullable Entity entity;
  private @Nullable Type body;
  private boolean reading;

  DocDeclaration(
      Holes holes, Docs docs, String dotted, DocComment.Section section, Docs.Place place) {
    this.holes = holes;
    this.docs = docs;
    this.name = joined(dotted);
    this.section = section;
    this.place = place;
  }

  private static String joined(String dotted) {
    return Pattern.compile("\\.(.)")
        .matcher(dotted.replaceFirst("^(module\\.)?exports\\.", ""))
        .replaceAll(it -> Matcher.quoteReplacement(it.group(1).toUpperCase(Locale.ROOT)));
  }

  /** What its name stands for: itself, unless it only imports a type under that type's name. */
  Entity entity() {
    if (entity == null) {
      entity = Entity.of(this);
      if (IMPORT.matcher(section.head().type()).matches()) {
        Type target = body();
        if (target instanceof Type.Named named
            && named.declaration().name().equals(name)
            && (typeParameters().equals(named.arguments())
                || !section.head().type().endsWith(">"))) {
          entity = Entity.of(named.declaration());
        }
      }
    }
    return entity;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Form form() {
    boolean listsMembers = DocComment.first(section.tags(), "property") != null;
    return listsMembers && DocTypes.isBareObject(spelling()) ? Form.INTERFACE : Form.ALIAS;
  }

  private String spelling() {
    DocTag type = DocComment.first(section.tags(), "type");
    return section.head().type().isEmpty() && type != null ? type.type() : section.head().type();
  }

  @Override
  public Home home() {
    return new Home.Doc(place.anchor().file(), place.doc().comment);
  }

  @Override
  public List<Type.Variable> typeParameters() {
    return docs.docTypes.variables(place);
  }

  @Override
  public List<Type> bases() {
    return List.of();
  }

  @Override
  public Type body() {
    if (body == null) {
      body = Type.Primitive.ANY;
      reading = true;
      Type read = read();
      reading = false;
      if (!(read instanceof Type.Named it && it.declaration() == this)) {
        body = holes.punched(read, place.anchor());
      }
    }
    return body;
  }

  @Override
  public boolean mayHaveHoles() {
    return true;
  }

  @Override
  public boolean saysNothing() {
    return form() == Form.ALIAS && !reading && body() == Type.Primitive.ANY;
  }

  private Type read() {
    DocTag head = section.head();
    if (head.is("enum")) {
      return head.type().isEmpty() ? Type.Primitive.NUMBER : docs.type(head.type(), place);
    }
    if (head.is("callback")
        || (head.type().equalsIgnoreCase("function") && !section.tags().isEmpty())) {
      return Types.function(docs.docTypes.signature(section.tags(), List.of(), place));
    }
    List<DocTag> members = section.tags().stream().filter(tag -> tag.is("property")).toList();
    return docs.docTypes.withMembers(spelling(), "", members, place);
  }

  @Override
  public Type valueType() {
    return Type.Primitive.ANY;
  }

  @Override
  public @Nullable Property valueMember(String member) {
    return null;
  }

  @Override
  public boolean isNominal() {
    return false;
  }

  @Override
  public String toString() {
    return name;
  }

  /** What the comment says in prose of a member, or for the empty name of the type. */
  String description(String member) {
    if (!member.isEmpty()) {
      return DocComment.description(section.tags(), member);
    }
    String own = section.head().description();
    return own.isEmpty() && place.doc().definitions.size() == 1 && !place.doc().describesCode()
        ? DocScanner.summary(place.anchor().file(), place.doc().comment)
        : own;
  }
}
