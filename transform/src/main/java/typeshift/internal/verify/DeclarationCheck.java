package typeshift.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Lines;

/**
 * Gives tsc's verdict on declaration files, which stand in the mirror beside their sources, and
 * then on code that uses them.
 */
public final class DeclarationCheck {
  private final Project project;
  private final Workbench workbench;
  private final Consumer<Message> report;

  /** If tsc cannot be run, that is reported and nothing counts as an error. */
  public DeclarationCheck(Project project, Workbench workbench, Consumer<Message> report) {
    this.project = project;
    this.workbench = workbench;
    this.report = report;
  }

  /** The errors in the texts, each at its place there. */
  public List<Message> errorsIn(Map<Path, String> texts) {
    try {
      return texts.isEmpty() ? List.of() : check(texts);
    } catch (TscFailure | IOException e) {
      String text = "the result is unverified: " + e.getMessage();
      report.accept(Message.warning("unverified", Place.of(project.root()), text));
      return List.of();
    }
  }

  private List<Message> check(Map<Path, String> texts) throws IOException, TscFailure {
    Compiler compiler = workbench.compiler();
    if (!texts.keySet().stream().allMatch(FileNames::isDeclarations)) {
      List.of("allowJs", "checkJs", "noEmit")
          .forEach(option -> compiler.options().set(option, true));
      compiler.options().set("moduleDetection", "force");
    }
    for (Map.Entry<Path, String> file : texts.entrySet()) {
      compiler.mirror().put(file.getKey(), file.getValue());
    }
    compiler.options().set("skipLibCheck", false);
    compiler.options().set("skipDefaultLibCheck", true);
    List<Message> messages = new ArrayList<>();
    // The project's own declaration files may declare the modules and globals that the texts name.
    Set<Path> roots = new TreeSet<>(texts.keySet());
    project.files().stream()
        .filter(it -> it.use() == ProjectFile.Use.READ)
        .map(ProjectFile::path)
        .filter(FileNames::isDeclarations)
        .forEach(roots::add);
    for (TscError error : compiler.check(roots, texts.keySet())) {
      TscError.Span span = error.span();
      if (error.isInOptions()) {
        if (!compiler.options().avoid(error)) {
          throw new TscFailure("tsc rejects the project's options: " + error.text());
        }
        return check(texts);
      } else if (span != null && error.liesIn(texts.keySet())) {
        Lines lines = new Lines(texts.getOrDefault(span.path(), ""));
        Place place = Place.of(span.path(), lines, span.start(lines), span.end(lines));
        messages.add(Message.error("tsc", place, error.title()));
      }
    }
    return messages;
  }
}
