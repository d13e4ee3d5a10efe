package tickets;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;

@Path("/api/posters/{artist}")
public class PosterResource {

    @Inject
    PosterFiles files;

    @GET
    public Response poster(String artist) {
        PosterFiles.Picture picture = files.find(artist).orElseThrow(NotFoundException::new);
        return Response.ok(picture.content(), picture.type())
                .header("X-Content-Type-Options", "nosniff")
                .build();
    }
}
