package org.monge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.monge.internal.cli.command.MongeCommand;

/**
 * No flag is lost, and no flag or public member comes by accident. japicmp guards against lost
 * members.
 */
class ReleasedInterfaceTest {
  private static final Path RELEASED = Path.of("src/test/resources/interface.txt");
  private static final Path FOUND = Path.of("target/interface.txt");

  private final Set<String> found = new TreeSet<>();

  @Test
  void nothingIsLostAndNothingAddedByAccident() throws IOException {
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.monge")) {
      if (!type.getPackageName().contains(".internal")
          && Modifier.isPublic(type.reflect().getModifiers())) {
        addType(type.reflect());
      }
    }
    MongeCommand.forArguments()
        .getSubcommands()
        .forEach(
            (name, command) ->
                command
                    .getCommandSpec()
                    .optionsMap()
                    .keySet()
                    .forEach(flag -> found.add("monge " + name + " " + flag)));
    Files.write(FOUND, found);
    Set<String> released = new TreeSet<>(Files.readAllLines(RELEASED));
    assertThat(found)
        .as("released, and so promised")
        .containsAll(released.stream().filter(line -> line.startsWith("monge ")).toList());
    assertThat(found).as("if these are meant, copy %s to %s", FOUND, RELEASED).isSubsetOf(released);
  }

  private void addType(Class<?> type) {
    add(type, type.getSimpleName());
    for (Field field : type.getDeclaredFields()) {
      if (Modifier.isPublic(field.getModifiers())) {
        add(type, field.toGenericString());
      }
    }
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers())
          && !method.isSynthetic()
          && !method.getName().matches("equals|hashCode|toString|values|valueOf")) {
        add(type, method.toGenericString());
      }
    }
    // A result may gain components, so its constructor is no part of the API.
    for (Constructor<?> constructor : type.getConstructors()) {
      if (!type.getPackageName().endsWith(".result")) {
        add(type, constructor.toGenericString());
      }
    }
  }

  private void add(Class<?> type, String member) {
    if (!member.contains(".internal.")) {
      String plain =
          member
              .replace(type.getName() + ".", "")
              .replaceAll("public |final |abstract |default |(?:[a-z]+\\.)+(?=[A-Z])", "");
      found.add(type.getName() + ": " + plain);
    }
  }
}
