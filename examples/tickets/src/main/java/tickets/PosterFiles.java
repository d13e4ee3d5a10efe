package tickets;

import io.quarkiverse.cerebral.CerebralProvider;
import io.quarkiverse.cerebral.FileValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLConnection;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps one picture for each artist, in memory. A real shop would use an object store. */
@CerebralProvider("posterFiles")
public class PosterFiles {

    /** The type is judged from the content, never taken from the sender. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    public record Picture(String type, byte[] content) {}

    private static final long MAX_BYTES = 5 << 20;
    private static final Set<String> TYPES = Set.of("image/png", "image/jpeg", "image/gif");

    private final Map<String, Picture> byArtist = new ConcurrentHashMap<>();

    /** Blocks. Returns false for anything but a PNG, JPEG or GIF of up to 5 MB. */
    public boolean store(String artist, FileValue file) throws IOException {
        if (file.size() > MAX_BYTES) {
            return false;
        }
        byte[] content = Files.readAllBytes(file.path());
        String type = URLConnection.guessContentTypeFromStream(new ByteArrayInputStream(content));
        if (type == null || !TYPES.contains(type)) {
            return false;
        }
        byArtist.put(artist, new Picture(type, content));
        return true;
    }

    public Optional<Picture> find(String artist) {
        return Optional.ofNullable(byArtist.get(artist));
    }
}
