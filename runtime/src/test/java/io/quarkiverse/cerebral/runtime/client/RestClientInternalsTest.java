package io.quarkiverse.cerebral.runtime.client;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class RestClientInternalsTest {

    @Test
    void noOtherClassUsesTheInternalsOfTheRestClientOrOfVertx() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(RestClientInternals.class)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..impl..",
                        "io.quarkus.rest.client.reactive.runtime..",
                        "org.jboss.resteasy.reactive.client.handlers..",
                        "org.jboss.resteasy.reactive.client.logging..")
                .check(new ClassFileImporter().importPackagesOf(RestClientInternals.class));
    }
}
