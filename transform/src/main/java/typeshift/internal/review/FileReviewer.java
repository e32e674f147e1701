package typeshift.internal.review;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.coverage.Coverage;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.review.Remark.Topic;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Origin;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** Gathers the remarks on one file of the result. */
final class FileReviewer {
  static final Pattern OWN_SUPPRESSION =
      Pattern.compile("(?s).*?@ts-expect-error typeshift\\((.*?)\\): (.*?)(?:\\s*\\*/)?");

  private static final Pattern DECLARED = Pattern.compile("(?:const|let|var) ([^\\s:=]+)");

  private final Reviewer project;
  private final SourceFile result;
  private final NavigableMap<Integer, Node> anysLeft = new TreeMap<>();
  private final List<Remark> remarks = new ArrayList<>();
  private IntFunction<Place> placeOf;

  FileReviewer(Reviewer project, SourceFile result) {
    this.project = project;
    this.result = result;
    this.placeOf = offset -> Place.of(result.path(), result.lines(), offset, offset);
    result.nodes().stream()
        .filter(project.coverage::isAny)
        .forEach(any -> anysLeft.put(any.start(), any));
  }

  FileReview ofNewFile() {
    remarkOnMembers(new Span(0, result.text().length()));
    return finish(null, new Alignment(List.of()));
  }

  FileReview of(Rewritten rewritten, ColouredText before) {
    SourceFile analysed = rewritten.original();
    Alignment finishing = Alignment.between(rewritten.text(), result.text());
    Alignment alignment = Alignment.of(rewritten).then(finishing);
    placeOf =
        offset ->
            project.originals.placeOf(analysed, alignment.back(offset), alignment.back(offset));
    withUsesOfAliases(spansOf(rewritten))
        .forEach((edit, spans) -> remarkOn(edit, spans.stream().map(finishing::forward).toList()));
    remarks.addAll(project.shapeChanges.getOrDefault(analysed, List.of()));
    if (!before.text().equals(analysed.text())
        && !analysed.isEmbedded()
        && !analysed.dialect().isTypeScript()) {
      String title = "the file is modernised, which rewrites its running code";
      remarks.add(new Remark(Topic.RUN_TIME, title, Place.of(before.path()), List.of(), List.of()));
    }
    FileReview review = finish(before, project.originals.before(analysed, alignment));
    Origin origin = result.origin();
    return origin == null ? review : review.inComponent(origin);
  }

  private static Map<Edit, List<Span>> spansOf(Rewritten rewritten) {
    Map<Edit, List<Span>> spans = new LinkedHashMap<>();
    rewritten.edits().forEach(edit -> spans.put(edit, new ArrayList<>()));
    int start = 0;
    while (start < rewritten.text().length()) {
      Edit edit = rewritten.editAt(start);
      int end = start + 1;
      while (end < rewritten.text().length() && rewritten.editAt(end) == edit) {
        end++;
      }
      if (edit != null) {
        Objects.requireNonNull(spans.get(edit)).add(new Span(start, end));
      }
      start = end;
    }
    return spans;
  }

  /** Gives the spans that use a second name to the edit that last declared it. */
  private static Map<Edit, List<Span>> withUsesOfAliases(Map<Edit, List<Span>> spans) {
    Map<Edit, List<Span>> merged = new LinkedHashMap<>();
    Map<String, List<Span>> byAlias = new HashMap<>();
    spans.forEach(
        (edit, own) -> {
          Node node = edit.node();
          String variable = edit.reason() + node.enclosingFunction().start() + " " + node.text();
          boolean isName = !edit.isTypeOnly() && node.is(Kind.IDENTIFIER);
          List<Span> declaration =
              byAlias.getOrDefault(
                  edit.reason() + edit.text(), isName ? byAlias.get(variable) : null);
          if (declaration != null) {
            declaration.addAll(own);
            return;
          }
          merged.put(edit, own);
          Matcher declared = DECLARED.matcher(edit.text());
          if (!edit.isTypeOnly() && declared.find()) {
            byAlias.put(edit.reason() + declared.group(1), own);
          } else if (isName && node.role() == Role.TARGET && edit.text().matches("[\\w$]+")) {
            // The declaration itself is renamed, and a later value takes over its name.
            byAlias.put(variable, own);
          }
        });
    return merged;
  }

