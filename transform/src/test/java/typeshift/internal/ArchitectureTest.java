package typeshift.internal;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The arrows of docs/architecture.md. */
class ArchitectureTest {
  /** A package may use those before it. */
  private static final List<String> ORDER =
      List.of(
          "print",
          "syntax",
          "parse",
          "message",
          "project",
          "bind",
          "types",
          "library",
          "ir",
          "solution",
          "infer",
          "models",
          "edit",
          "modernise",
          "plan",
          "dts",
          "setup",
          "verify",
          "output",
          "testrun",
          "coverage",
          "review",
          "report",
          "pipeline",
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
  void everyPackageHasItsPlace() {
    List<String> strays =
        CLASSES.stream()
            .map(JavaClass::getPackageName)
            .filter(name -> !name.equals("typeshift.api"))
            .filter(
                name ->
                    !ORDER.contains(name.replaceFirst("^typeshift\\.internal\\.(\\w+).*", "$1")))
            .distinct()
            .toList();
    assertEquals(List.of(), strays);
  }

  @Test
  void packagesDependOneWay() {
    for (int i = 0; i < ORDER.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ORDER.subList(i, i + 1)))
          .should()
          .dependOnClassesThat(
              resideInAnyPackage(packages(ORDER.subList(i + 1, ORDER.size())))
                  .or(resideInAnyPackage("typeshift.api")))
          .allowEmptyShould(true)
          .check(CLASSES);
    }
  }

  @Test
  void eachLibraryStaysInOnePackage() {
    Map.of(
            "org.antlr.v4..", "parse",
            "org.stringtemplate..", "print",
            "com.fasterxml..", "project",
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
}
