package io.quarkiverse.cerebral.deployment.live.app;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.router.RouterOperators.*;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;

/** Fields, keys, rows and files. */
@CerebralModule("desk")
public class DeskModule {

    public record Row(int id, String title) {}

    public record Desk(
            String name,
            String note,
            String price,
            String heard,
            List<Row> rows,
            boolean editing,
            int progress,
            String stored,
            @ServerOnly String secret) {}

    public record Text(String value) {}

    public record Order(String item, int amount) {}

    public record Poster(String title, FileValue poster) {}

    public record Progress(int progress) {}

    @Inject
    Probe probe;

    @Inject
    SecurityIdentity identity;

    @InitialState
    Desk initial() {
        return new Desk("", "", "", "", List.of(new Row(1, "one"), new Row(2, "two")), false, 0, "", "hunter2");
    }

    @Signal
    @Route(value = "/desk", view = "desk")
    Sequence opened() {
        return sequence(effect(context -> probe.note("opened")));
    }

    @Signal(exposed = true, props = Text.class)
    Sequence named() {
        return sequence(set(moduleState("name"), props("value")));
    }

    @Signal(exposed = true, props = Text.class)
    Sequence noted() {
        return sequence(set(moduleState("note"), props("value")));
    }

    @Signal(exposed = true, props = Text.class)
    Sequence priced() {
        return sequence(effect(context -> context.state()
                .set(
                        moduleState("price"),
                        new BigDecimal(context.props(Text.class).value())
                                .setScale(2, RoundingMode.HALF_UP)
                                .toPlainString())));
    }

    @Signal(exposed = true)
    Sequence heard() {
        return sequence(effect(context -> {
            probe.note(context.props());
            context.state().set(moduleState("heard"), context.props().toString());
        }));
    }

    @Signal(exposed = true, props = Order.class)
    Sequence ordered() {
        return sequence(set(moduleState("heard"), string("{props.amount} {props.item}")));
    }

    @Signal(exposed = true, props = Text.class)
    Sequence waited() {
        return sequence(
                effect(context -> probe.note(context.props().get("value"))),
                async(context -> probe.held().replaceWith(Outcome.none())));
    }

    @Signal(exposed = true)
    Sequence reversed() {
        return sequence(effect(context -> {
            List<Row> rows = new ArrayList<>(context.get(moduleState("rows").listOf(Row.class)));
            Collections.reverse(rows);
            context.state().set(moduleState("rows"), rows);
        }));
    }

    @Signal(exposed = true)
    Sequence edited() {
        return sequence(toggle(moduleState("editing")));
    }

    @Signal(exposed = true, props = Progress.class)
    Sequence progressed() {
        return sequence(set(moduleState("progress"), props("progress")));
    }

    @Signal(exposed = true, props = Poster.class)
    Sequence uploaded() {
        return sequence(
                blocking(context -> {
                    Poster sent = context.props(Poster.class);
                    probe.note(sent.poster().path());
                    CRC32 checksum = new CRC32();
                    checksum.update(Files.readAllBytes(sent.poster().path()));
                    return Outcome.output(
                            "stored", sent.title() + " " + sent.poster().name() + " " + checksum.getValue());
                }),
                set(moduleState("stored"), props("stored")));
    }

    @Signal(exposed = true)
    Sequence broke() {
        return sequence(effect(context -> {
            throw new IllegalStateException("the password is hunter2");
        }));
    }

    @Signal
    Sequence hidden() {
        return sequence(effect(context -> probe.note("hidden")));
    }

    @Signal(exposed = true)
    @RolesAllowed("admin")
    Sequence promoted() {
        return sequence(effect(context -> probe.note("promoted by " + user())));
    }

    /** Guarded by an HTTP permission on its path. */
    @Signal(exposed = true)
    Sequence audited() {
        return sequence(effect(context -> probe.note("audited")));
    }

    @Reaction(state = "board.ticks")
    void ticked(StateReader read) {
        probe.note("tick for " + user());
    }

    private String user() {
        return identity.getPrincipal().getName();
    }
}
