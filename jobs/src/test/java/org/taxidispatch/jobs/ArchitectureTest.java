package org.taxidispatch.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CODE =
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
  void readingAndTheStoreWorkWithoutSpark() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..jobs.read..",
            "..jobs.store..",
            "..jobs.parquet..",
            "..jobs.tables..",
            "..jobs.problem..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark..")
        .check(CODE);
  }

  @Test
  void packagesFormNoCycles() {
    slices().matching("org.taxidispatch.(*).(*)..").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void everyPackageIsDescribedAndNullMarked() {
    assertThat(CODE).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
  }
}
