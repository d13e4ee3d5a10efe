package io.quarkiverse.cerebral.deployment.devui.app;

import static io.quarkiverse.cerebral.Operators.action;
import static io.quarkiverse.cerebral.Operators.parallel;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.string;
import static io.quarkiverse.cerebral.http.HttpOperators.httpGet;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.router.Route;
import jakarta.inject.Inject;
import org.eclipse.microprofile.config.inject.ConfigProperty;

@CerebralModule("artist")
public class ArtistModule {

    public record Page(String name, String greeting, String problem) {}

    public record Opened(String artist) {}

    @Inject
    Prices prices;

    @ConfigProperty(name = "quarkus.http.port")
    int port;

    @InitialState
    Page initial() {
        return new Page("", "", "");
    }

    @Signal(props = Opened.class)
    @Route(value = "/:artist-tickets", view = "artist")
    Sequence opened() {
        HttpOptions catalogue = HttpOptions.options()
                .baseUrl("http://127.0.0.1:" + port)
                .header("Authorization", "Bearer catalogue-key-1234");
        return sequence(
                parallel(
                        "gather",
                        httpGet(string("/probe/artists/{props.artist}"), null, catalogue)
                                .on("success", set(moduleState("name"), props("response.result.name")))
                                .on(404, set(moduleState("problem"), "Unknown")),
                        action("loadPrice", context -> Outcome.output("price", prices.of("ticket")))),
                run("stats.visited"),
                set(moduleState("greeting"), "Welcome"));
    }

    @Signal(exposed = true)
    Sequence renamed() {
        return sequence(set(moduleState("name"), props("name")));
    }
}
