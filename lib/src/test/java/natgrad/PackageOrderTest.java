package natgrad;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
  private static final String[] ORDER =
      Stream.of(
              "internal",
              "neuron",
              "spikes",
              "geometry",
              "rules",
              "simulation",
              "experiment",
              "analysis",
              "plot",
              "io")
          .map(name -> "natgrad." + name + "..")
          .toArray(String[]::new);
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("natgrad");

  @Test
  void dependenciesPointUpTheList() {
    classes().should().resideInAnyPackage(ORDER).check(LIBRARY);
    for (int k = 0; k < ORDER.length - 1; k++) {
      noClasses()
          .that()
          .resideInAPackage(ORDER[k])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOfRange(ORDER, k + 1, ORDER.length))
          .check(LIBRARY);
    }
  }
}
