package io.quarkiverse.cerebral.support;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/**
 * A real, empty PostgreSQL on a free loopback port: the one on the PATH, else Debian's. Where there is none, it skips the
 * calling test, or fails it when {@code CI} is true.
 */
public final class TestPostgres implements AutoCloseable {

    /** Needs no password. */
    public static final String USER = "test";

    /** PostgreSQL refuses to run as root, as tests in a container do. */
    private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

    private static final String STAND_IN = "nobody";

    private final int port = TestProcess.freePort();
    private final Path programs = programs();

    /** Not below the test's own folders, which the stand-in for root may not enter. */
    private final Path data = Files.createTempDirectory("postgres");

    private final TestProcess server;

    /** Its logs go into the folder. */
    public TestPostgres(Path logs) throws IOException {
        if (ROOT) {
            Files.setOwner(
                    data, data.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(STAND_IN));
        }
        try (TestProcess initdb = start(logs, "initdb", "-U", USER, "-A", "trust", "-E", "UTF8", "--no-locale", "-N")) {
            initdb.await(() -> initdb.output().contains("Success."));
        }
        TestProcess started = start(logs, "postgres", "-h", "127.0.0.1", "-p", String.valueOf(port), "-k", "", "-F");
        started.await(() -> started.output().contains("ready to accept connections"));
        server = started;
    }

    public String jdbcUrl() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    /** Killing the server would leave its shared memory behind, so it is asked to stop. */
    @Override
    public void close() throws IOException {
        try (server) {
            server.interrupt();
            server.awaitExit();
        }
        try (Stream<Path> files = Files.walk(data)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private TestProcess start(Path logs, String program, String... arguments) {
        // The messages that are waited for are English.
        List<String> command = new ArrayList<>(List.of("env", "LC_ALL=C"));
        if (ROOT) {
            command.addAll(List.of("setpriv", "--reuid=" + STAND_IN, "--regid=65534", "--clear-groups"));
        }
        command.addAll(List.of(programs.resolve(program).toString(), "-D", data.toString()));
        command.addAll(List.of(arguments));
        return new TestProcess(command, logs.resolve(program + ".log"));
    }

    private static Path programs() {
        StringBuilder path = new StringBuilder(Objects.requireNonNullElse(System.getenv("PATH"), ""));
        for (File version : Objects.requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0])) {
            path.append(File.pathSeparator).append(new File(version, "bin"));
        }
        return Programs.find(path.toString(), List.of("initdb"))
                .map(Path::getParent)
                .orElseThrow(TestPostgres::missing);
    }

    private static TestAbortedException missing() {
        String message = "PostgreSQL was not found. Install it, or put its initdb and postgres on the PATH.";
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            throw new AssertionError(message + " With CI=true, its tests may not be skipped.");
        }
        System.err.println("!!! A TEST IS SKIPPED. " + message);
        return new TestAbortedException(message);
    }
}
