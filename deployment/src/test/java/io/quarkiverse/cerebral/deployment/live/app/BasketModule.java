package io.quarkiverse.cerebral.deployment.live.app;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.router.RouterOperators.*;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

@CerebralModule(value = "basket", scope = Scope.SESSION)
public class BasketModule {

    public record Basket(int count) {}

    @Inject
    Probe probe;

    @InitialState
    Basket initial() {
        return new Basket(0);
    }

    @Signal(exposed = true)
    Sequence added() {
        return sequence(effect(context -> probe.note("added")), increment(moduleState("count")));
    }

    @Signal(exposed = true)
    Sequence left() {
        return sequence(effect(context -> context.cerebral().endSession()), goTo("/shelf/bye"));
    }
}
