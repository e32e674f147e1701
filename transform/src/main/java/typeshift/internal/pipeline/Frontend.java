package typeshift.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Binder;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.embedded.Embedding;
import typeshift.internal.embedded.VueComponent;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.Progress;
import typeshift.internal.parse.Parser;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.ScriptHolders;
import typeshift.internal.project.VueVersion;
import typeshift.internal.project.Workers;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;
import typeshift.internal.verify.Crashes;

/** Parses and binds the files of a project, in parallel. */
public final class Frontend {
  private record Outcome(@Nullable Unit unit, List<Message> messages) {
    static Outcome failed(Message problem) {
      return new Outcome(null, List.of(problem));
    }
  }

  private Frontend() {}

  /** The files that can be parsed. A file that was to be migrated and cannot be is reported. */
  public static Program read(Project project, Consumer<Message> report) {
    List<ProjectFile> files =
        Stream.concat(
                project.files().stream().filter(file -> file.use() != ProjectFile.Use.SKIP),
                ScriptHolders.in(project).stream())
            .toList();
    Progress.Count count = Progress.counting(Progress.Step.PARSING, files.size(), "files");
    FlowInput flow = new FlowInput(project);
    VueVersion vue = VueVersion.of(project.config());
    List<Outcome> outcomes = Workers.map(files, file -> count.done(read(file, project, flow, vue)));
    List<Unit> units = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      Outcome outcome = outcomes.get(i);
      if (outcome.unit() != null) {
        units.add(outcome.unit());
      }
      if (files.get(i).use() == ProjectFile.Use.MIGRATE) {
        outcome.messages().forEach(report);
      }
    }
    return new Program(project, units);
  }

  private static Outcome read(ProjectFile file, Project project, FlowInput flow, VueVersion vue) {
    try {
      Embedding embedding = Embedding.of(file.path(), vue);
      if (embedding != null) {
        SourceFile module = embedding.read(file.path(), file.text());
        // Without a script, nothing tells Vue that the template is TypeScript.
        ProjectFile used = VueComponent.hasScript(module) ? file : file.onlyRead();
        return new Outcome(new Unit(used, module, Binder.bind(module)), List.of());
      }
      List<Message> notices = new ArrayList<>();
      SourceFile translated = flow.read(file, notices::add);
      if (translated != null) {
        return new Outcome(
            new Unit(withFinalName(file, translated), translated, Binder.bind(translated)),
            notices);
      }
      Dialect dialect = Dialect.of(String.valueOf(file.path().getFileName()));
      SourceFile syntax =
          file.use() == ProjectFile.Use.MIGRATE && dialect.isTypeScript()
              ? RenamedJavaScript.parse(file, project)
              : Parser.parse(file.path(), file.text(), dialect);
      return new Outcome(
          new Unit(withFinalName(file, syntax), syntax, Binder.bind(syntax)), List.of());
    } catch (SyntaxException e) {
      Place place = Place.of(file.path(), new Lines(file.text()), e.start(), e.end());
      return Outcome.failed(Message.error("syntax", place, String.valueOf(e.getMessage())));
    } catch (RuntimeException | StackOverflowError e) {
      return Outcome.failed(Crashes.message(file.path(), "reading this file", e));
    }
  }

  /** Only a .tsx file can hold JSX. */
  private static ProjectFile withFinalName(ProjectFile file, SourceFile syntax) {
    boolean needsTsx =
        FileNames.extension(file.target()).equals(".ts")
            && !syntax.nodes(Kind.JSX_ELEMENT).isEmpty();
    return needsTsx ? file.withTarget(FileNames.withExtension(file.target(), ".tsx")) : file;
  }
}
