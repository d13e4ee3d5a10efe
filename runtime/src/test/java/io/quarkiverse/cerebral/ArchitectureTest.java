package io.quarkiverse.cerebral;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The package table of docs/architecture.md. */
class ArchitectureTest {

    private static final String ROOT = "io.quarkiverse.cerebral";
    private static final String TREE = ROOT + ".runtime.tree..";
    /** What steps, modules and routes are made of, hidden from users behind the types of the API. */
    private static final String SPECS = ROOT + ".runtime.tree.spec";

    private static final String TYPES = ROOT + ".runtime.types..";
    private static final String URL = ROOT + ".runtime.url..";
    private static final String ENGINE = ROOT + ".runtime.engine..";
    private static final String WATCH = ROOT + ".runtime.watch..";
    private static final String TESTING = ROOT + ".testing..";

    private static final List<String> BASICS = List.of("java..", "org.jspecify..");
    private static final List<String> API_LIBRARIES =
            List.of("io.smallrye.mutiny..", "jakarta.enterprise..", "jakarta.inject..", "jakarta.interceptor..");

    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(ROOT)
            .that(not(resideInAPackage(ROOT + ".support")));

    @Test
    void theRootUsesOnlyTheTreeMutinyAndAnnotations() {
        mayUse(List.of(ROOT), API_LIBRARIES, TREE);
    }

    @Test
    void theRouterAndHttpApisUseOnlyTheRoot() {
        mayUse(List.of(ROOT + ".router"), API_LIBRARIES, ROOT, SPECS);
        // A response reads its body as a Java type.
        mayUse(List.of(ROOT + ".http"), API_LIBRARIES, ROOT, SPECS, "com.fasterxml.jackson..");
    }

    @Test
    void theTreeAndUrlsUseNoQuarkusAndNothingElseOfOurs() {
        mayUse(List.of(TREE), List.of("com.fasterxml.jackson.."));
        mayUse(List.of(URL), List.of("com.google.re2j.."));
    }

    @Test
    void theEngineUsesOnlyTheRootAndTheTreeAndNoQuarkus() {
        mayUse(
                List.of(ENGINE, WATCH),
                List.of("io.smallrye.mutiny..", "com.fasterxml.jackson.."),
                ROOT,
                TREE,
                TYPES,
                URL);
    }

    @Test
    void nothingUsesTheTestKit() {
        noClasses()
                .that()
                .resideOutsideOfPackage(TESTING)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(TESTING)
                .check(CODE);
    }

    @Test
    void theTestKitNeedsNoTestFramework() {
        noClasses()
                .that()
                .resideInAPackage(TESTING)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.junit..", "org.opentest4j..", "org.assertj..", "org.testng..", "io.quarkus.test..")
                .check(CODE);
    }

    @Test
    void noPackagesFormACircle() {
        slices().matching(ROOT + ".runtime.(*)..").should().beFreeOfCycles().check(CODE);
        slices().matching(ROOT + ".runtime.engine.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CODE);
    }

    @Test
    void everythingElseIsInternal() {
        classes()
                .should()
                .resideInAnyPackage(ROOT, ROOT + ".router", ROOT + ".http", TESTING, ROOT + ".runtime.*..")
                .check(CODE);
    }

    /** NullAway checks only marked packages, so a missing mark would turn it off in silence. */
    @Test
    void everyPackageIsNullMarked() {
        assertThat(CODE.stream().map(JavaClass::getPackage).distinct())
                .allMatch(found -> found.isAnnotatedWith(NullMarked.class), "has a @NullMarked package-info");
    }

    private static void mayUse(List<String> packages, List<String> libraries, String... ours) {
        String[] allowed = Stream.of(packages, BASICS, libraries, Arrays.asList(ours))
                .flatMap(List::stream)
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAnyPackage(packages.toArray(String[]::new))
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(allowed)
                        .or(describe(
                                "are primitive",
                                type -> type.getBaseComponentType().isPrimitive())))
                .check(CODE);
    }
}
