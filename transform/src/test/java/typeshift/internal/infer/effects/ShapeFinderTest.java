package typeshift.internal.infer.effects;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.Examples;
import typeshift.internal.ir.Lowered;
import typeshift.internal.ir.Names;
import typeshift.internal.library.Sample;
import typeshift.internal.message.Place;
import typeshift.internal.solution.Change;
import typeshift.internal.solution.Delta;
import typeshift.internal.solution.Effect;
import typeshift.internal.solution.Mention;
import typeshift.internal.solution.ShapeChanges;

/** The shape analysis alone, on lowered code: no solver, no planner and no compiler. */
class ShapeFinderTest {
  @TempDir Path folder;

  /** What each function does to its arguments, and the lines that read an object in a new shape. */
  @TestFactory
  Stream<DynamicTest> changes() throws IOException {
    return Examples.of(getClass(), "changes.txt", source -> describe(analyse(source).changes()));
  }

  @TestFactory
  Stream<DynamicTest> findings() throws IOException {
    return Examples.of(
        getClass(),
        "findings.txt",
        source -> {
          List<String> found =
              analyse(source).findings().stream()
                  .map(it -> "line " + it.place().line() + ": " + it.code())
                  .toList();
          return found.isEmpty() ? List.of("none") : found;
        });
  }

  private ShapeFinder analyse(String source) {
    Sample sample = new Sample(folder, "main.js", source);
    return ShapeFinder.of(
        sample.program,
        sample.library,
        List.of(Lowered.of(sample.unit(), call -> false, Map.of())));
  }

  private static List<String> describe(ShapeChanges changes) {
    List<String> lines = new ArrayList<>();
    changes.effects().forEach(effect -> lines.add(describe(effect)));
    changes
        .mergers()
        .forEach(
            it ->
                lines.add(
                    Names.ofFunction(it.body().node())
                        + (it.isDeep() ? " merges deeply" : " merges")));
    changes
        .selectors()
        .forEach(
            it ->
                lines.add(Names.ofFunction(it.body().node()) + (it.keeps() ? " picks" : " omits")));
    changes.patches().forEach(it -> lines.add(it.parameter().source() + " is a patch"));
    changes.mentions().values().stream()
        .flatMap(List::stream)
        .filter(it -> it.form() == Mention.Form.READ || it.form() == Mention.Form.WHOLE)
        .forEach(
            it ->
                lines.add(
                    "line "
                        + Place.of(it.subject()).line()
                        + ": "
                        + it.subject().source()
                        + " "
                        + describe(it.delta())));
    changes
        .laterNames()
        .forEach(
            it ->
                lines.add(
                    "line "
                        + Place.of(it.start()).line()
                        + ": "
                        + it.start().text()
                        + " can be renamed"));
    return lines.isEmpty() ? List.of("one type for life") : lines;
  }

  private static String describe(Effect effect) {
    return Names.ofFunction(effect.body().node())
        + (effect.isCopied() ? " copies " : " ")
        + (effect.whenTrue() == null
            ? describe(effect.after())
            : describe(effect.whenTrue()) + " when true");
  }

  /** Spells {@code +added, +sometimes?, -deleted, ~retyped, inner{…}}. */
  private static String describe(Delta delta) {
    return delta.changes().entrySet().stream()
        .map(it -> describe(it.getKey(), it.getValue()))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private static String describe(String key, Change change) {
    String inside = change.inside().isEmpty() ? "" : describe(change.inside());
    return switch (change.presence()) {
      case SAME -> key + inside;
      case NEVER -> "-" + key;
      case ALWAYS -> (change.replaces() ? "~" : "+") + key + inside;
      case SOMETIMES -> (change.replaces() ? "~" : "+") + key + "?" + inside;
    };
  }
}
