package io.quarkiverse.cerebral.runtime.client;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The body of an outgoing request, in memory or on disk. It can be sent again, for a retry or a redirect. */
sealed interface OutgoingBody {

    /** A stretch of a streamed body. */
    sealed interface Piece {

        long length();

        InputStream open() throws IOException;
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and a copy would cost every request.
    record Bytes(byte[] content) implements OutgoingBody, Piece {

        @Override
        public long length() {
            return content.length;
        }

        @Override
        public InputStream open() {
            return new ByteArrayInputStream(content);
        }
    }

    record OnDisk(Path path, long length) implements Piece {

        @Override
        public InputStream open() throws IOException {
            return Files.newInputStream(path);
        }
    }

    record Streamed(List<Piece> pieces) implements OutgoingBody {

        long length() {
            return pieces.stream().mapToLong(Piece::length).sum();
        }
    }
}
