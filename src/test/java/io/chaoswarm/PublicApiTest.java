package io.chaoswarm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The public API is kept for good, so it changes only together with its list, and only grows. */
class PublicApiTest {
  private static final Pattern PACKAGES =
      Pattern.compile("io\\.chaoswarm(\\.(problem|algorithm|benchmark|chaos|pareto|study|spark))?");

  private static boolean visible(Set<JavaModifier> modifiers) {
    return !modifiers.contains(JavaModifier.SYNTHETIC)
        && (modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED));
  }

  private static List<JavaMember> members() {
    return new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.chaoswarm")
            .stream()
            .filter(
                type ->
                    PACKAGES.matcher(type.getPackageName()).matches()
                        && visible(type.getModifiers()))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> visible(member.getModifiers()))
            .toList();
  }

  @Test
  void isTheOneThatIsListed() throws IOException {
    List<String> actual =
        members().stream()
            .map(
                member ->
                    (member.getFullName()
                            + (member instanceof JavaMethod method
                                ? " " + method.getReturnType().getName()
                                : ""))
                        .replaceAll("\\b(io\\.chaoswarm|java\\.lang|java\\.util)\\.", ""))
            .sorted()
            .toList();
    Path found = Files.write(Path.of("target/api.txt"), actual);
    assertEquals(
        Files.readAllLines(Path.of("config/api.txt")),
        actual,
        "compare config/api.txt with " + found);
  }

  @Test
  void showsNoInternalType() {
    for (JavaMember member : members()) {
      for (JavaClass type : member.getAllInvolvedRawTypes()) {
        assertTrue(
            !type.getPackageName().startsWith("io.chaoswarm")
                || PACKAGES.matcher(type.getPackageName()).matches(),
            member.getFullName());
      }
    }
  }
}
