package org.spikewire;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
          "cli");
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
        .resideOutsideOfPackage("org.spikewire.cli")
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
