package typeshift.internal.rework;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.Rulings;
import typeshift.internal.verify.TrialTexts;

/**
 * Finds the corrections that are no types, such as a misspelt name. tsc takes one for {@code any},
 * so following it up would hide the slip and spoil the types around it.
 */
final class InvalidTypes {
  /** A name that is not found or is no type, and type arguments that do not suit it. */
  private static final Set<Integer> CODES =
      Set.of(2304, 2314, 2315, 2344, 2503, 2552, 2583, 2694, 2707, 2709, 2724, 2749, 2833);

  private InvalidTypes() {}

  /** An error for each, in the words of tsc. */
  static List<Message> in(Map<Path, Ownership> files, TrialTexts tsc) {
    Map<Path, String> texts = new LinkedHashMap<>();
    Map<Path, Set<StatedType>> corrected = new LinkedHashMap<>();
    files.forEach(
        (path, file) -> {
          texts.put(path, file.file.text());
          corrected.put(path, file.corrections().keySet());
        });
    List<TrialTexts.Objection> errors = tsc.check(texts);
    List<Message> messages = new ArrayList<>();
    for (TrialTexts.Objection error : errors == null ? List.<TrialTexts.Objection>of() : errors) {
      if (CODES.contains(error.code())) {
        corrected.getOrDefault(error.path(), Set.of()).stream()
            .filter(it -> it.start() <= error.offset() && error.end() <= it.end())
            .findFirst()
            .ifPresent(it -> messages.add(message(it, error)));
      }
    }
    return messages;
  }

  private static Message message(StatedType type, TrialTexts.Objection error) {
    Place place = Place.of(type.holder().file(), error.offset(), error.end());
    return Message.error("correction", place, "tsc rejects the new type of `" + type.symbol() + "`")
        .withNote("TS" + error.code() + ": " + error.text(), null)
        .withHelp(
            "mend it or import it, here or in " + Rulings.FILE + ". Until then no file changes");
  }
}
