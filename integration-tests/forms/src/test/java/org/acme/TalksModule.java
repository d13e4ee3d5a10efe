package org.acme;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import io.quarkus.panache.common.Sort;
import jakarta.transaction.Transactional;
import java.util.List;

@CerebralModule("talks")
public class TalksModule {

    public record Talks(List<Talk.Summary> all) {}

    @InitialState
    Talks initial() {
        return new Talks(List.of());
    }

    @Signal
    @Route(value = "/talks", view = "talks")
    @Transactional
    Talks opened() {
        List<Talk> talks = Talk.listAll(Sort.by("id"));
        return new Talks(talks.stream().map(Talk::summary).toList());
    }
}
