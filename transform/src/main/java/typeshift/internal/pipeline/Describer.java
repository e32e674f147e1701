package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.decide.Decider;
import typeshift.internal.dts.ContractCheck;
import typeshift.internal.dts.Declarations;
import typeshift.internal.dts.ExampleTrial;
import typeshift.internal.dts.Readme;
import typeshift.internal.library.Libraries;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.observed.Observations;
import typeshift.internal.parse.Parser;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Workers;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;
import typeshift.internal.verify.DeclarationCheck;
import typeshift.internal.verify.Overlay;
import typeshift.internal.verify.Workbench;

/** Runs the stages that give a project's declaration files. */
public final class Describer {
  private final Settings settings;
  private final boolean isBundled;
  private final @Nullable Path contract;

  /** The contract is a declaration file whose types the main file is to get. */
  public Describer(Settings settings, boolean isBundled, @Nullable Path contract) {
    this.contract = contract;
    this.settings = settings;
    this.isBundled = isBundled;
  }

  /**
   * The text of each declaration file and map. It writes nothing.
   *
   * @param place gives the path in the output for a path beside the source
   */
  public Map<Path, String> describe(
      Project project, UnaryOperator<Path> place, Consumer<Message> report) {
    // What an earlier run wrote is no evidence, or a stale type would confirm itself.
    Project sources =
        project.withFiles(
            project.files().stream()
                .filter(file -> !Declarations.isGenerated(file.text()))
                .map(file -> isOwnTest(file, project) ? file.onlyRead() : file)
                .toList());
    try (Workbench workbench =
        settings.verify() ? new Workbench(sources, settings.tsc(), Overlay.NONE) : null) {
      Declarations.Judge judge =
          workbench == null
              ? texts -> List.of()
              : new DeclarationCheck(sources, workbench, report)::errorsIn;
      return Workers.call(
          () -> {
            Libraries.prepare(sources.options());
            Program program = Frontend.read(sources, report);
            Readme readme = new Readme(program);
            if (contract != null) {
              compare(program, contract).forEach(report);
            }
            Observations seen = Observations.of(settings.recording(), program);
            seen.notices().forEach(report);
            Facts facts = factsOf(Analysis.forCallers(program, readme.units(), contract, seen));
            Declarations declarations = new Declarations(facts, isBundled);
            Decider.steer(declarations, facts, report);
            Map<Path, String> files = declarations.write(place, judge, report);
            if (!files.isEmpty()) {
              ExampleTrial.run(readme, judge).forEach(report);
            }
            return files;
          });
    }
  }

  private static Facts factsOf(Analysis analysis) {
    return new Facts(analysis.program(), analysis.library(), analysis.solution());
  }

  /** Where the code, inferred without any declarations of it, differs from the contract. */
  private static List<Message> compare(Program program, Path contract) {
    Program code =
        new Program(
            program.project(),
            program.units().stream().filter(it -> !it.path().equals(contract)).toList());
    Unit main = code.main();
    String text = program.project().resolver().read(contract);
    if (main == null || text == null) {
      return List.of(
          Message.error(
              "contract",
              Place.of(contract),
              text == null
                  ? "it cannot be read"
                  : "the package has no main file among these that it could describe"));
    }
    String plain = text.replaceFirst("^\uFEFF", "");
    try {
      SourceFile syntax = Parser.parse(contract, plain, Dialect.DECLARATIONS);
      return ContractCheck.run(factsOf(Analysis.forCallers(code, List.of(), null)), syntax, main);
    } catch (SyntaxException e) {
      return List.of(
          Message.error(
              "syntax",
              Place.of(contract, new Lines(plain), e.start(), e.end()),
              String.valueOf(e.getMessage())));
    }
  }

  /**
   * A package's tests are examples of its use, and get no declarations. A folder of that name
   * deeper in may hold code that ships.
   */
  private static boolean isOwnTest(ProjectFile file, Project project) {
    Path name = file.path().getFileName();
    Path folder = project.root().relativize(file.path()).getName(0);
    return file.use() == ProjectFile.Use.MIGRATE
        && FileNames.isJavaScript(file.path())
        && !project.entries().isEmpty()
        && project.entries().stream().noneMatch(it -> FileNames.isTest(it, project.root()))
        && (FileNames.isTest(project.root().resolve(folder).resolve(name), project.root())
            || file.path().endsWith(Path.of("__tests__").resolve(name)));
  }
}
