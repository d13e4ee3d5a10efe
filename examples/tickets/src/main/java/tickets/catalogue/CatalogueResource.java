package tickets.catalogue;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;

/** An ordinary REST resource, with invented bands and halls. */
@Path("/api/catalogue")
@NonBlocking
public class CatalogueResource {

    private final List<Artist> artists;

    CatalogueResource(ObjectMapper json) throws IOException {
        try (InputStream file = CatalogueResource.class.getResourceAsStream("/catalogue.json")) {
            artists = List.of(json.readValue(file, Artist[].class));
        }
    }

    @GET
    @Path("artists")
    public List<Artist> artists(
            @QueryParam("name") @DefaultValue("") String name,
            @QueryParam("genre") @DefaultValue("") String genre,
            @QueryParam("city") @DefaultValue("") String city) {
        String wanted = name.strip().toLowerCase(Locale.ROOT);
        return artists.stream()
                .filter(artist -> artist.name().toLowerCase(Locale.ROOT).contains(wanted))
                .filter(artist -> genre.isEmpty() || artist.genre().equals(genre))
                .filter(artist -> city.isEmpty()
                        || artist.shows().stream().anyMatch(show -> show.city().equals(city)))
                .toList();
    }

    @GET
    @Path("suggestions")
    public List<Artist> suggestions(@QueryParam("name") @DefaultValue("") String name) {
        return artists(name, "", "").stream().limit(5).toList();
    }

    @GET
    @Path("artists/{slug}")
    public Artist artist(String slug) {
        return artists.stream()
                .filter(artist -> artist.slug().equals(slug))
                .findFirst()
                .orElseThrow(NotFoundException::new);
    }

    @GET
    @Path("shows/{id}")
    public Show show(String id) {
        return artists.stream()
                .flatMap(artist -> artist.shows().stream())
                .filter(show -> show.id().equals(id))
                .findFirst()
                .orElseThrow(NotFoundException::new);
    }
}
