package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Jest, which finds TypeScript files by itself but not under their old names. */
final class Jest implements Tool {
  private static final String OLD_NAMES = "^(\\.{1,2}/.*)\\.jsx?$";
  private static final String TYPESCRIPT = "\\.[cm]?tsx?$";

  @Override
  public String title(Application application) {
    return "Jest must find the renamed files";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return application.uses("jest") || application.fields().containsKey("jest");
  }

  static boolean usesBabel(Application application) {
    return application.uses("jest")
        && Stream.of("ts-jest", "@swc/jest", "esbuild-jest").noneMatch(application::dependsOn);
  }

  @Override
  public void advise(Application application, Advice advice) {
    Configuration settings = Configuration.of(application, advice, "jest\\.config\\.\\w+", "jest");
    ToolPaths paths = new ToolPaths(application);
    settings.mapStrings(
        (key, text) ->
            switch (key) {
              case "testRegex" -> text.replaceFirst("\\b(jsx\\?|js)(?=\\)*\\$?$)", "[jt]sx?");
              case "testMatch", "collectCoverageFrom" ->
                  text.contains("*") ? paths.widened(text) : application.asSource(text);
              case "testPathIgnorePatterns" -> ignoringNoMore(application, text);
              default -> application.asSource(text);
            });
    if (application.dependsOn("react-scripts")) {
      return;
    }
    for (Path out : application.outputFolders()) {
      settings.append(
          "modulePathIgnorePatterns", List.of(), "<rootDir>/" + application.relative(out) + "/");
    }
    boolean isModule =
        application.scripts().values().stream()
            .anyMatch(it -> it.contains("experimental-vm-modules"));
    for (String extension : application.newExtensions()) {
      if (isModule && extension.matches("\\.(m?ts|tsx)")) {
        settings.append("extensionsToTreatAsEsm", List.of(), extension);
      }
      if (settings.sets("moduleFileExtensions")) {
        settings.append("moduleFileExtensions", List.of(), extension.substring(1));
      }
    }
    if (application.namesOldExtensions() && !settings.text().contains("{1,2}")) {
      settings.set(List.of("moduleNameMapper", OLD_NAMES), "$1");
    }
    String transforms =
        settings.text().replaceFirst("(?s).*?\\btransform[\"']?\\s*:([^}]*).*", "$1");
    if (settings.sets("transform")
        && !transforms.matches("(?s).*(\\bts[x|)$-]|\\[[jt]{2}]s|\\([jt]\\|[jt]\\)s).*")) {
      String transformer =
          Stream.of("@swc/jest", "esbuild-jest", "ts-jest")
              .filter(application::dependsOn)
              .findFirst()
              .orElse("babel-jest");
      settings.set(List.of("transform", TYPESCRIPT), transformer);
    }
  }

  /** A pattern that kept out TypeScript's own files would now keep out the renamed tests. */
  private static String ignoringNoMore(Application application, String text) {
    Predicate<String> ignores;
    try {
      ignores = Pattern.compile(text).asPredicate();
    } catch (PatternSyntaxException e) {
      return application.asSource(text);
    }
    List<Path> renamed =
        application.program().units().stream()
            .filter(it -> !it.path().equals(it.file().target()))
            .filter(it -> !ignores.test(application.relative(it.path())))
            .map(it -> it.file().target())
            .toList();
    if (renamed.stream().map(application::relative).noneMatch(ignores)) {
      return application.asSource(text);
    }
    Stream<String> before =
        application.program().project().files().stream()
            .map(it -> application.relative(it.path()))
            .filter(it -> ignores.test(it) && !it.endsWith(".d.ts"))
            .map(it -> it.replaceAll("[^\\w/-]", "\\\\$0") + "$");
    return Stream.concat(Stream.of("\\.d\\.ts$"), before).collect(Collectors.joining("|"));
  }
}
