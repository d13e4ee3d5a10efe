package io.quarkiverse.cerebral.deployment.devui.app;

import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands for a database: it blocks, and is no provider. */
@ApplicationScoped
public class Ledger {

    static final AtomicInteger ENTRIES = new AtomicInteger();

    @Blocking
    public void record(DeskModule.Offer offer) {
        ENTRIES.incrementAndGet();
    }
}
