package io.quarkiverse.cerebral.deployment.live.app;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Lets a test see what ran on the server, and hold slow signals for as long as it likes. */
@Named
@Singleton
public class Probe {

    private final List<String> notes = new ArrayList<>();
    private volatile CompletableFuture<Void> gate = new CompletableFuture<>();

    public synchronized void note(Object what) {
        notes.add(String.valueOf(what));
    }

    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    public synchronized void reset() {
        notes.clear();
        gate = new CompletableFuture<>();
    }

    public Uni<Void> held() {
        return Uni.createFrom().completionStage(gate.copy());
    }

    public void release() {
        gate.complete(null);
    }
}
