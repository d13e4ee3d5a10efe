package tickets;

import io.quarkiverse.cerebral.support.TestProcess;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.util.Map;

/** The shop calls its own catalogue, so it must know its port before it starts. */
public class FreePort implements QuarkusTestResourceLifecycleManager {

    @Override
    public Map<String, String> start() {
        return Map.of("quarkus.http.test-port", String.valueOf(TestProcess.freePort()));
    }

    @Override
    public void stop() {}
}
