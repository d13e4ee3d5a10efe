package io.quarkiverse.cerebral.processes;

import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.lang.management.ManagementFactory;

/** What a test cannot see from outside. */
@Path("/vitals")
public class Vitals {

    @Inject
    Engine engine;

    @GET
    @Path("heap")
    public long heap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    @GET
    @Path("recording")
    public boolean recording() {
        return engine.listener() != null;
    }
}
