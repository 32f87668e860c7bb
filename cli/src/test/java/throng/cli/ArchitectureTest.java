package throng.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import throng.testing.Places;

class ArchitectureTest {
    private static final String[] API = {
        "throng", "throng.model", "throng.stepping", "throng.method", "throng.theory", "throng.inference", "throng.io"
    };
    private static final String[] ENGINE = {
        "throng", "throng.model", "throng.stepping", "throng.method", "throng.internal.."
    };

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("throng/testing"))
            .importPackages("throng");

    @Test
    void theApiShowsNoInternalOrLibraryType() {
        for (String signature : api()) {
            String others = signature.replaceAll(
                    "\\bjava\\.[\\w.]+|\\bthrong\\.((model|stepping|method|theory|inference|io)\\.)?[A-Z][\\w.$]*", "");
            assertEquals(-1, others.replace("...", "").indexOf('.'), signature);
        }
    }

    /** Released lines are never changed or removed. A new one is a promise, made by adding it to the file. */
    @Test
    void theApiIsWhatWasPromised() throws IOException {
        Set<String> promised = new TreeSet<>(Files.readAllLines(Places.project("cli/src/test/resources/api.txt")));
        Files.write(Places.project("cli/target/api.txt"), api());
        assertTrue(promised.equals(api()), "cli/target/api.txt differs from cli/src/test/resources/api.txt");
    }

    @Test
    void theEngineTouchesNoFileAndPrintsNothing() {
        noClasses()
                .that()
                .resideInAnyPackage(ENGINE)
                .or()
                .resideInAnyPackage("throng.theory..", "throng.inference..")
                .should()
                .dependOnClassesThat(resideInAnyPackage("java.nio.file..", "java.net.."))
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.(File.*|Print.*)")
                .check(CLASSES);
    }

    /**
     * The released API forces two cycles, each confined to one class. {@code Experiment} shares a package with types that
     * all the engine uses, and the model's types parse and print themselves through {@code Notation}.
     */
    @Test
    void noPackagesImportEachOther() {
        Set<String> confined = Set.of("throng.Experiment", "throng.model.Notation");
        slices().matching("(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        DescribedPredicate.describe(
                                "a confined class", (JavaClass origin) -> confined.contains(origin.getName())),
                        DescribedPredicate.alwaysTrue())
                .check(CLASSES);
    }

    @Test
    void noTwoClassesShareAName() {
        Map<String, String> seen = new HashMap<>();
        for (JavaClass found : CLASSES) {
            if (found.isTopLevelClass() && !found.getSimpleName().equals("package-info")) {
                assertNull(seen.put(found.getSimpleName(), found.getName()), found.getName());
            }
        }
    }

    @Test
    void statisticsAndMethodsKnowNothingOfEachOther() {
        String[] methods = {"throng.internal.methods..", "throng.internal.lanes..", "throng.internal.codegen.."};
        String statistics = "throng.internal.statistics..";
        noClasses()
                .that()
                .resideInAnyPackage(methods)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(statistics)
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage(statistics)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(methods)
                .check(CLASSES);
    }

    private static Set<String> api() {
        Set<String> lines = new TreeSet<>();
        for (JavaClass found : CLASSES.that(resideInAnyPackage(API))) {
            Class<?> type = found.reflect();
            if (isPublic(type)) {
                lines.add(type.getName());
                List<Executable> executables = new ArrayList<>(List.of(type.getDeclaredMethods()));
                executables.addAll(List.of(type.getDeclaredConstructors()));
                Stream.concat(
                                executables.stream()
                                        .filter(e -> !e.isSynthetic())
                                        .map(Executable::toGenericString),
                                Arrays.stream(type.getDeclaredFields()).map(Field::toGenericString))
                        .filter(signature -> signature.startsWith("public "))
                        .filter(signature -> !signature.matches(".*\\.(toString|hashCode|equals)\\(.*"))
                        .forEach(signature -> lines.add(signature.substring("public ".length())));
            }
        }
        return lines;
    }

    private static boolean isPublic(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isPublic(type.getEnclosingClass()));
    }
}
