package io.quarkiverse.cerebral.deployment.live.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.BDDAssertions.then;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.deployment.live.SlowNetwork;
import io.quarkiverse.cerebral.deployment.live.app.Probe;
import io.quarkus.arc.Arc;
import io.quarkus.websockets.next.OpenConnections;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The base of browser tests that share one application, and are written once for Chromium and Firefox. */
public abstract class Scenarios {

    /** Marks a test, which runs in a new tab of a new visitor. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Scenario {

        /** Whether it runs in Firefox too. */
        boolean firefox() default false;
    }

    static final Duration PATIENCE = Duration.ofMillis(Integer.getInteger("browser.patience", 60_000));

    final Probe probe = Arc.container().instance(Probe.class).get();
    final Cerebral cerebral = Arc.container().instance(Cerebral.class).get();
    final List<String> scriptErrors = new ArrayList<>();
    OpenConnections sockets;
    URI server;
    SlowNetwork network;
    Page page;

    /** Fails also if a script throws, or breaks the content security policy. */
    public void run(Method scenario, Page tab, URI application, SlowNetwork relay, OpenConnections open)
            throws Throwable {
        page = tab;
        server = application;
        network = relay;
        sockets = open;
        probe.reset();
        page.onPageError(error -> {
            // Firefox counts a socket that is down among the errors of scripts.
            if (!error.contains("ws://")) {
                scriptErrors.add(error);
            }
        });
        page.onConsoleMessage(message -> {
            if (message.text().matches("(?s).*Content.Security.Policy.*")) {
                scriptErrors.add(message.text());
            }
        });
        try {
            scenario.setAccessible(true);
            scenario.invoke(this);
        } catch (InvocationTargetException e) {
            scriptErrors.forEach(error -> e.getCause().addSuppressed(new AssertionError(error)));
            throw e.getCause();
        } finally {
            probe.release();
        }
        then(scriptErrors).isEmpty();
    }

    void open(String path) {
        page.navigate(network.url(path));
        connected();
    }

    void connected() {
        assertThat(page.locator("html")).hasClass(Pattern.compile("cerebral-connected"));
    }

    void settled() {
        assertThat(page.locator(".cerebral-pending")).hasCount(0);
    }

    void back() {
        page.evaluate("history.back()");
    }

    void arrivedAt(String path) {
        until("location.pathname + location.search === '" + path + "'");
    }

    /** Playwright's own way to wait evaluates text in the page, which the policy forbids. */
    void until(String condition) {
        await(condition)
                .atMost(PATIENCE)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(30))
                .ignoreExceptions()
                .until(() -> page.evaluate("!!(" + condition + ")").equals(true));
    }

    /** Has the server render this HTML in the region of {@code /lab}. */
    void show(String html) {
        page.evaluate("html => cerebral.run('lab.shown', { html })", html);
    }

    /** What that region shows now. */
    String stage() {
        return page.innerHTML("#stage").replaceAll("<!--.*?-->", "");
    }

    String text(String script) {
        return (String) page.evaluate(script);
    }
}
