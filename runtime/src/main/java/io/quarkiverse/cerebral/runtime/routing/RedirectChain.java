package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.engine.spi.Scheduler;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Counts the navigations that started each other, and stops a circle of redirects. */
final class RedirectChain {

    /** As many redirects as browsers follow. */
    private static final int LIMIT = 20;

    private static final Duration CALM = Duration.ofSeconds(1);

    private final List<String> urls = new ArrayList<>(0);

    /** @param clock forgives a chain that takes its time, such as a slide show; null for a request, which must end */
    synchronized void add(String url, @Nullable Scheduler clock) {
        if (urls.size() == LIMIT) {
            List<String> circle = new ArrayList<>(urls.subList(Math.max(0, urls.lastIndexOf(url)), LIMIT));
            circle.add(url);
            throw new MisuseException("More than " + LIMIT + " navigations started each other: "
                    + circle.stream().map(AppRouter::quoted).collect(Collectors.joining(" -> ")) + ".");
        }
        urls.add(url);
        if (clock != null && urls.size() == LIMIT / 2) {
            clock.schedule(CALM, this::forget);
        }
    }

    private synchronized void forget() {
        urls.clear();
    }
}
