package typeshift.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The arrows of docs/architecture.md. */
class ArchitectureTest {
  /** A package may use those before it. */
  private static final List<String> ORDER =
      List.of(
          "print",
          "print.page",
          "syntax",
          "parse",
          "message",
          "project",
          "bind",
          "embedded",
          "types",
          "library",
          "ir",
          "observed",
          "solution",
          "infer.engine",
          "infer.effects",
          "infer.constraints",
          "infer.heuristics",
          "infer.observed",
          "infer.finish",
          "infer.run",
          "models.*",
          "models",
          "edit",
          "flow",
          "modernise",
          "plan.choice",
          "plan.view",
          "plan.naming",
          "plan.draft",
          "plan.runtime",
          "plan.rules",
          "plan.effects",
          "plan.modules",
          "plan.emit",
          "plan",
          "dts",
          "setup",
          "verify.repair",
          "verify",
          "decide",
          "output",
          "install",
          "testrun",
          "record",
          "coverage",
          "rework",
          "review",
          "report",
          "pipeline",
          "serve",
          "cli");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("/test/") && !location.contains("/test-classes/"))
          .importPackages("typeshift");

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "typeshift.internal." + name + "..").toArray(String[]::new);
  }

  @Test
  void eachLibraryStaysInOnePackage() {
    Map.of(
            "org.antlr.v4..", "parse",
            "org.stringtemplate..", "print",
            "com.fasterxml..", "project",
            "org.jsoup..", "project",
            "picocli..", "cli")
        .forEach(
            (library, home) ->
                noClasses()
                    .that()
                    .resideOutsideOfPackages(packages(List.of(home)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(library)
                    .check(CLASSES));
  }

  @Test
  void theCoreTouchesNeitherFilesNorProcesses() {
    noClasses()
        .that()
        .resideInAnyPackage(
            packages(
                List.of(
                    "syntax",
                    "parse",
                    "bind",
                    "types",
                    "ir",
                    "solution",
                    "infer",
                    "models",
                    "edit",
                    "plan")))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Files.class, java.io.File.class, ProcessBuilder.class)
        .check(CLASSES);
  }

  /** The entry of {@link #ORDER} that a class is in. */
  private static String roomOf(JavaClass type) {
    return type.getPackageName()
        .replace("typeshift.internal.", "")
        .replaceFirst("^models\\.\\w+$", "models.*");
  }

  @Test
  void everyPackageHasItsPlace() {
    assertEquals(
        List.of("typeshift.api"),
        CLASSES.stream()
            .map(ArchitectureTest::roomOf)
            .filter(it -> !ORDER.contains(it))
            .distinct()
            .toList());
  }

  @Test
  void packagesDependOneWay() {
    List<String> backwards =
        CLASSES.stream()
            .filter(type -> ORDER.contains(roomOf(type)))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(
                it ->
                    roomOf(it.getTargetClass()).equals("typeshift.api")
                        || ORDER.indexOf(roomOf(it.getTargetClass()))
                            > ORDER.indexOf(roomOf(it.getOriginClass())))
            .map(Dependency::getDescription)
            .toList();
    assertEquals(List.of(), backwards);
  }

  @Test
  void noModelKnowsAnother() {
    SlicesRuleDefinition.slices()
        .matching("typeshift.internal.models.(*)")
        .should()
        .notDependOnEachOther()
        .check(CLASSES);
  }

  @Test
  void onlyThePipelineSeesTheSolver() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(List.of("infer", "models", "pipeline")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(List.of("infer", "models")))
        .check(CLASSES);
  }

  @Test
  void theSolverNamesNoFramework() throws IOException {
    Path sources =
        Path.of(
            System.getProperty("typeshift.root"),
            "transform/src/main/java/typeshift/internal/infer");
    Pattern framework =
        Pattern.compile("React(?![a-z])|Redux|Express(?![a-z])|Mongoose|Koa|Fastify|HTML");
    try (Stream<Path> paths = Files.walk(sources)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        assertFalse(framework.matcher(Files.readString(file)).find(), file.toString());
      }
    }
  }

  @Test
  void noTwoClassesShareAName() {
    Set<String> seen = new HashSet<>();
    assertEquals(
        List.of(),
        CLASSES.stream()
            .filter(JavaClass::isTopLevelClass)
            .map(JavaClass::getSimpleName)
            .filter(name -> !seen.add(name) && !name.equals("package-info"))
            .toList());
  }
}
