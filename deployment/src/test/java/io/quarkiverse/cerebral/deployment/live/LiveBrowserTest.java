package io.quarkiverse.cerebral.deployment.live;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.quarkiverse.cerebral.deployment.live.browser.EventScenarios;
import io.quarkiverse.cerebral.deployment.live.browser.FieldScenarios;
import io.quarkiverse.cerebral.deployment.live.browser.HistoryScenarios;
import io.quarkiverse.cerebral.deployment.live.browser.Scenarios;
import io.quarkiverse.cerebral.deployment.live.browser.Scenarios.Scenario;
import io.quarkiverse.cerebral.deployment.live.browser.ScriptScenarios;
import io.quarkiverse.cerebral.deployment.live.browser.UpdateScenarios;
import io.quarkiverse.cerebral.support.TestBrowser;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.websockets.next.OpenConnections;
import jakarta.inject.Inject;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Runs the scenarios in real browsers, 150 ms away from the server, under a strict content security policy. {@code
 * -Dscenarios=REGEX} picks some by name.
 */
class LiveBrowserTest {

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withApplicationRoot(jar -> LiveApp.addTo(jar.addPackage(Scenarios.class.getPackage()), """
                    quarkus.cerebral.live.max-pages-per-visitor=4
                    quarkus.websockets-next.server.max-frame-size=30000
                    """));

    @TestHTTPResource
    URI server;

    @Inject
    OpenConnections sockets;

    @TestFactory
    Stream<DynamicTest> inChromium() {
        return scenarios(new TestBrowser(), scenario -> true);
    }

    @TestFactory
    Stream<DynamicTest> inFirefox() {
        return scenarios(TestBrowser.firefox(), Scenario::firefox);
    }

    private Stream<DynamicTest> scenarios(TestBrowser browser, Predicate<Scenario> wanted) {
        Pattern names = Pattern.compile(System.getProperty("scenarios", ""));
        return Stream.of(
                        FieldScenarios.class,
                        EventScenarios.class,
                        HistoryScenarios.class,
                        UpdateScenarios.class,
                        ScriptScenarios.class)
                .flatMap(group ->
                        Arrays.stream(group.getDeclaredMethods()).sorted(Comparator.comparing(Method::getName)))
                .filter(method -> method.isAnnotationPresent(Scenario.class)
                        && wanted.test(method.getAnnotation(Scenario.class))
                        && names.matcher(method.getName()).find())
                .map(method -> dynamicTest(method.getName(), () -> run(method, browser)))
                .onClose(browser::close);
    }

    private void run(Method method, TestBrowser browser) throws Throwable {
        try (SlowNetwork network = new SlowNetwork(server.getPort())) {
            var group = (Scenarios) method.getDeclaringClass().getConstructor().newInstance();
            group.run(method, browser.newPage(), server, network, sockets);
        } finally {
            browser.closeVisitors();
        }
    }
}
