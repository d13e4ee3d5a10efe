package io.quarkiverse.cerebral.deployment.live;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;

/** A TCP relay on loopback that adds 150 ms to every round trip, and can lose answers and connections. */
public final class SlowNetwork implements AutoCloseable {

    private static final int ONE_WAY_MILLIS = 75;

    private final ServerSocket entrance;
    private final int serverPort;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();

    @SuppressWarnings("JdkObsolete") // Several threads write it.
    private final StringBuffer answers = new StringBuffer();

    private volatile boolean down;
    private volatile boolean losingAnswers;

    SlowNetwork(int serverPort) {
        this.serverPort = serverPort;
        try {
            entrance = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        start(this::accept);
    }

    public String url(String path) {
        return "http://127.0.0.1:" + entrance.getLocalPort() + path;
    }

    /** All that the server has sent since the last call. */
    public String takeAnswers() {
        synchronized (answers) {
            String text = answers.toString();
            answers.setLength(0);
            return text;
        }
    }

    /** The server still hears the browser, but not the other way round. */
    public void loseAnswers() {
        losingAnswers = true;
    }

    public void cut() {
        down = true;
        sockets.forEach(this::drop);
    }

    public void mend() {
        losingAnswers = false;
        down = false;
    }

    private void accept() {
        while (!entrance.isClosed()) {
            try {
                connect(entrance.accept());
            } catch (IOException closed) {
                return;
            }
        }
    }

    private void connect(Socket browser) {
        sockets.add(browser);
        if (down) {
            drop(browser);
            return;
        }
        try {
            Socket server = new Socket(entrance.getInetAddress(), serverPort);
            sockets.add(server);
            browser.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            start(() -> relay(browser, server, false));
            start(() -> relay(server, browser, true));
        } catch (IOException serverIsDown) {
            drop(browser);
        }
    }

    private void relay(Socket from, Socket to, boolean answer) {
        ScheduledExecutorService delay = Executors.newSingleThreadScheduledExecutor();
        byte[] buffer = new byte[65536];
        try {
            for (int length; (length = from.getInputStream().read(buffer)) >= 0; ) {
                byte[] bytes = Arrays.copyOf(buffer, length);
                if (answer) {
                    answers.append(new String(bytes, ISO_8859_1));
                }
                if (!(answer && losingAnswers)) {
                    var unused = delay.schedule(() -> write(to, bytes), ONE_WAY_MILLIS, MILLISECONDS);
                }
            }
        } catch (IOException closed) {
            drop(from);
        }
        var unused = delay.schedule(() -> drop(to), ONE_WAY_MILLIS, MILLISECONDS);
        delay.shutdown();
    }

    private void write(Socket to, byte[] bytes) {
        try {
            to.getOutputStream().write(bytes);
        } catch (IOException closed) {
            drop(to);
        }
    }

    private void drop(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void start(Runnable work) {
        Thread thread = new Thread(work, "slow-network");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        entrance.close();
        cut();
    }
}
