package tickets;

import io.quarkiverse.cerebral.support.TestProcess;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.util.Map;

/** The shop calls its own catalogue, so it must know its port before it starts. */
public class FreePort implements QuarkusTestResourceLifecycleManager {

    @Override
    public Map<String, String> start() {
        String port = String.valueOf(TestProcess.freePort());
        // The build passes port 0 as a system property, which outranks what is returned here.
        System.setProperty("quarkus.http.test-port", port);
        return Map.of("quarkus.cerebral.http.base-url", "http://127.0.0.1:" + port + "/api/catalogue");
    }

    @Override
    public void stop() {}
}
