package typeshift.internal.cli;

import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.output.MessageText;
import typeshift.internal.output.Palette;
import typeshift.internal.review.Remark;

/** Prints a remark for a terminal: the claim under its line of code, and then each reason. */
record RemarkText(MessageText text) {
  private static final int WIDTH = 100;

  String of(Remark remark) {
    Palette palette = text.palette();
    StringBuilder lines = new StringBuilder(palette.bold(text.place(remark.place()) + ":"));
    lines.append(' ').append(MessageText.harmless(remark.title())).append('\n');
    lines.append(text.excerpt(remark.place(), palette::cyan));
    for (Message.Note reason : remark.reasons()) {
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
