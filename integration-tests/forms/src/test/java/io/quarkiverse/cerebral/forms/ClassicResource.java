package io.quarkiverse.cerebral.forms;

import io.quarkiverse.cerebral.router.Router;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.Template;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import org.jboss.resteasy.reactive.RestForm;

/** The pages that an application had before it had Cerebral. */
@Path("/classic")
public class ClassicResource {

    @Inject
    Router router;

    @Inject
    Template bare;

    // tag::page[]
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance page(String name);
    }

    @GET
    @Path("direct")
    public TemplateInstance direct() {
        return Templates.page("direct");
    }
    // end::page[]

    @GET
    @Path("later")
    public Uni<TemplateInstance> later() {
        return Uni.createFrom().item(Templates.page("later"));
    }

    @GET
    @Path("wrapped")
    public Response wrapped() {
        return Response.ok(Templates.page("wrapped")).build();
    }

    @GET
    @Path("bare")
    public TemplateInstance bare() {
        return bare.instance();
    }

    @GET
    @Path("moved")
    public Response moved() {
        router.flash("It has moved.");
        return Response.seeOther(URI.create("/articles")).build();
    }

    @POST
    @Path("echo")
    public String echo(@RestForm String text) {
        return "accepted " + text;
    }
}
