package typeshift.internal.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Declaration;

/** The JSDoc of one file, and the names that it declares with {@code typedef} or imports. */
final class DocFile {
  private static final Pattern IMPORT = Pattern.compile("(?s)(.*?\\bfrom\\s*([\"']).*?\\2).*");

  private final DeclarationScopes scopes;
  private final DocFinder comments;
  private final Holes holes;
  private final NameResolver names;
  private final Docs docs;
  private final SourceFile file;
  private final Map<String, DocDeclaration> declared = new LinkedHashMap<>();
  private final Map<String, Entity> imported = new HashMap<>();
  private @Nullable Set<String> returned;
  private boolean indexed;
  private boolean checked;

  DocFile(
      DeclarationScopes scopes,
      DocFinder comments,
      Holes holes,
      NameResolver names,
      Docs docs,
      SourceFile file) {
    this.scopes = scopes;
    this.comments = comments;
    this.holes = holes;
    this.names = names;
    this.docs = docs;
    this.file = file;
  }

  /** Whether the file asks tsc to check it, so that its comments are meant strictly. */
  boolean isChecked() {
    index();
    return checked;
  }

  /** The type of that name that the file declares, and so exports. */
  @Nullable Entity declared(String name) {
    index();
    DocDeclaration declaration = declared.get(name);
    return declaration == null ? null : declaration.entity();
  }

  /** What a comment of the file declares or imports under the name. */
  @Nullable Entity named(String name, Entity.Meaning meaning) {
    Entity own = meaning == Entity.Meaning.TYPE ? declared(name) : null;
    index();
    return own != null ? own : names.aliases.resolve(imported.get(name), meaning);
  }

  Set<String> names() {
    index();
    return declared.keySet();
  }

  /** The types that need a declaration of their own. */
  List<Declaration> declarations() {
    index();
    List<Declaration> found = new ArrayList<>();
    declared.forEach(
        (name, declaration) -> {
          Entity meant = names.findLocal(name, file.root(), Entity.Meaning.TYPE);
          if ((meant == null || meant.declaration == declaration)
              && !isWrittenAsCode(declaration)
              && !declaration.saysNothing()) {
            found.add(declaration);
          }
        });
    return found;
  }

  private boolean isWrittenAsCode(Declaration declaration) {
    DeclarationScope body = scopes.body(file.root());
    return Stream.concat(
            body.local(declaration.name()).stream(), body.exported(declaration.name()).stream())
        .anyMatch(TypeParameters::declaresType);
  }

  private void index() {
    if (indexed) {
      return;
    }
    indexed = true;
    String text = scopes.isCode(file.root()) ? file.text() : "";
    checked = text.contains("@ts-check");
    if (Stream.of("@typedef", "@callback", "@import", "@enum").anyMatch(text::contains)) {
      file.comments().stream().map(it -> comments.read(file, it)).forEach(this::index);
    }
  }

  private void index(DocComment doc) {
    DocTag enumTag = doc.find("enum");
    if (doc.definitions.isEmpty() && enumTag == null && !doc.has("import")) {
      return;
    }
    Docs.Place place = new Docs.Place(file.nodeAt(doc.comment.start()), doc);
    for (DocComment.Section section : doc.definitions) {
      declare(section.head().subject(), section, place);
    }
    if (enumTag != null) {
      declare("", new DocComment.Section(enumTag, List.of()), place);
    }
    for (DocTag tag : doc.tags) {
      Matcher clause = IMPORT.matcher(tag.is("import") ? tag.text() : "");
      Node statement = clause.matches() ? docs.parse("import " + clause.group(1), place) : null;
      for (Node item : statement == null ? List.<Node>of() : statement.children(Role.ITEM)) {
        String name = item.child(Role.NAME).text();
        imported.put(name, new Entity(name, List.of(item), null));
      }
    }
  }

  /** One without a name takes that of the variable or property after it, as in Closure. */
  private void declare(String given, DocComment.Section section, Docs.Place place) {
    Node subject = given.isEmpty() ? subjectAfter(place.doc().comment) : null;
    String name = subject == null ? given : DeclarationScope.pathOf(subject);
    if (name.matches("[A-Za-z_$][\\w$]*(\\.[A-Za-z_$][\\w$]*)*")) {
      declared.putIfAbsent(name, new DocDeclaration(holes, docs, name, section, place));
    }
  }

  private @Nullable Node subjectAfter(Comment comment) {
    int at = comment.end();
    while (at < file.text().length() && file.text().charAt(at) <= ' ') {
      at++;
    }
    Node it = file.nodeAt(at);
    while (!it.parent().is(Kind.PROGRAM) && it.parent().start() == at) {
      it = it.parent();
    }
    it =
        it.is(Kind.EXPORT_DECLARATION) || it.is(Kind.EXPRESSION_STATEMENT)
            ? it.child(Role.VALUE)
            : it;
    it = it.is(Kind.VARIABLES) ? it.children().get(0) : it;
    return it.is(Kind.MEMBER) ? it : it.find(Role.TARGET);
  }

  /** Whether the name is in the type of one of the file's {@code returns} tags. */
  boolean isReturned(String name) {
    if (returned == null) {
      returned =
          file.comments().stream()
              .map(it -> comments.read(file, it).find("returns"))
              .filter(Objects::nonNull)
              .flatMap(tag -> Stream.of(tag.type().split("[^\\w$.]+")))
              .collect(Collectors.toSet());
    }
    return returned.contains(name);
  }
}
