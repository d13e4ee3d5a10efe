package io.quarkiverse.cerebral.benchmarks.vaadin;

import com.vaadin.flow.shared.Registration;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** What everybody sees, and the size of the heap. */
@RestController
public class HallController {

    private final AtomicInteger sold = new AtomicInteger();
    private final Set<IntConsumer> pages = ConcurrentHashMap.newKeySet();

    int count() {
        return sold.get();
    }

    Registration follow(IntConsumer page) {
        return Registration.addAndRemove(pages, page);
    }

    @PostMapping("/sold")
    public void sell() {
        int count = sold.incrementAndGet();
        pages.forEach(page -> page.accept(count));
    }

    /** The bytes that are still reachable, found as in the live benchmark. */
    @GetMapping("/heap")
    public long heap() {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 4; i++) {
            memory.gc();
            least = Math.min(least, memory.getHeapMemoryUsage().getUsed());
        }
        return least;
    }
}
