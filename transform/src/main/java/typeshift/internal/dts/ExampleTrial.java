package typeshift.internal.dts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.FileNames;

/**
 * Tries the declarations as a consumer would: it has tsc compile the README's examples against
 * them.
 */
public final class ExampleTrial {
  /**
   * The errors by which tsc refuses an argument, a call, an import or a member. Others are about
   * the example's own style.
   */
  private static final Pattern REFUSAL =
      Pattern.compile(
          "TS(1192|2305|2322|2339|234[589]|235[013]|2540|255[1459]|2561|2575|2614|2684|2724|2739|274[01]|2769)\\b");

  private ExampleTrial() {}

  /** A warning at each place of the README that the declarations reject. */
  public static List<Message> run(Readme readme, Declarations.Judge judge) {
    Map<Path, String> texts = new LinkedHashMap<>();
    for (Readme.Example example : readme.examples()) {
      String text = example.unit().syntax().text();
      texts.put(example.unit().path(), text);
      // What fails even where the package cannot be found, and so is `any`, is the example's own
      // fault.
      for (String specifier : example.specifiers()) {
        text = text.replace(specifier, "_" + specifier.substring(1));
      }
      texts.put(controlOf(example), text);
    }
    Map<Path, List<Message>> errors =
        judge.errorsIn(texts).stream()
            .filter(it -> REFUSAL.matcher(it.text()).find())
            .collect(Collectors.groupingBy(it -> it.place().path()));
    List<Message> warnings = new ArrayList<>();
    for (Readme.Example example : readme.examples()) {
      List<Message> own = errors.getOrDefault(controlOf(example), List.of());
      for (Message error : errors.getOrDefault(example.unit().path(), List.of())) {
        Place place = readme.placeOf(example, error.place());
        if (place != null
            && warnings.stream().noneMatch(it -> it.place().line() == place.line())
            && own.stream()
                .noneMatch(
                    it ->
                        it.place().line() == error.place().line()
                            && it.place().column() == error.place().column())) {
          warnings.add(
              Message.warning("example-rejected", place, "the declarations reject this example")
                  .withNote(error.text(), null)
                  .withHelp("correct the example, or state the type in JSDoc"));
        }
      }
    }
    return warnings;
  }

  private static Path controlOf(Readme.Example example) {
    return example.unit().path().resolveSibling("control." + FileNames.name(example.unit().path()));
  }
}
