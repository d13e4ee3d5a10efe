package io.quarkiverse.cerebral.processes;

import io.quarkiverse.cerebral.support.TestProcess;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One process of the packaged application. */
final class AppProcess implements AutoCloseable {

    private final int port = TestProcess.freePort();
    private final List<String> command = new ArrayList<>();
    private final Path log;
    private TestProcess process;

    /** Starts the build in that folder, which is absolute or below {@code target}, without waiting. */
    AppProcess(String build, Path folder, String... options) {
        log = folder.resolve("node-" + port + ".log");
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(
                "-XX:TieredStopAtLevel=1", "-XX:+ExitOnOutOfMemoryError", "-Xmx256m", "-Dquarkus.http.port=" + port));
        command.addAll(List.of(options));
        command.addAll(List.of(
                "-jar",
                Path.of("target").resolve(build).resolve("quarkus-run.jar").toString()));
        process = new TestProcess(command, log);
    }

    AppProcess ready() {
        awaitLog("Listening on");
        return this;
    }

    void awaitLog(String text) {
        process.await(() -> process.output().contains(text));
    }

    /** Kills it if it runs, and starts it again on the same port. */
    void restart() {
        process.close();
        process = new TestProcess(command, log);
        ready();
    }

    TestProcess process() {
        return process;
    }

    int port() {
        return port;
    }

    String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    @Override
    public void close() {
        process.close();
    }
}
