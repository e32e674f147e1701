package typeshift.internal.edit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Bisection;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Origin;

/** A file with embedded scripts, after the edits of the module that was derived from it. */
public final class Reassembly {
  /** A span of the rewritten module. */
  public record Span(int start, int end) {}

  /** A patch, and where its text starts in the rewritten module; -1 if it is not there. */
  private record Piece(Origin.Patch patch, int inModule) {}

  private final Rewritten module;
  private final Origin origin;
  private final List<Piece> pieces = new ArrayList<>();
  private final int[] starts;
  private final String text;

  /** Puts the edits back into the file, with further patches of the file itself. */
  public Reassembly(Rewritten module, List<Origin.Patch> more) {
    this.module = module;
    origin = Objects.requireNonNull(module.original().origin());
    List<Splice> splices = module.splices();
    Set<Edit> lost = new HashSet<>();
    splices.stream().filter(it -> patchOf(it) == null).forEach(it -> lost.add(it.edit()));
    for (int i = 0; i < splices.size(); i++) {
      Origin.Patch patch = patchOf(splices.get(i));
      if (patch != null && !lost.contains(splices.get(i).edit())) {
        pieces.add(new Piece(patch, module.startOf(i)));
      }
    }
    Stream.concat(origin.patches().stream(), more.stream())
        .forEach(patch -> pieces.add(new Piece(patch, -1)));
    pieces.sort(Comparator.comparingInt(piece -> piece.patch().start()));
    starts = new int[pieces.size()];
    StringBuilder out = new StringBuilder();
    int copied = 0;
    for (int i = 0; i < starts.length; i++) {
      Origin.Patch patch = pieces.get(i).patch();
      starts[i] = out.append(origin.text(), copied, patch.start()).length();
      out.append(patch.text());
      copied = patch.end();
    }
    text = out.append(origin.text(), copied, origin.text().length()).toString();
  }

  /** The text of the file that a result belongs in. */
  public static String textOf(Rewritten result) {
    return result.original().isEmbedded() ? new Reassembly(result, List.of()).text : result.text();
  }

  public String text() {
    return text;
  }

  /** Null if the splice has no place in the file. A template takes types, and no other change. */
  private Origin.@Nullable Patch patchOf(Splice splice) {
    Edit edit = splice.edit();
    Origin.Region region = origin.regionAt(splice.start());
    boolean isLines = edit.purpose() == Edit.Purpose.DECLARATION && edit.isTypeOnly();
    if (region == null && isLines && isAtTopLevel(edit)) {
      int end = origin.back(origin.scriptsEnd());
      String opening = origin.text().charAt(end - 1) == '\n' ? "" : "\n";
      return new Origin.Patch(end, end, opening + "\n" + splice.text().strip() + "\n");
    }
    if (region == null || splice.end() > region.end()) {
      return null;
    }
    boolean fits =
        region.isScript()
            || (edit.isTypeOnly()
                && !isLines
                && region.quote() != ' '
                && !module.original().isScaffolding(edit.node()));
    String inserted =
        switch (region.quote()) {
          case '"' -> splice.text().replace('"', '\'');
          case '\'' -> splice.text().replace('\'', '"');
          default -> splice.text();
        };
    return fits
        ? new Origin.Patch(origin.back(splice.start()), origin.back(splice.end()), inserted)
        : null;
  }

  private static boolean isAtTopLevel(Edit edit) {
    return edit.node().parent().is(Kind.PROGRAM);
  }

  /** What a span of the text stands for in the rewritten module; null if it is only markup. */
  public @Nullable Span inModule(int start, int end) {
    int first = inModule(start, false);
    return first < 0 ? null : new Span(first, Math.max(first, inModule(end, true)));
  }

  private int inModule(int offset, boolean isEnd) {
    int inside = isEnd ? offset - 1 : offset;
    int before = Bisection.countWhile(starts.length, i -> starts[i] <= inside) - 1;
    int inFile = offset;
    if (before >= 0) {
      Piece piece = pieces.get(before);
      int length = piece.patch().text().length();
      if (inside < starts[before] + length) {
        return piece.inModule() < 0 ? -1 : piece.inModule() + offset - starts[before];
      }
      inFile = piece.patch().end() + offset - starts[before] - length;
    }
    Origin.Region region = origin.regionFrom(inFile);
    if (region == null) {
      return -1;
    }
    int derived = origin.forth(region, inFile, isEnd);
    return isEnd ? module.resultOffset(derived - 1) + 1 : module.resultOffset(derived);
  }
}