  private void remarkOn(Edit edit, List<Span> spans) {
    boolean writesAny = false;
    for (Span span : spans) {
      if (EditRemarks.isInline(edit)) {
        writesAny |= takeAnys(span);
      } else {
        remarkOnMembers(span);
      }
    }
    remarks.add(project.edits.of(edit, spans, writesAny));
  }

  /** Whether the span holds an {@code any}, which then needs no remark of its own. */
  private boolean takeAnys(Span span) {
    Map<Integer, Node> anys = anysLeft.subMap(span.start(), span.end());
    boolean found = !anys.isEmpty();
    anys.clear();
    return found;
  }

  /** Each member of an inserted interface or class has reasons of its own. */
  private void remarkOnMembers(Span span) {
    result
        .root()
        .walk(
            node -> {
              boolean isMember =
                  (node.is(Kind.FIELD) || node.is(Kind.METHOD))
                      && node.start() >= span.start()
                      && node.end() <= span.end();
              if (isMember) {
                remarkOnMember(node);
              }
              return !isMember && node.start() < span.end() && node.end() > span.start();
            });
  }

  private void remarkOnMember(Node member) {
    Node holder = member.parent().parent().find(Role.NAME);
    String owner = holder == null ? "" : holder.text();
    List<Message.Note> reasons =
        project.reasons.ofMember(owner, Reasons.nameOf(member.child(Role.KEY)));
    Place used = reasons.isEmpty() ? null : reasons.get(0).place();
    Place place =
        used != null && used.path().equals(placeOf.apply(0).path())
            ? used
            : placeOf.apply(member.start());
    String title =
        (holder == null ? "the type" : "`" + owner + "`")
            + " has "
            + EditRemarks.quoted(member.source().replaceAll("^declare |[;,]$", ""), 200);
    Span span = Span.of(member);
    Topic topic = takeAnys(span) ? Topic.ANY : Topic.TYPE;
    // Without reasons of its own, a member leaves the word to the declaration that holds it.
    if (topic == Topic.ANY || !reasons.isEmpty()) {
      String name = owner + "." + member.child(Role.KEY).text();
      Node type = member.is(Kind.FIELD) && holder != null ? member.find(Role.TYPE) : null;
      remarks.add(
          new Remark(topic, title, place, List.of(span), reasons)
              .asking(topic == Topic.ANY ? "What is the real type of `" + name + "`?" : "")
              .typing(
                  type == null || member.has(Flag.STATIC) ? null : name,
                  type == null
                      ? ""
                      : EditRemarks.decidable(type.source(), member.has(Flag.OPTIONAL))));
    }
  }

  private FileReview finish(@Nullable ColouredText before, Alignment alignment) {
    for (Node any : anysLeft.values()) {
      String line = result.lines().text(result.lines().line(any.start()));
      remarks.add(
          new Remark(
                  Topic.ANY,
                  "`any` in " + EditRemarks.quoted(line),
                  placeOf.apply(any.start()),
                  List.of(Span.of(any)),
                  List.of())
              .asking("What is the real type in " + EditRemarks.quoted(line) + "?"));
    }
    Coverage.suppressions(result).forEach(this::remarkOnSuppression);
    return new FileReview(
        before,
        ColouredText.of(result),
        alignment,
        List.copyOf(remarks),
        project.coverage.of(result));
  }

  private void remarkOnSuppression(Comment comment) {
    String text = result.text().substring(comment.start(), comment.end());
    Matcher own = OWN_SUPPRESSION.matcher(text);
    String title =
        own.matches()
            ? own.group(1) + " is suppressed: " + own.group(2)
            : "the author's " + EditRemarks.quoted(text) + " stays";
    int below = Math.min(result.lines().line(comment.end()) + 1, result.lines().count());
    String line = result.lines().text(below);
    Place place = placeOf.apply(result.lines().end(below) - line.stripLeading().length());
    remarks.add(
        new Remark(
                Topic.SUPPRESSION,
                title,
                place,
                List.of(new Span(comment.start(), comment.end())),
                List.of())
            .asking("What would make " + EditRemarks.quoted(line) + " compile?"));
  }
}
