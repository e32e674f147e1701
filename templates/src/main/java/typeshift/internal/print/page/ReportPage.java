package typeshift.internal.print.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import typeshift.internal.print.TemplateGroup;

/** One self-contained page. All of the user's text is in its data, which the scripts only show. */
public final class ReportPage {
  /** Tells a report, which may be replaced, from any other page. */
  public static final String MARK = "<meta name=\"generator\" content=\"typeshift\">";

  private static final TemplateGroup PAGE = TemplateGroup.load(ReportPage.class, "report.stg");
  private static final List<String> SCRIPTS =
      List.of(
          "dom.js",
          "model.js",
          "session.js",
          "summary.js",
          "lists.js",
          "questions.js",
          "decisions.js",
          "diff.js",
          "main.js");

  private ReportPage() {}

  /** The page around a JSON text. Only one that is served may make a request, to its server. */
  public static String render(String json, boolean isServed) {
    // Without `<`, no text can end the element that holds it, or open a comment there.
    String data = json.replace("<", "\\u003c");
    return PAGE.render(
        "page",
        MARK,
        read("report.css"),
        data,
        SCRIPTS.stream().map(ReportPage::read).toList(),
        isServed);
  }

  private static String read(String name) {
    try (InputStream in =
        Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
