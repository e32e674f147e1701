package typeshift.internal.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Lines;

/** Says what the project's own build, with its own options and other files, makes of the result. */
final class OwnBuild {
  private OwnBuild() {}

  static void review(
      Program program, List<Diagnostic> errors, List<String> missing, Consumer<Message> report) {
    Map<Unit, List<Diagnostic>> inOthers = new LinkedHashMap<>();
    int inResult = 0;
    for (Diagnostic error : errors) {
      Unit unit = program.unitAt(Objects.requireNonNull(error.span()).path());
      if (unit == null || unit.isMigrated()) {
        inResult++;
      } else {
        inOthers.computeIfAbsent(unit, unused -> new ArrayList<>()).add(error);
      }
    }
    inOthers.forEach((unit, own) -> report.accept(inImporter(unit, own)));
    if (!missing.isEmpty()) {
      report.accept(notStrict(Place.of(program.project().config()), missing, inResult));
    }
  }

  private static Message inImporter(Unit unit, List<Diagnostic> errors) {
    Diagnostic first = errors.get(0);
    Diagnostic.Span span = Objects.requireNonNull(first.span());
    Lines lines = unit.syntax().lines();
    Place place = Place.of(unit.path(), lines, span.start(lines), span.end(lines));
    String text = "this file imports migrated code, and has " + count(errors.size());
    return Message.warning("importer-errors", place, text)
        .withNote("TS" + first.code() + ": " + first.text(), null)
        .withHelp("name this file too, so that typeshift may repair it");
  }

  /** A suppression that strict options need is itself an error under looser ones. */
  private static Message notStrict(Place config, List<String> missing, int errors) {
    String names = missing.stream().collect(Collectors.joining("` and `", "`", "`"));
    String checked = "the result was checked with " + names + " on";
    Message message =
        errors == 0
            ? Message.info("not-strict", config, checked + ", and compiles without too")
            : Message.warning("not-strict", config, checked + "; without, it has " + count(errors));
    return message.withHelp("switch on " + names + " in `compilerOptions`");
  }

  private static String count(int errors) {
    return errors + (errors == 1 ? " error" : " errors");
  }
}
