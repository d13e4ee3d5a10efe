package io.quarkiverse.cerebral.support;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Forwards TCP connections on loopback, and lets a test silence, delay or cut them. */
public final class TestProxy implements AutoCloseable {

    private final ServerSocket listener;
    private final Set<Tunnel> tunnels = ConcurrentHashMap.newKeySet();
    private final AtomicInteger accepted = new AtomicInteger();
    private volatile int target;
    private volatile boolean silent;
    private volatile boolean holding;
    private volatile @Nullable ByteArrayOutputStream recording;

    public TestProxy(int targetPort) {
        target = targetPort;
        try {
            listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        background(this::accept);
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** New connections go there, as when a name is given to another server. */
    public void redirect(int targetPort) {
        target = targetPort;
    }

    /** Connections stay open and are accepted, but never carry anything again. */
    public void silence() {
        silent = true;
        tunnels.forEach(tunnel -> tunnel.dead = true);
    }

    /** Keeps what is sent, and delivers it late, even if its sender has given up. */
    public void hold() {
        holding = true;
    }

    /** Delivers what was held, and serves new connections. */
    public void serve() {
        silent = false;
        holding = false;
    }

    public void cut() {
        tunnels.forEach(Tunnel::close);
    }

    /** What passes in either direction while the work runs, with one character for each byte. */
    public String record(Runnable work) {
        ByteArrayOutputStream passed = new ByteArrayOutputStream();
        recording = passed;
        try {
            work.run();
        } finally {
            recording = null;
        }
        return passed.toString(StandardCharsets.ISO_8859_1);
    }

    public int acceptedConnections() {
        return accepted.get();
    }

    public int openConnections() {
        return tunnels.size();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        serve();
        cut();
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                new Tunnel(listener.accept()).open();
            } catch (IOException closed) {
                // The loop ends if it was the listener.
            }
        }
    }

    private static void background(Runnable task) {
        Thread thread = new Thread(task, "test-proxy");
        thread.setDaemon(true);
        thread.start();
    }

    private final class Tunnel {
        final Socket client;
        final Socket server = new Socket();
        volatile boolean dead;

        Tunnel(Socket client) {
            this.client = client;
        }

        void open() {
            tunnels.add(this);
            accepted.incrementAndGet();
            if (silent) {
                dead = true;
            }
            try {
                server.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), target));
                client.setTcpNoDelay(true);
                server.setTcpNoDelay(true);
            } catch (IOException down) {
                close();
                return;
            }
            background(() -> pump(client, server));
            background(() -> pump(server, client));
        }

        private void pump(Socket from, Socket to) {
            byte[] buffer = new byte[16_384];
            try {
                for (int count; (count = from.getInputStream().read(buffer)) >= 0; ) {
                    while (holding) {
                        LockSupport.parkNanos(5_000_000);
                    }
                    ByteArrayOutputStream passed = recording;
                    if (passed != null) {
                        passed.write(buffer, 0, count);
                    }
                    if (!dead) {
                        to.getOutputStream().write(buffer, 0, count);
                    }
                }
            } catch (IOException gone) {
                // As at the end of the stream.
            }
            close();
        }

        void close() {
            tunnels.remove(this);
            try (client;
                    server) {
                dead = true;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
