package io.quarkiverse.cerebral.deployment.web;

import static io.quarkiverse.cerebral.Operators.sequence;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.vertx.http.security.AuthorizationPolicy;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Singleton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A missing view, and a security annotation that could not be enforced, fail the build. */
class WebMistakesTest {

    @CerebralModule("users")
    static class Users {
        @Signal
        @Route(value = "/users/:id", view = "users/show")
        Sequence opened() {
            return sequence();
        }

        @Route("/users")
        @RolesAllowed("admin")
        RouteDefinition listed(RouteDefinition route) {
            return route;
        }
    }

    @CerebralModule("owners")
    @AuthorizationPolicy(name = "owners")
    static class Owners {
        @Signal
        Sequence removed() {
            return sequence();
        }
    }

    @Singleton
    @RolesAllowed("admin")
    static class Factories {
        @CerebralModule("vault")
        ModuleDefinition vault() {
            return ModuleDefinition.create();
        }
    }

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withEmptyApplication()
            .assertException(
                    failure -> assertThat(failure)
                            .hasStackTraceContaining("Cerebral found 4 mistakes")
                            .hasStackTraceContaining("Users#opened(): There is no view \"users/show\"."
                                    + " Add src/main/resources/templates/users/show.html.")
                            .hasStackTraceContaining("Owners: @AuthorizationPolicy works only on REST resources.")
                            .hasStackTraceContaining("Users#listed(): A security annotation cannot guard this route.")
                            .hasStackTraceContaining(
                                    "Factories#vault(): The security annotation of its class would refuse the call at start-up."));

    @Test
    void theBuildFails() {
        fail("It was built");
    }
}
