package io.quarkiverse.cerebral.benchmarks.byhand;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.jboss.resteasy.reactive.RestQuery;

/** A page of 50 rows from a checked template, on the event loop. */
@Path("/catalogue")
@NonBlocking
public class CatalogueResource {

    public record Row(int id, String name, BigDecimal price, boolean inStock) {}

    public record Catalogue(String section, int page, List<Row> rows) {}

    @CheckedTemplate(basePath = "")
    static class Templates {
        static native TemplateInstance catalogue(Catalogue catalogue);
    }

    @GET
    @Path("/{section}")
    @Produces(MediaType.TEXT_HTML)
    public TemplateInstance opened(String section, @RestQuery int page) {
        List<Row> rows = IntStream.range(50 * page, 50 * page + 50)
                .mapToObj(id -> new Row(id, "Nuts & bolts " + id, BigDecimal.valueOf(id * 25L, 2), id % 3 > 0))
                .toList();
        return Templates.catalogue(new Catalogue(section, page, rows));
    }
}
