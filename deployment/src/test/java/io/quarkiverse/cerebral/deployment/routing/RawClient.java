package io.quarkiverse.cerebral.deployment.routing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.stream.Collectors;

/** Sends a request to the test's application byte for byte, as curl does. Java's client would tidy or refuse the URL. */
record RawClient(int port) {

    record Reply(int status, List<String> headers, String body) {

        String header(String name) {
            return headers.stream()
                    .filter(line -> line.regionMatches(true, 0, name + ": ", 0, name.length() + 2))
                    .map(line -> line.substring(name.length() + 2))
                    .collect(Collectors.joining(", "));
        }

        /** With single quotes, which are easier to read in a test. */
        String json() {
            return body.replace('"', '\'');
        }
    }

    Reply get(String url, String... headers) {
        return send("GET", url, headers);
    }

    /** Posts an empty form, as a browser does. */
    Reply submit(String url, String... headers) {
        return send(
                "POST",
                url,
                "Content-Type: application/x-www-form-urlencoded\r\nContent-Length: 0\r\nAccept: text/html"
                        + (headers.length == 0 ? "" : "\r\n" + String.join("\r\n", headers)));
    }

    private Reply send(String method, String url, String... headers) {
        StringBuilder request =
                new StringBuilder(method + " " + url + " HTTP/1.1\r\nHost: shop.test\r\nConnection: close\r\n");
        for (String header : headers) {
            request.append(header).append("\r\n");
        }
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream().write((request + "\r\n").getBytes(UTF_8));
            String[] reply = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            return new Reply(
                    Integer.parseInt(reply[0].substring(9, 12)),
                    reply[0].lines().toList(),
                    reply[1]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
