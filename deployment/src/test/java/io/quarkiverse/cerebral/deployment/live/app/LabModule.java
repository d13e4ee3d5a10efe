package io.quarkiverse.cerebral.deployment.live.app;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.router.RouteDefinition;
import java.util.List;

/** Shows whatever HTML and rows a test asks for, and has pages to move between. */
@CerebralModule("lab")
public class LabModule {

    public record Lab(String html, List<String> rows, int count, String page, String topic, String query) {}

    public record Html(String html) {}

    public record Rows(List<String> rows) {}

    @InitialState
    Lab initial() {
        return new Lab("", List.of(), 0, "", "", null);
    }

    @Signal
    @Route(value = "/(lab|nonced)", view = "lab")
    Sequence opened() {
        return sequence(set(moduleState("html"), ""));
    }

    @Signal(exposed = true, props = Html.class)
    Sequence shown() {
        return sequence(set(moduleState("html"), props("html")));
    }

    @Signal(exposed = true, props = Rows.class)
    Sequence listed() {
        return sequence(set(moduleState("rows"), props("rows")));
    }

    @Signal(exposed = true)
    Sequence counted() {
        return sequence(increment(moduleState("count")));
    }

    @Signal
    @Route(value = "/feed", view = "feed")
    Sequence feedOpened() {
        return sequence();
    }

    @Signal
    @Route(value = "/article/:id", view = "article")
    Sequence articleOpened() {
        return sequence(set(moduleState("page"), props("id")));
    }

    @Signal
    @Route(value = "/scripted/:name", view = "scripted")
    Sequence scriptedOpened() {
        return sequence(set(moduleState("page"), props("name")));
    }

    @Route(value = "/search/:topic", view = "search")
    RouteDefinition search(RouteDefinition route) {
        return route.map("topic", moduleState("topic")).map("q", moduleState("query"));
    }

    @Signal(exposed = true)
    Sequence searched() {
        return sequence(set(moduleState("query"), props("value")));
    }

    @Signal(exposed = true)
    Sequence topicChosen() {
        return sequence(set(moduleState("topic"), props("value")));
    }
}
