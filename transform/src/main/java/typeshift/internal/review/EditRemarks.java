package typeshift.internal.review;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.decide.SlotNames;
import typeshift.internal.edit.Edit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.effects.EffectRules;
import typeshift.internal.review.Remark.Topic;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;

/** Puts edits into words. */
final class EditRemarks {
  private static final int EXCERPT = 60;
  private static final int TYPE_EXCERPT = 200;

  /** Type parameters, or a result that is an assertion or a guard. */
  private static final Pattern ABOUT_ARGUMENTS = Pattern.compile("<|: (asserts |[\\w$]+ is )");

  private final Solution solution;
  private final Originals originals;
  private final Reasons reasons;
  private final Spelling spelling;
  private final Map<SourceFile, SlotNames> names = new HashMap<>();

  EditRemarks(Solution solution, Originals originals, Reasons reasons, Spelling spelling) {
    this.spelling = spelling;
    this.solution = solution;
    this.originals = originals;
    this.reasons = reasons;
  }

  /** Code as part of a sentence: on one line, short, and in backticks. */
  static String quoted(String code) {
    return quoted(code, EXCERPT);
  }

  static String quoted(String code, int limit) {
    String start = code.substring(0, Math.min(code.length(), limit * 10));
    String line = start.strip().replaceAll("\\s+", " ").replace('`', '\'');
    return "`" + (line.length() > limit ? line.substring(0, limit) + "…" : line) + "`";
  }

  /** The remark on an edit, which wrote the spans; they hold {@code any} or do not. */
  Remark of(Edit edit, List<Span> spans, boolean writesAny) {
    Node subject = subjectOf(edit);
    Place place =
        subject.is(Kind.PROGRAM)
            ? Place.of(subject.file().path())
            : originals.placeOf(subject.kind().isFunction() ? nameOf(subject) : subject);
    Topic topic = writesAny ? Topic.ANY : topicOf(edit);
    List<Message.Note> notes = new ArrayList<>();
    if (!isInline(edit)) {
      notes.add(
          new Message.Note(purposeOf(edit), edit.isTypeOnly() && place.line() > 0 ? place : null));
      notes.addAll(reasons.repairsOf(edit.owner()));
      return new Remark(topic, added(edit), place, spans, notes)
          .asking(checkOf(topic, edit, subject));
    }
    notes.addAll(
        isAboutArguments(edit, subject)
            ? reasons.ofSignature(subject)
            : reasons.of(subject, edit.owner()));
    String gist = gistOf(topic, subject, notes.isEmpty());
    if (gist != null) {
      notes.add(0, new Message.Note(gist, null));
    }
    Remark remark =
        new Remark(topic, title(edit, subject), place, spans, notes)
            .asking(checkOf(topic, edit, subject));
    if (edit.form() != Edit.Form.ANNOTATE && edit.form() != Edit.Form.REPLACE) {
      return remark;
    }
    return remark.typing(
        names.computeIfAbsent(subject.file(), SlotNames::new).nameOf(edit.owner()),
        decidable(typeIn(edit), edit.text().startsWith("?")));
  }

  /** A type as a decision states it, where {@code undefined} stands for a question mark. */
  static String decidable(String type, boolean isOptional) {
    return !isOptional ? type : (type.contains("=>") ? "(" + type + ")" : type) + " | undefined";
  }

  private static String typeIn(Edit edit) {
    return (edit.opening() + edit.text()).strip().replaceFirst("^(as |(this)?[?!]?: )", "");
  }

  /** What to check at this place, with the value and its type. */
  private String checkOf(Topic topic, Edit edit, Node subject) {
    if (!topic.needsLook()) {
      return "";
    }
    String value = describe(subject);
    String wanted = quoted(typeIn(edit), TYPE_EXCERPT);
    Type type = solution.typeAt(subject);
    String seen = quoted(spelling.spell(type), TYPE_EXCERPT);
    String known =
        type == Type.Primitive.ANY || seen.equals(wanted) ? "" : " Inference finds " + seen + ".";
    return switch (topic) {
      case ANY -> "What is the real type of " + value + "?";
      case ASSUMED -> "Does the data in " + value + " always have the type " + wanted + "?";
      case CAST -> "Is " + value + " always " + wanted + " here?" + known;
      case NON_NULL -> "Can " + value + " be null or undefined here?" + known;
      case ALIAS ->
          "Does this hold from here on: "
              + quoted(edit.text().strip().replaceFirst("^const ", ""), TYPE_EXCERPT)
              + "?";
      case MODULE_FORM -> "Does the project's build still load this, now that " + added(edit) + "?";
      default -> "Does the code still do what it did, now that " + added(edit) + "?";
    };
  }

  /** Whether the edit puts a type on a piece of the author's code, and does nothing else. */
  static boolean isInline(Edit edit) {
    return edit.isTypeOnly()
        && (edit.purpose() == Edit.Purpose.ANNOTATION || edit.purpose() == Edit.Purpose.CAST);
  }

  private Topic topicOf(Edit edit) {
    if ((!edit.isTypeOnly() && !Edit.EARLY_FIELDS.equals(edit.reason())) || isRespelling(edit)) {
      return isAlias(edit)
          ? Topic.ALIAS
          : edit.purpose() == Edit.Purpose.MODULE_FORM ? Topic.MODULE_FORM : Topic.RUN_TIME;
    }
    boolean isCast = edit.purpose() == Edit.Purpose.CAST;
    if (edit.form() == Edit.Form.NON_NULL) {
      return Topic.NON_NULL;
    }
    return isInline(edit) && isAssumed(edit.owner(), isCast)
        ? Topic.ASSUMED
        : isCast ? Topic.CAST : Topic.TYPE;
  }

