package typeshift.internal.review;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Place;
import typeshift.internal.project.Project;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;

/**
 * The files as their authors wrote them, which differ from those analysed if they were modernised.
 */
final class Originals {
  private record Original(Lines lines, Alignment toAnalysed) {}

  private final Map<Path, String> texts = new HashMap<>();
  private final Map<SourceFile, Original> modernised = new HashMap<>();

  Originals(Project project, Program program) {
    project.files().forEach(file -> texts.put(file.path(), file.text()));
    for (Unit unit : program.units()) {
      String text = textOf(unit.syntax());
      if (!text.equals(unit.syntax().text())) {
        modernised.put(
            unit.syntax(),
            new Original(new Lines(text), Alignment.between(text, unit.syntax().text())));
      }
    }
  }

  String textOf(SourceFile analysed) {
    return texts.getOrDefault(analysed.path(), analysed.text());
  }

  /** The alignment of an analysed file with its result, made to start from the original. */
  Alignment before(SourceFile analysed, Alignment alignment) {
    Original original = modernised.get(analysed);
    return original == null ? alignment : original.toAnalysed().then(alignment);
  }

  /** Where a place of the original is in the analysed text. */
  int offsetOf(SourceFile analysed, int line, int column) {
    Original original = modernised.get(analysed);
    if (original == null) {
      return analysed.lines().start(line) + column - 1;
    }
    int offset = original.lines().start(line) + column - 1;
    return original.toAnalysed().forward(new Span(offset, offset + 1)).start();
  }

  Place placeOf(Node node) {
    return placeOf(node.file(), node.start(), node.end());
  }

  Place placeOf(SourceFile analysed, int start, int end) {
    Original original = modernised.get(analysed);
    return original == null
        ? Place.of(analysed.path(), analysed.lines(), start, end)
        : Place.of(
            analysed.path(),
            original.lines(),
            original.toAnalysed().back(start),
            original.toAnalysed().back(end));
  }
}
