package org.spikewire;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaConstructor;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spikewire.experiment.Verdict;
import org.spikewire.support.Numbers;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "support",
          "spikes",
          "linalg",
          "io",
          "network",
          "measure",
          "train",
          "infer",
          "experiment",
          "report",
          "job",
          "api",
          "worker",
          "cli");

  /** The methods of {@link Numbers} that only select or rearrange values. */
  private static final Set<String> ARRANGING =
      Set.of(
          "tabulate",
          "column",
          "flat",
          "transpose",
          "pick",
          "submatrix",
          "finite",
          "clamp",
          "firstAtLeast");

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.spikewire");

  @Test
  void packagesDependOneWay() {
    for (int i = 0; i < LAYERS.size(); i++) {
      String[] above =
          LAYERS.stream()
              .skip(i)
              .map(layer -> "org.spikewire." + layer + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideOutsideOfPackages(above)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above)
          .check(SOURCE);
    }
  }

  @Test
  void noPackageIsCrowded() throws IOException {
    for (Path root :
        List.of(Path.of("src/main/java/org/spikewire"), Path.of("src/test/java/org/spikewire"))) {
      sources(root).stream()
          .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()))
          .forEach(
              (folder, files) ->
                  assertTrue(
                      files <= (folder.equals(root) ? 6 : 20),
                      folder + " has " + files + " files"));
    }
  }

  private static List<Path> sources(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  @Test
  void everyJobHasItsThreePackages() {
    Set<String> jobs = subPackages("job");
    assertEquals(jobs, subPackages("experiment"));
    assertEquals(jobs, subPackages("report"));
  }

  private static Set<String> subPackages(String layer) {
    return SOURCE.getPackage("org.spikewire." + layer).getSubpackages().stream()
        .map(JavaPackage::getRelativeName)
        .filter(name -> !Set.of("spark", "page", "recipe").contains(name))
        .collect(Collectors.toSet());
  }

  /** They may read a result and arrange it; {@code report.page} works out a chart's scales. */
  @Test
  void reportsAndCommandsComputeNothing() {
    noClasses()
        .that()
        .resideInAnyPackage("org.spikewire.report..", "org.spikewire.job..", "org.spikewire.cli..")
        .and()
        .resideOutsideOfPackages("org.spikewire.report.page")
        .and()
        .doNotHaveSimpleName("InfoOptions")
        .should()
        .accessTargetWhere(
            describe("a statistic, a measure or a verdict is made", ArchitectureTest::computes))
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.commons..", "org.nd4j..")
        .check(SOURCE);
  }

  private static boolean computes(JavaAccess<?> access) {
    JavaClass owner = access.getTargetOwner();
    boolean makes =
        access
            .getTarget()
            .resolveMember()
            .filter(
                member ->
                    member instanceof JavaConstructor
                        || (member instanceof JavaMethod
                            && member.getModifiers().contains(JavaModifier.STATIC)))
            .isPresent();
    return owner.isEquivalentTo(Numbers.class)
        ? !ARRANGING.contains(access.getName())
        : makes
            && (owner.isEquivalentTo(Verdict.class)
                || owner.getPackageName().startsWith("org.spikewire.measure"));
  }

  @Test
  void commandsDrawNothing() {
    noClasses()
        .that()
        .resideInAnyPackage("org.spikewire.job..", "org.spikewire.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.spikewire.report.page")
        .check(SOURCE);
  }

  /** A program that calls the library has no flags, so its messages name the setting. */
  @Test
  void theScienceNamesNoFlag() throws IOException {
    for (String layer : List.of("spikes", "linalg", "network", "measure", "train", "infer")) {
      for (Path file : sources(Path.of("src/main/java/org/spikewire", layer))) {
        Files.readAllLines(file)
            .forEach(line -> assertFalse(line.matches(".*\"(.* )?--[a-z].*"), file + ": " + line));
      }
    }
  }

  @Test
  void onlyLinalgTouchesLapack() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.spikewire.linalg")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.bytedeco..")
        .check(SOURCE);
  }

  @Test
  void theLibraryNeverPrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.spikewire.cli..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(SOURCE);
  }

  /** A line may be added to api.txt; once released, none may change or go. */
  @Test
  void thePublicApiIsTheListedOne() throws IOException {
    List<String> found =
        SOURCE.stream()
            .map(JavaClass::reflect)
            .filter(ArchitectureTest::isApi)
            .flatMap(ArchitectureTest::signatures)
            .map(
                line ->
                    line.replaceAll("\\b(java\\.(lang|util|nio\\.file)|org\\.nd4j[a-z.]*)\\.", "")
                        .replace("org.spikewire.", ""))
            .sorted()
            .toList();
    Fixtures.assertListed("api.txt", found);
  }

  private static boolean isApi(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && isOpen(type)
        && isOpen(type.getPackage())
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  private static boolean isOpen(AnnotatedElement element) {
    return !element.isAnnotationPresent(Internal.class);
  }

  private static Stream<String> signatures(Class<?> type) {
    return Stream.of(
            Stream.of(type.toGenericString()),
            Arrays.stream(type.getConstructors())
                .filter(ArchitectureTest::isOpen)
                .map(Constructor::toGenericString),
            Arrays.stream(type.getFields()).map(Field::toGenericString),
            Arrays.stream(type.getDeclaredMethods())
                .filter(
                    method ->
                        Modifier.isPublic(method.getModifiers())
                            && !method.isSynthetic()
                            && isOpen(method))
                .map(Method::toGenericString))
        .flatMap(lines -> lines)
        .map(line -> type.getSimpleName() + ": " + line);
  }
}
