package io.quarkiverse.cerebral.deployment.devui.app;

import io.quarkiverse.cerebral.Cerebral;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jboss.resteasy.reactive.RestQuery;

/** The catalogue, and the tests' way into the application. */
@Path("/probe")
public class Probe {

    static final CompletableFuture<Void> GATE = new CompletableFuture<>();

    @Inject
    Cerebral cerebral;

    @GET
    @Path("artists/{artist}")
    public Map<String, String> artist(String artist) {
        if (artist.equals("nobody")) {
            throw new NotFoundException();
        }
        return Map.of("name", artist.toUpperCase(Locale.ROOT));
    }

    @GET
    @Path("send/{signal}")
    public void send(String signal) {
        cerebral.send(signal);
    }

    @GET
    @Path("tick/{times}")
    public void tick(int times) {
        for (int i = 0; i < times; i++) {
            cerebral.run("stats.ticked").await().indefinitely();
        }
    }

    @GET
    @Path("open-gate")
    public void openGate() {
        GATE.complete(null);
    }

    @GET
    @Path("price-calls")
    public int priceCalls() {
        return Prices.CALLS.get();
    }

    @GET
    @Path("ledger-entries")
    public int ledgerEntries() {
        return Ledger.ENTRIES.get();
    }

    /** Runs a compiled test inside the application, as {@code @QuarkusTest} does. */
    @GET
    @Path("test/{name}")
    public String test(String name, @RestQuery String folder) throws IOException, ReflectiveOperationException {
        URL[] classes = {java.nio.file.Path.of(folder).toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(classes, Probe.class.getClassLoader())) {
            Constructor<?> constructor =
                    loader.loadClass(Probe.class.getPackageName() + "." + name).getDeclaredConstructor();
            Method test = constructor.getDeclaringClass().getDeclaredMethod("runsAsRecorded");
            constructor.setAccessible(true);
            test.setAccessible(true);
            test.invoke(constructor.newInstance());
            return "passed";
        } catch (InvocationTargetException e) {
            return e.getCause().toString();
        }
    }
}
