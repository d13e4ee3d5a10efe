package io.quarkiverse.cerebral.benchmarks.live;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;

@Path("/heap")
public class HeapResource {

    /** The bytes that are still reachable. */
    @GET
    public long used() {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        // A serial collector leaves dead space in place in three full collections out of four.
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 4; i++) {
            memory.gc();
            least = Math.min(least, memory.getHeapMemoryUsage().getUsed());
        }
        return least;
    }
}
