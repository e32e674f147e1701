package typeshift.internal.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Proof;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.parse.FlowReader;
import typeshift.internal.parse.Parser;
import typeshift.internal.plan.modules.Imports;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.FlowFiles;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Resolution;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** Tells a project's Flow files from its other code, and reads them as TypeScript. */
final class FlowInput {
  private final Project project;
  private final boolean isConfigured;

  FlowInput(Project project) {
    this.project = project;
    this.isConfigured = FlowFiles.isConfigured(project.root());
  }

  /** Null if the file is not Flow. */
  @Nullable SourceFile read(ProjectFile file, Consumer<Message> notices) throws SyntaxException {
    if (!isFlow(file)) {
      return null;
    }
    FlowReader.Translation translation =
        FlowReader.read(file.path(), file.text(), specifier -> forTypes(specifier, file.path()));
    SourceFile typed = translation.typed();
    if (!FlowFiles.isDeclarations(file.path())) {
      int differs = Proof.firstDifference(translation.stripped(), typed);
      if (differs >= 0) {
        throw new SyntaxException(
            "as TypeScript, this Flow code would run differently", differs, differs);
      }
    }
    Lines lines = new Lines(file.text());
    for (FlowReader.Notice notice : translation.notices()) {
      Place place = Place.of(file.path(), lines, notice.start(), notice.end());
      notices.accept(Message.warning("flow-type", place, notice.text()));
    }
    return typed;
  }

  boolean isFlow(ProjectFile file) {
    Path path = file.path();
    if (FlowFiles.isDeclarations(path)) {
      return true;
    }
    // After `--renames-only`, a file has a TypeScript name and is still Flow.
    boolean isJavaScript = FileNames.isJavaScript(path);
    if (FlowReader.isMarked(file.text())) {
      return isJavaScript || (isConfigured && readsAsFlow(file)) || !parses(file);
    }
    return isJavaScript
        ? (isConfigured || FlowFiles.isLibrary(path, project.root())) && !parses(file)
        : isConfigured && !parses(file) && readsAsFlow(file);
  }

  private static boolean readsAsFlow(ProjectFile file) {
    try {
      FlowReader.read(file.path(), file.text(), UnaryOperator.identity());
      return true;
    } catch (SyntaxException e) {
      return false;
    }
  }

  private static boolean parses(ProjectFile file) {
    try {
      Parser.parse(file.path(), file.text(), Dialect.of(FileNames.name(file.path())));
      return true;
    } catch (SyntaxException e) {
      return false;
    }
  }

  /** Flow takes a module's types from the .flow file beside it, if there is one. */
  private String forTypes(String specifier, Path from) {
    if (specifier.startsWith(".")
        && project.resolver().resolve(specifier, from, false) instanceof Resolution.Source source
        && Files.exists(FlowFiles.declarationsOf(source.path()))) {
      return Imports.between(from, FlowFiles.declarationsOf(source.path()));
    }
    return specifier;
  }
}
