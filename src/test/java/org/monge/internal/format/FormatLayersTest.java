package org.monge.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the direction of imports between the packages of {@code format}. */
class FormatLayersTest {
  private static final String ROOT = "org.monge.internal.format";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages(ROOT);

  /** These lie under all families of formats, and are listed from the bottom up. */
  private static final List<String> SHARED = List.of(".io", ".base", ".table", ".sniff");

  /** Any other package is a family, so a new one needs no line here. The root is on top. */
  private static int height(JavaClass type) {
    String name = type.getPackageName().substring(ROOT.length());
    return SHARED.contains(name) ? SHARED.indexOf(name) : SHARED.size() + (name.isEmpty() ? 1 : 0);
  }

  @Test
  void importsPointDown() {
    assertThat(CLASSES.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(use -> use.getTargetClass().getPackageName().startsWith(ROOT))
        .isNotEmpty()
        .filteredOn(use -> height(use.getTargetClass()) > height(use.getOriginClass()))
        .isEmpty();
  }

  @Test
  void familiesFormNoCircle() {
    SlicesRuleDefinition.slices()
        .matching(ROOT + ".(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }
}
