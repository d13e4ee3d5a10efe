package io.quarkiverse.cerebral.deployment.routing;

import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.router.RouterOperators.goTo;
import static io.quarkiverse.cerebral.router.RouterOperators.goToExternal;
import static io.quarkiverse.cerebral.router.RouterOperators.redirect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.deployment.routing.ShowsModule.Shows;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.Snapshot;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RoutesInTheKitTest {

    @CerebralModule("admin")
    @Route("/admin/")
    static class Admin {
        @Signal
        @Route("/:name")
        Sequence opened() {
            return sequence(delay(60_000), set(moduleState("name"), props("name")));
        }

        @Signal
        @Route("/new")
        Sequence begun() {
            return sequence(delay(60_000), redirect("/admin/draft"));
        }

        @Signal
        @Route("")
        Sequence left() {
            return sequence(goToExternal("https://help.example/"));
        }
    }

    @Test
    void aVisitorGoesThereAndBack() {
        // tag::kit[]
        CerebralTest test = CerebralTest.of(new ShowsModule());

        test.visit("/artists/madonna");
        assertThat(test.get(state(Shows::artist))).isEqualTo("madonna");

        test.visit("/shows/oslo?page=2");
        test.state().push(state(Shows::genres), "jazz");
        assertThat(test.history())
                .containsExactly("/", "/madonna-tickets", "/shows/oslo?page=2", "/shows/oslo?genre=jazz&page=2");

        test.back();
        assertThat(test.get(state(Shows::genres))).isEmpty();
        // end::kit[]
    }

    @Test
    void anRmapAndItsMapAgree() {
        CerebralTest test = CerebralTest.of(new ShowsModule()).visit("/calendar/2030-4");
        test.state().increment(state("shows.month"), 1);

        assertThat(test.router().getUrl()).isEqualTo("/calendar/2030-5");
    }

    @Test
    @SuppressWarnings("UnnecessaryAssignment") // Nothing injects here.
    void aModuleCanBeGivenTheRouter() {
        ShowsModule shows = new ShowsModule();
        CerebralTest test = CerebralTest.of(shows);
        shows.router = test.router();

        test.visit("/backstage/crew/abba");

        assertThat(test.get(state("shows.artist"))).isEqualTo("crew of abba");
        assertThat(test.newRequest().router().getUrl()).isEqualTo("/");
    }

    @Test
    void aVisitWaitsForTheRoutesThatItLeadsTo() {
        CerebralTest test = CerebralTest.of(new Admin()).visit("/admin/new");

        assertThat(test.get(state("admin.name"))).isEqualTo("draft");
        assertThat(test.visit("/admin").history())
                .containsExactly("/", "/admin/draft", "/admin", "https://help.example/");
    }

    @Test
    void noBadUrlGoesUnseen() {
        CerebralTest test = CerebralTest.of(new ShowsModule());

        assertThatIllegalArgumentException()
                .isThrownBy(() -> test.visit("/nowhere"))
                .withMessage("No route matches /nowhere.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> test.visit("/a-tickets?page=x"))
                .withMessageStartingWith("/a-tickets?page=x would be a 400: page: ");
        assertThatThrownBy(() -> test.run(sequence(goTo("/shows?page=y")), Map.of()))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith("/shows?page=y would be a 400: page: ");
    }

    @Test
    void aSnapshotHasTheRoutersCallsAndCanMockThem() {
        Map<String, String> props = Map.of("name", "abba");
        String real = Snapshot.of(new ShowsModule())
                .run("shows.openedByOldLink", props)
                .toString();
        String mocked = Snapshot.of(new ShowsModule())
                .mock("router.redirect", null)
                .run("shows.openedByOldLink", props)
                .toString();

        assertThat(real).contains("router.redirect(\"/abba-tickets\")", "shows.artist");
        assertThat(mocked).contains("router.redirect(\"/abba-tickets\")").doesNotContain("shows.artist");
    }
}
