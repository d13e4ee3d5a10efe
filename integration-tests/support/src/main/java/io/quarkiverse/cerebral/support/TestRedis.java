package io.quarkiverse.cerebral.support;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import redis.embedded.core.ExecutableProvider;

/**
 * A real Redis on a free loopback port: that of {@code -Dredis.executable}, else {@code redis-server} on the PATH. Only a
 * machine with neither gets the one in the embedded-redis jar.
 */
public final class TestRedis implements AutoCloseable {

    private static @Nullable String executable = System.getProperty("redis.executable");

    private final int port = TestProcess.freePort();
    private final Path folder;
    private final String readyLine;
    private final List<String> command;
    private TestProcess process;

    /** The options are those of {@code redis-server}. Its files go into the folder. */
    public TestRedis(Path folder, String... options) {
        this(List.of(), "Ready to accept connections", folder, options);
    }

    /** A sentinel, with the lines of its configuration. */
    public static TestRedis sentinel(Path folder, String... lines) throws IOException {
        Path file = Files.write(folder.resolve("sentinel.conf"), List.of(lines));
        return new TestRedis(List.of(file.toString(), "--sentinel"), "+monitor", folder);
    }

    private TestRedis(List<String> mode, String readyLine, Path folder, String... options) {
        this.folder = folder;
        this.readyLine = readyLine;
        command = new ArrayList<>(List.of(executable()));
        command.addAll(mode);
        command.addAll(List.of("--bind", "127.0.0.1", "--port", String.valueOf(port)));
        command.addAll(List.of("--dir", folder.toString(), "--save", ""));
        command.addAll(List.of(options));
        process = launch();
    }

    /** The embedded server has no TLS, and a test makes its certificate with openssl. */
    public static boolean canServeTls() {
        return Stream.of("redis-server", "openssl")
                .allMatch(program ->
                        Programs.find(System.getenv("PATH"), List.of(program)).isPresent());
    }

    public int port() {
        return port;
    }

    public String url() {
        return "redis://127.0.0.1:" + port;
    }

    public TestProcess process() {
        return process;
    }

    /** Changes a setting of the running server. */
    public void configure(String name, String value) {
        ask("CONFIG SET " + name + " " + value);
    }

    /** Runs a command, written as for {@code redis-cli}, whose answer is one text or number. */
    public String ask(String line) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream().write((line + "\r\n").getBytes(StandardCharsets.UTF_8));
            BufferedReader answer =
                    new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.ISO_8859_1));
            String head = answer.readLine();
            if (head.startsWith("+") || head.startsWith(":")) {
                return head.substring(1);
            }
            if (!head.startsWith("$")) {
                throw new IllegalArgumentException(line + " gave " + head);
            }
            StringBuilder text = new StringBuilder();
            for (int left = Integer.parseInt(head.substring(1)); left > 0; left--) {
                text.append((char) answer.read());
            }
            return text.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Kills the server if it runs, and starts it again on the same port and files. */
    public void restart() {
        process.close();
        process = launch();
    }

    @Override
    public void close() {
        process.close();
    }

    private TestProcess launch() {
        TestProcess started = new TestProcess(command, folder.resolve("redis.log"));
        started.await(() -> started.output().contains(readyLine));
        return started;
    }

    private static synchronized String executable() {
        if (executable == null) {
            executable = Programs.find(System.getenv("PATH"), List.of("redis-server"))
                    .map(Path::toString)
                    .orElse(null);
        }
        if (executable == null) {
            try {
                executable = ExecutableProvider.newJarResourceProvider().get().getPath();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return executable;
    }
}