  private static boolean isRespelling(Edit edit) {
    return edit.form() == Edit.Form.RESPELL && edit.purpose() == Edit.Purpose.COMPATIBILITY;
  }

  private static String purposeOf(Edit edit) {
    if (edit.reason() != null) {
      return edit.reason();
    }
    return switch (edit.purpose()) {
      case MODULE_FORM -> "it carries types from one module to another";
      case DECLARATION -> "it describes what the code has here";
      default -> "TypeScript needs another spelling for the same meaning";
    };
  }

  /** What the causes of a doubtful type come to. */
  private static @Nullable String gistOf(Topic topic, Node subject, boolean lacksCauses) {
    return switch (topic) {
      case ANY ->
          lacksCauses
              ? "inference found no value and no use that tells its type"
              : "no type without `any` was found for what follows";
      case ASSUMED ->
          "the value comes from outside, so its type is what the code demands, and nothing checks"
              + " it";
      case NON_NULL -> "it can be missing elsewhere, and the code here relies on a value";
      case CAST ->
          subject.is(Kind.OBJECT) && subject.children().isEmpty()
              ? "the object gets its properties later"
              : "tsc does not see here what the code relies on";
      default -> null;
    };
  }

  static boolean isAlias(Edit edit) {
    return EffectRules.ALIAS.equals(edit.reason());
  }

  private static boolean isAboutArguments(Edit edit, Node subject) {
    return subject.kind().isFunction()
        && ABOUT_ARGUMENTS.matcher(edit.opening() + edit.text()).lookingAt();
  }

  private boolean isAssumed(Node owner, boolean isCast) {
    Node value = isCast ? owner : owner.is(Kind.DECLARATOR) ? owner.find(Role.VALUE) : null;
    return value != null && solution.isAssumed(value);
  }

  /** The node whose type the edit states. */
  private static Node subjectOf(Edit edit) {
    Node owner = edit.owner();
    if (edit.form() == Edit.Form.PARAMETERS && edit.opening().startsWith("this")) {
      List<Node> found = new ArrayList<>();
      owner.walk(
          node -> {
            if (node.is(Kind.THIS)) {
              found.add(node);
            }
            return node == owner || node.is(Kind.ARROW) || !node.kind().isFunction();
          });
      return found.isEmpty() ? owner : found.get(0);
    }
    return switch (owner.kind()) {
      case PARAMETER, DECLARATOR, CATCH ->
          Objects.requireNonNullElse(owner.find(Role.TARGET), owner);
      default -> owner;
    };
  }

  /**
   * What names a function: its own name or key, or that which it is assigned to, or its parameters.
   */
  static Node nameOf(Node function) {
    Node outer = function.parent();
    boolean isValue = function.role() == Role.VALUE;
    return Stream.of(
            function.find(Role.NAME),
            function.find(Role.KEY),
            isValue ? outer.find(Role.TARGET) : null,
            isValue ? outer.find(Role.KEY) : null)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseGet(() -> function.child(Role.PARAMETERS));
  }

  static String describe(Node node) {
    if (node.kind().isFunction()) {
      Node name = nameOf(node);
      return name.is(Kind.PARAMETER_LIST) ? "the function" : quoted(name.source());
    }
    Node name =
        node.kind().isClass()
            ? node.find(Role.NAME)
            : node.is(Kind.FIELD) ? node.find(Role.KEY) : null;
    return quoted(Objects.requireNonNullElse(name, node).source());
  }

  private static String title(Edit edit, Node subject) {
    String name = describe(subject);
    String text = (edit.opening() + edit.text()).strip();
    if (edit.form() == Edit.Form.NON_NULL) {
      return name + " is taken to be neither null nor undefined";
    }
    if (edit.form() == Edit.Form.CAST) {
      return name + " is cast to " + quoted(text.replaceFirst("^as ", ""), TYPE_EXCERPT);
    }
    if (text.startsWith("<")) {
      return name
          + (subject.kind().isFunction() || subject.kind().isClass()
              ? " is generic in "
              : " takes the type arguments ")
          + quoted(text, TYPE_EXCERPT);
    }
    String type = quoted(text.replaceFirst("^(this)?[?!]?: ", ""), TYPE_EXCERPT);
    if (edit.form() == Edit.Form.PARAMETERS) {
      return text.startsWith("this:") ? "`this` is " + type : added(edit);
    }
    if (edit.form() != Edit.Form.ANNOTATE && edit.form() != Edit.Form.REPLACE) {
      return added(edit);
    }
    return name
        + (subject.kind().isFunction()
            ? " returns "
            : text.startsWith("?") ? " is an optional " : " is ")
        + type;
  }

  private static String added(Edit edit) {
    String first = (edit.opening() + edit.text()).strip().replaceFirst("(?s) \\{\\n.*", "");
    String old = edit.node().file().text().substring(edit.start(), edit.end());
    String now = quoted(first, TYPE_EXCERPT);
    if (edit.form() != Edit.Form.REPLACE && edit.form() != Edit.Form.RESPELL || old.isBlank()) {
      return now + " is added";
    }
    return quoted(old) + (first.isEmpty() ? " is removed" : " becomes " + now);
  }
}
