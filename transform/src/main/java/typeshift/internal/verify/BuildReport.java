package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.Project;
import typeshift.internal.syntax.Lines;

/** Turns the errors of the project's own build into messages. */
final class BuildReport {
  private static final int MOST_NOTES = 3;

  private final Program program;
  private final Overlay result;
  private final List<String> missing;
  private final Map<Path, Lines> lines = new HashMap<>();

  /** The missing options are those that the result was checked under, and the project lacks. */
  BuildReport(Program program, Overlay result, List<String> missing) {
    this.program = program;
    this.result = result;
    this.missing = missing;
  }

  OwnBuild.Review of(List<TscError> errors, List<Message> known) {
    Set<List<Object>> said = known.stream().map(BuildReport::gist).collect(Collectors.toSet());
    List<TscError> news =
        errors.stream().filter(error -> !said.contains(gist(single(error)))).toList();
    List<Message> messages = new ArrayList<>();
    List<TscError> forLooseness = new ArrayList<>();
    Map<Path, List<TscError>> inOthers = new LinkedHashMap<>();
    for (TscError error : news) {
      Path path = error.isInOptions() ? null : Objects.requireNonNull(error.span()).path();
      if (path != null && !isInResult(path)) {
        inOthers.computeIfAbsent(path, unused -> new ArrayList<>()).add(error);
      } else if (path != null && !missing.isEmpty() && !error.isAboutEmit()) {
        forLooseness.add(error);
      } else {
        messages.add(single(error));
      }
    }
    Set<Path> importers = inOthers.isEmpty() ? Set.of() : new Border(program).importers();
    inOthers.forEach((path, own) -> messages.add(inOther(own, importers.contains(path))));
    if (!missing.isEmpty()) {
      messages.add(notStrict(forLooseness, errors.isEmpty()));
    }
    return new OwnBuild.Review(messages, news.size(), true);
  }

  /** What an error is known by, wherever later steps have moved its line. */
  private static List<Object> gist(Message message) {
    return List.of(message.place().path(), message.place().lineText(), message.text());
  }

  private boolean isInResult(Path path) {
    Unit unit = program.unitAt(path);
    return result.texts().containsKey(path) || (unit != null && unit.isMigrated());
  }

  private Message single(TscError error) {
    Message message = Message.error(error.messageCode(), placeOf(error), error.title());
    for (String line : error.lines().stream().skip(1).limit(MOST_NOTES).toList()) {
      message = message.withNote(line, null);
    }
    return message.withHelp(
        error.isAboutEmit()
            ? EmitErrors.HELP
            : "the project's own build fails with this error, once the result is written");
  }

  private Message inOther(List<TscError> errors, boolean isImporter) {
    // tsc writes what it has misread all the same.
    Optional<TscError> inOutput =
        errors.stream().filter(error -> error.isSyntax() || error.isAboutEmit()).findFirst();
    if (inOutput.isPresent()) {
      return Message.error(
              "emit-differs",
              placeOf(inOutput.get()),
              "this file is in the project's build, and tsc cannot write it as it is meant")
          .withNote(inOutput.get().title(), null)
          .withHelp("migrate it too, mend it, or take it out of the build");
    }
    TscError first = errors.get(0);
    String has = ", and has " + count(errors.size());
    Message message =
        isImporter
            ? Message.warning(
                    "importer-errors", placeOf(first), "this file imports migrated code" + has)
                .withHelp("name this file too, so that typeshift may repair it")
            : Message.error("tsc", placeOf(first), "this file is in the project's build" + has)
                .withHelp("typeshift has not changed it: mend it, or take it out of the build");
    return message.withNote(first.title(), null);
  }

  /** A suppression that strict options need is itself an error under looser ones. */
  private Message notStrict(List<TscError> errors, boolean compiles) {
    Place config = Place.of(program.project().config());
    String names = missing.stream().collect(Collectors.joining("` and `", "`", "`"));
    String checked = "the result was checked with " + names + " on";
    Message message =
        errors.isEmpty()
            ? Message.info(
                "not-strict", config, checked + (compiles ? ", and compiles without too" : ""))
            : Message.warning(
                    "not-strict", config, checked + "; without, it has " + count(errors.size()))
                .withNote(errors.get(0).title(), placeOf(errors.get(0)));
    return message.withHelp("switch on " + names + " in `compilerOptions`");
  }

  private Place placeOf(TscError error) {
    TscError.Span span = error.span();
    if (span == null) {
      return Place.of(program.project().config());
    }
    Lines known = lines.computeIfAbsent(span.path(), path -> new Lines(textOf(path)));
    return Place.of(span.path(), known, span.start(known), span.end(known));
  }

  private String textOf(Path path) {
    Project project = program.project();
    String text = result.texts().get(path);
    if (text == null && path.equals(project.config())) {
      text = project.newConfig();
    }
    return text != null ? text : Objects.requireNonNullElse(project.resolver().read(path), "");
  }

  private static String count(int errors) {
    return errors + (errors == 1 ? " error" : " errors");
  }
}
