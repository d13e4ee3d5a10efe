package io.quarkiverse.cerebral.runtime.boot;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.Tags;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.url.UrlPattern;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Builds a small engine on a spare core while Quarkus starts, and throws it away. Most of what building the real one costs is
 * loading Jackson and the engine's classes. No code of the application runs here.
 */
final class Rehearsal implements Runnable {

    private static final Logger LOG = Logger.getLogger(Rehearsal.class);

    private static final AtomicReference<@Nullable Thread> RUNNING = new AtomicReference<>();

    record Sample(String text, int number, List<String> texts) {}

    private Rehearsal() {}

    static void begin() {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(new Rehearsal(), "cerebral-rehearsal");
            thread.setDaemon(true);
            thread.start();
            RUNNING.set(thread);
        }
    }

    /** Two threads that initialise the same classes can block each other. */
    static void awaitEnd() {
        Thread thread = RUNNING.getAndSet(null);
        try {
            if (thread != null) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void run() {
        try {
            ModuleDefinition module = ModuleDefinition.create()
                    .state(new Sample("", 0, List.of("")))
                    .signal(
                            "rehearsed",
                            Operators.sequence(
                                    Operators.set(Tags.moduleState("text"), Tags.props("text")),
                                    Operators.increment(Tags.moduleState("number"))));
            Engine engine = Engine.builder()
                    .root(ModuleDefinition.create().module("sample", module))
                    .mapper(() -> new ObjectMapper().registerModule(new JavaTimeModule()))
                    .build();
            engine.close();
            Arrays.asList(UrlPattern.compile("/a/:id"), UrlPattern.compile("/b/:id"))
                    .sort(UrlPattern.SPECIFIC_FIRST);
            // Sessions need a secret at the start.
            new SecureRandom().nextBytes(new byte[1]);
        } catch (RuntimeException | LinkageError e) {
            // Building the real engine will report it, if it matters.
            LOG.debug("The rehearsal failed", e);
        }
    }
}
