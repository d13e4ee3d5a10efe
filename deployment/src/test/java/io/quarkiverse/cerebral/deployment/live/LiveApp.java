package io.quarkiverse.cerebral.deployment.live;

import io.quarkiverse.cerebral.deployment.live.app.Probe;
import java.util.List;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;

/** The application that the tests of live pages share. */
final class LiveApp {

    private LiveApp() {}

    static void addTo(JavaArchive jar, String properties) {
        jar.addPackage(Probe.class.getPackage())
                .addClasses(SlowNetwork.class, LiveApp.class)
                .addAsResource(new StringAsset("<h1>Elsewhere</h1>"), "META-INF/resources/elsewhere.html")
                .addAsResource(new StringAsset("""
                        quarkus.http.filter.strict.matches=/(?!scripted|nonced).*
                        quarkus.http.filter.strict.header."Content-Security-Policy"=default-src 'self'; img-src 'self' data:
                        quarkus.http.filter.nonced.matches=/nonced
                        quarkus.http.filter.nonced.header."Content-Security-Policy"=script-src 'nonce-n0nce' 'strict-dynamic'
                        quarkus.http.auth.permission.vault.paths=/vault,/cerebral/signals/desk.audited
                        quarkus.http.auth.permission.vault.policy=authenticated
                        quarkus.otel.enabled=false
                        # So that a test can read what crosses the network.
                        quarkus.websockets-next.server.per-message-compression-supported=false
                        """ + properties), "application.properties");
        for (String template :
                List.of("frame", "desk", "shelf", "shelves", "lab", "article", "search", "feed", "scripted", "sales")) {
            jar.addAsResource("live/" + template + ".html", "templates/" + template + ".html");
        }
        for (String file : List.of("live.css", "library.js", "listener.js", "chart.js", "random-pages.js")) {
            jar.addAsResource("live/static/" + file, "META-INF/resources/" + file);
        }
    }
}
