package typeshift.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.output.MessageText;
import typeshift.internal.output.Palette;
import typeshift.internal.review.Remark;

/** Prints a remark for a terminal: the claim under its line of code, and then each reason. */
record RemarkText(MessageText text) {
  private static final int WIDTH = 100;

  /** The remarks in turn. Those on one function often share their reasons, which are given once. */
  String of(List<Remark> remarks) {
    List<String> parts = new ArrayList<>();
    List<Message.Note> last = List.of();
    for (Remark remark : remarks) {
      boolean repeats = last.size() > 1 && remark.reasons().equals(last);
      parts.add(
          of(remark, repeats ? List.of(new Message.Note("as above", null)) : remark.reasons()));
      last = remark.reasons();
    }
    return String.join("\n", parts);
  }

  private String of(Remark remark, List<Message.Note> reasons) {
    Palette palette = text.palette();
    StringBuilder lines = new StringBuilder(palette.bold(text.place(remark.place()) + ":"));
    lines.append(' ').append(MessageText.harmless(remark.title())).append('\n');
    lines.append(text.excerpt(remark.place(), palette::cyan));
    for (Remark.PropertyChange property : remark.properties()) {
      if (!Objects.equals(property.before(), property.after())) {
        String change =
            Objects.requireNonNullElse(property.before(), "absent")
                + " → "
                + Objects.requireNonNullElse(property.after(), "absent");
        lines
            .append("  ")
            .append(MessageText.harmless(property.name() + ": " + change))
            .append('\n');
      }
    }
    for (Message.Note reason : reasons) {
      lines
          .append("  ")
          .append(palette.cyan("why"))
          .append(": ")
          .append(MessageText.harmless(reason.text()))
          .append('\n');
      Place place = reason.place();
      if (place != null) {
        lines
            .append("       ")
            .append(text.place(place))
            .append("  ")
            .append(MessageText.harmless(place.around(WIDTH)))
            .append('\n');
      }
    }
    return lines.toString();
  }
}
