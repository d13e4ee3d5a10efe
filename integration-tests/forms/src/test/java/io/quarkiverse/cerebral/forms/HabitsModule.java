package io.quarkiverse.cerebral.forms;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.status;
import static io.quarkiverse.cerebral.router.RouterOperators.flash;
import static io.quarkiverse.cerebral.router.RouterOperators.redirect;

import io.quarkiverse.cerebral.Catch;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import io.quarkus.qute.i18n.Message;
import io.quarkus.qute.i18n.MessageBundle;
import io.quarkus.security.UnauthorizedException;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.time.Duration;
import org.jboss.resteasy.reactive.ClientWebApplicationException;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** What a Quarkus application already has, and expects to go on working. */
@CerebralModule("habits")
public class HabitsModule {

    @MessageBundle("msg")
    public interface Messages {
        @Message("Hello")
        String hello();
    }

    public static class Unpaid extends RuntimeException {}

    public static class Expired extends RuntimeException {}

    public static class Forgiven extends Unpaid {}

    public static class Mappers {
        @ServerExceptionMapper
        public Response unpaid(Unpaid error) {
            return Response.status(402).entity("Pay first.").build();
        }
    }

    @Provider
    public static class ExpiredMapper implements ExceptionMapper<Expired> {
        @Override
        public Response toResponse(Expired error) {
            return Response.status(410).header("X-Reason", "expired").build();
        }
    }

    public record Habits(int count) {}

    public record Thrown(String kind) {}

    @InitialState
    Habits initial() {
        return new Habits(0);
    }

    @Signal
    @Route(value = "/habits", view = "habits")
    void opened() {}

    @Signal(exposed = true)
    Habits counted(Habits habits) {
        return new Habits(habits.count() + 1);
    }

    @Signal(exposed = true)
    void unpaid() {
        throw new Unpaid();
    }

    @Signal(exposed = true)
    @Route("/throw/:kind")
    void thrown(Thrown thrown) {
        throw switch (thrown.kind()) {
            case "unpaid" -> new Unpaid();
            case "anonymous" -> new UnauthorizedException();
            case "expired" -> new Expired();
            case "forgiven" -> new Forgiven();
            case "upstream" ->
                new ClientWebApplicationException(
                        Response.status(404).entity("their secret").build());
            default ->
                new WebApplicationException(
                        Response.status(409).entity("Taken.").build());
        };
    }

    @Catch(Forgiven.class)
    Sequence forgiven() {
        return sequence(status(202));
    }

    /** It redirects before it has done, and to a page that the browser must load. */
    @Signal(exposed = true)
    Sequence left() {
        return sequence(redirect("/classic/direct"), call(this::pause), flash("Welcome back."));
    }

    Uni<Void> pause() {
        return Uni.createFrom().voidItem().onItem().delayIt().by(Duration.ofMillis(50));
    }

    @Signal
    @Route("/moved")
    Sequence moved() {
        return sequence(flash("It has moved."), redirect("/articles"));
    }

    @Signal
    @Route(value = "/*", view = "missing")
    Sequence missed() {
        return sequence(status(404));
    }
}
