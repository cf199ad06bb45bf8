package org.taxidispatch.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;

class ArchitectureTest {
  static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.taxidispatch");

  @Test
  void theCoreKnowsNoSparkAndNoNativeCode() {
    classes()
        .that()
        .resideInAPackage("org.taxidispatch.core..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.taxidispatch.core..",
            "java..",
            "",
            "org.ejml..",
            "org.locationtech.jts..",
            "org.apache.commons.math3..",
            "it.unimi..",
            "org.jspecify..")
        .check(CODE);
  }

  @Test
  void theSolversKnowOnlyTheCoreAndTheirLibraries() {
    classes()
        .that()
        .resideInAPackage("org.taxidispatch.solver..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.taxidispatch.core..",
            "org.taxidispatch.solver..",
            "java..",
            "",
            "org.ejml..",
            "com.google.ortools..",
            "org.bytedeco..",
            "it.unimi..",
            "org.jspecify..")
        .check(CODE);
  }

  @Test
  void packagesImportOnlyWhatTheirListAllows() throws IOException {
    Map<String, Set<String>> allowed = allowedImports();
    Set<String> offences = new TreeSet<>();
    for (JavaClass type : CODE) {
      String from = nameOf(type);
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        String to = nameOf(dependency.getTargetClass());
        boolean free =
            to.isEmpty()
                || to.equals(from)
                || to.equals("core")
                || (to.startsWith("core") && !from.startsWith("core"));
        if (!free && !allowed.getOrDefault(from, Set.of()).contains(to)) {
          offences.add(from + " uses " + to);
        }
      }
    }
    assertThat(offences).as("imports that allowed-imports.txt does not list").isEmpty();
  }

  @Test
  void eachRoomUsesOnlyThoseBelowIt() {
    Architectures.LayeredArchitecture rooms =
        Architectures.layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String room :
        List.of(
            "cli",
            "server",
            "service",
            "api",
            "stages",
            "live",
            "outputs",
            "scenario",
            "inputs",
            "store",
            "runtime")) {
      rooms = rooms.layer(room).definedBy("org.taxidispatch.jobs." + room + "..");
    }
    rooms
        .ensureAllClassesAreContainedInArchitectureIgnoring(
            "org.taxidispatch.core..", "org.taxidispatch.solver..", "org.taxidispatch.jobs")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("api")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("stages")
        .mayOnlyBeAccessedByLayers("cli", "api")
        .whereLayer("server")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("service")
        .mayOnlyBeAccessedByLayers("cli", "server")
        .whereLayer("live")
        .mayOnlyBeAccessedByLayers("cli", "server", "service", "api")
        .whereLayer("outputs")
        .mayOnlyBeAccessedByLayers("cli", "server", "service", "api", "stages", "live")
        .whereLayer("scenario")
        .mayOnlyBeAccessedByLayers("cli", "server", "service", "api", "stages", "live", "outputs")
        .whereLayer("inputs")
        .mayOnlyBeAccessedByLayers(
            "cli", "server", "service", "api", "stages", "live", "outputs", "scenario")
        .whereLayer("store")
        .mayOnlyBeAccessedByLayers(
            "cli", "server", "service", "api", "stages", "live", "outputs", "scenario")
        .check(CODE);
  }

  @Test
  void stagesShowOnlyTheirEntryAndTheirResult() {
    classes()
        .that()
        .resideInAPackage("..jobs.stages..")
        .and()
        .resideOutsideOfPackages("..stages.shared", "..stages.experiment")
        .and()
        .areTopLevelClasses()
        .and()
        .arePublic()
        .should()
        .haveNameMatching(
            ".*\\.(Ingest|InputListing|TableUpdate|Learn|ScratchBuild|Evaluate|Grader"
                + "|Replay|Rehearse"
                + "|Sweep|Tune|Place|Nightly|Upgrade|OutdatedInputs|Forecast|Rostering"
                + "|DayAheadNight|CitySurvey|CityConf|FirstLook|FittedSettings"
                + "|PolicyContest|\\w+Result)")
        .check(CODE);
  }

  @Test
  void onlyCommandsLookForSparkOrPrint() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..jobs.cli..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .dependOnClassesThat()
        .haveSimpleName("SparkContext$")
        .check(CODE);
  }

  @Test
  void constructorsTakeTenArgumentsAtMost() {
    // The fields of RowCounts are those of the stored JSON, and cannot be grouped.
    assertThat(
            CODE.stream()
                .filter(type -> !type.getSimpleName().equals("RowCounts"))
                .flatMap(type -> type.getConstructors().stream()))
        .allMatch(constructor -> constructor.getParameters().size() <= 10);
  }

  @Test
  void policiesAreNamedOnlyWhereTheyAreRegistered() throws IOException {
    Path jobs = Cli.ROOT.resolve("jobs/src/main");
    // This word also stands for "no test days".
    List<String> quoted =
        Policies.names().stream()
            .filter(name -> !name.equals("none"))
            .map(name -> '"' + name + '"')
            .toList();
    for (File file : FileUtils.listFiles(jobs.toFile(), new String[] {"java", "js"}, true)) {
      // Problem files name kinds of set, after which the balancing policies are called.
      if (!file.getName().equals("ProblemFile.java")) {
        assertThat(Files.readString(file.toPath())).as(file.getName()).doesNotContain(quoted);
      }
    }
  }

  private static Map<String, Set<String>> allowedImports() throws IOException {
    Map<String, Set<String>> allowed = new HashMap<>();
    String text = Files.readString(Cli.ROOT.resolve("jobs/src/test/resources/allowed-imports.txt"));
    for (String line :
        text.replace("\n ", " ").lines().filter(each -> !each.startsWith("#")).toList()) {
      List<String> words = List.of(line.split("[: ]+"));
      allowed.put(words.get(0), Set.copyOf(words.subList(1, words.size())));
    }
    return allowed;
  }

  /** A class's package as the list names it; empty for the JDK and small libraries. */
  private static String nameOf(JavaClass type) {
    String name = type.getBaseComponentType().getPackageName();
    if (name.startsWith("org.apache.spark")) {
      return "spark";
    }
    return name.startsWith("org.taxidispatch.")
        ? name.replaceFirst("org\\.taxidispatch\\.(jobs\\.)?", "")
        : "";
  }

  @Test
  void packagesFormNoCycles() {
    slices().matching("org.taxidispatch.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void everyPackageIsDescribedAndNullMarked() {
    assertThat(CODE).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
  }
}
