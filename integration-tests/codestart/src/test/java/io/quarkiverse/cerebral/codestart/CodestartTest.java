package io.quarkiverse.cerebral.codestart;

import static io.quarkus.devtools.codestarts.quarkus.QuarkusCodestartCatalog.Language.JAVA;
import static io.quarkus.devtools.codestarts.quarkus.QuarkusCodestartCatalog.Language.KOTLIN;

import io.quarkus.bootstrap.resolver.maven.BootstrapMavenException;
import io.quarkus.bootstrap.resolver.maven.MavenArtifactResolver;
import io.quarkus.devtools.codestarts.quarkus.QuarkusCodestartCatalog.Language;
import io.quarkus.devtools.project.QuarkusProjectHelper;
import io.quarkus.devtools.testing.codestarts.QuarkusCodestartTest;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the codestart generates. Building that is slow, so {@code .ci/compatibility} does it. */
class CodestartTest {

    private static final String PACKAGE = "com.example.shop";

    /** GettingStartedTest runs these sources in Quarkus, and the manual shows them. */
    private static final Path TESTED = Path.of(System.getProperty("project.root"), "deployment/src/test");

    @RegisterExtension
    static final QuarkusCodestartTest CODESTART = QuarkusCodestartTest.builder()
            .languages(JAVA, KOTLIN)
            .packageName(PACKAGE)
            .setupStandaloneExtensionTest("io.quarkiverse.cerebral:quarkus-cerebral")
            .build();

    /** Quarkus's tools would look only among the installed artifacts. */
    @BeforeAll
    static void findTheExtensionInThisBuild() throws BootstrapMavenException {
        QuarkusProjectHelper.setArtifactResolver(
                MavenArtifactResolver.builder().setWorkspaceDiscovery(true).build());
    }

    @ParameterizedTest
    @CsvSource({
        "java/com/example/shop/Counter.java, java/org/acme/Counter.java",
        "java/com/example/shop/CounterModule.java, java/org/acme/CounterModule.java",
        "resources/templates/counter.html, resources/acme/counter.html"
    })
    void itGeneratesTheTestedApplicationInTheChosenPackage(String generated, String tested) throws Throwable {
        CODESTART
                .assertThatGeneratedFile(JAVA, "src/main/" + generated)
                .hasContent(Files.readString(TESTED.resolve(tested)).replace("org.acme", PACKAGE));
    }

    @ParameterizedTest
    @CsvSource({"JAVA, java", "KOTLIN, kt"})
    void itHasATestOfTheModuleAndOneOfThePage(Language language, String suffix) throws Throwable {
        for (String test : new String[] {"CounterModuleTest.", "CounterPageTest."}) {
            CODESTART
                    .assertThatGeneratedFile(
                            language, "src/test/" + language.key() + "/com/example/shop/" + test + suffix)
                    .content()
                    .startsWith("package " + PACKAGE);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"JAVA", "KOTLIN"})
    void itIsStrictAndHasWhatALivePageNeeds(Language language) throws Throwable {
        CODESTART
                .assertThatGeneratedFile(language, "src/main/resources/application.properties")
                .content()
                .contains("quarkus.cerebral.strict=true");
        CODESTART
                .assertThatGeneratedFile(language, "pom.xml")
                .content()
                .contains(">quarkus-cerebral<", ">quarkus-qute<", ">quarkus-websockets-next<")
                .containsIgnoringWhitespaces("<artifactId>jsoup</artifactId><version>"
                        + Jsoup.class.getPackage().getImplementationVersion() + "</version>");
    }

    @Test
    void kotlinGetsJacksonsKotlinModule() throws Throwable {
        CODESTART.assertThatGeneratedFile(KOTLIN, "pom.xml").content().contains(">jackson-module-kotlin<");
        CODESTART.assertThatGeneratedFile(JAVA, "pom.xml").content().doesNotContain("kotlin");
    }
}
