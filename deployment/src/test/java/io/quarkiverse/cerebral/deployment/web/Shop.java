package io.quarkiverse.cerebral.deployment.web;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.router.RouterOperators.*;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.router.Route;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.HttpHeaders;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** The application of {@link ServingTest}. */
final class Shop {

    private Shop() {}

    @CerebralModule(value = "cart", scope = Scope.SESSION)
    static class CartModule {
        record Line(
                @NotBlank String name,
                @Positive BigDecimal price,
                @ServerOnly String code) {}

        record Cart(List<Line> lines, @ServerOnly String token) {}

        record Added(@Valid Line line) {}

        @InitialState
        Cart initial() {
            return new Cart(List.of(), "secret-token");
        }

        @Signal(exposed = true, props = Added.class)
        Sequence added() {
            return sequence(push(moduleState("lines"), props("line")));
        }

        @Signal
        Sequence emptied() {
            return sequence(set(moduleState("lines"), List.of()));
        }

        @Computed
        Line first(StateReader read) {
            return read.get(moduleState("lines").listOf(Line.class)).stream()
                    .findFirst()
                    .orElse(null);
        }

        @Computed
        @ServerOnly
        String margin(StateReader read) {
            return "secret-margin";
        }

        @Signal
        @Route(value = "/cart", view = "cart", json = true)
        Sequence opened() {
            return sequence();
        }
    }

    @CerebralModule(value = "visits", scope = Scope.APPLICATION)
    static class VisitsModule {
        @InitialState
        Map<String, Object> initial() {
            return Map.of("count", 0);
        }

        @Signal(exposed = true)
        Sequence counted() {
            return sequence(increment(moduleState("count")));
        }
    }

    @CerebralModule("shows")
    static class ShowsModule {
        record Shows(String artist, int page) {}

        record Opened(String artist, int page) {}

        @InitialState
        Shows initial() {
            return new Shows(null, 0);
        }

        @Signal(props = Opened.class)
        @Route("/shows/:artist")
        Sequence opened() {
            return sequence(
                    set(moduleState("artist"), props("artist")),
                    set(moduleState("page"), props("page")),
                    match(props("artist")).on("nobody", status(404)).otherwise());
        }

        @Computed
        int nextPage(StateReader read) {
            return read.get(moduleState("page").as(Integer.class)) + 1;
        }
    }

    @CerebralModule("shows.reviews")
    static class ReviewsModule {
        @InitialState
        Map<String, Object> initial() {
            return Map.of("stars", 5);
        }
    }

    @CerebralModule("signup")
    static class SignupModule {
        record Signup(String name, String error) {}

        record Submitted(String name, Integer age, boolean newsletter) {}

        @InitialState
        Signup initial() {
            return new Signup("", null);
        }

        @Signal
        @Route(value = "/signup", view = "signup")
        Sequence opened() {
            return sequence();
        }

        @Signal(exposed = true, props = Submitted.class)
        Sequence submitted() {
            return sequence(
                    set(moduleState("name"), props("name")),
                    when(props("age").as(Integer.class), age -> age != null && age >= 18)
                            .on(true, redirect("/welcome"))
                            .on(false, set(moduleState("error"), "You must be 18 or older.")));
        }
    }

    @CerebralModule("misc")
    static class MiscModule {
        static final CompletableFuture<Boolean> WAITING = new CompletableFuture<>();
        static final CompletableFuture<Boolean> CANCELLED = new CompletableFuture<>();

        record Uploaded(List<FileValue> files, String caption) {}

        @InitialState
        Map<String, Object> initial() {
            return Map.of();
        }

        @Signal(exposed = true)
        Sequence echoed() {
            return sequence(set(moduleState("props"), props("")));
        }

        @Signal(exposed = true, props = Uploaded.class)
        Sequence uploaded() {
            return sequence(
                    blocking(context -> {
                        Uploaded props = context.props(Uploaded.class);
                        long read = Files.readAllBytes(props.files().get(0).path()).length;
                        return Outcome.output("read", read)
                                .with("caption", props.caption().length());
                    }),
                    set(moduleState("props"), props("")));
        }

        @Signal(exposed = true)
        Sequence forwarded() {
            return sequence(status(307), redirect("/elsewhere"));
        }

        @Signal(exposed = true)
        Sequence forwardedNowhere() {
            return sequence(status(307));
        }

        @Signal
        @Route("/old/:artist")
        Sequence moved() {
            return sequence(status(301), redirectToSignal("shows.opened", Map.of("artist", props("artist"))));
        }

        @Signal
        @Route("/welcome")
        Sequence welcomed() {
            return sequence(goTo("/signup?new=1"));
        }

        @Signal
        @Route("/away")
        Sequence left() {
            return sequence(goToExternal("https://pay.example/checkout?id=1"));
        }

        @Signal
        @Route("/quiet")
        Sequence pushed() {
            return sequence(run("shows.opened", Map.of("artist", "ann")), setUrl("/elsewhere"), status(204));
        }

        @Signal(exposed = true)
        @Route("/broken")
        Sequence broke() {
            return sequence(effect(context -> {
                throw new IllegalStateException("the password is hunter2");
            }));
        }

        @Signal
        @Route("/forever")
        Sequence hung() {
            return sequence(async(context -> Uni.createFrom()
                    .<Outcome>emitter(never -> WAITING.complete(true))
                    .onCancellation()
                    .invoke(() -> CANCELLED.complete(true))));
        }

        @Signal
        @Route("/*")
        Sequence lost() {
            return sequence(set(moduleState("lost"), props("0")), status(404));
        }
    }

    @CerebralModule("language")
    static class LanguageModule {
        @Inject
        HttpHeaders headers;

        @Signal
        @Route("/language")
        Sequence opened() {
            return sequence(
                    delay(1),
                    effect(context ->
                            context.state().set(moduleState("asked"), headers.getHeaderString("Accept-Language"))));
        }
    }

    @Path("/api")
    public static class Api {
        @Inject
        HttpHeaders headers;

        @GET
        @Path("/language")
        public String language() {
            return headers.getHeaderString("Accept-Language");
        }

        @Inject
        Cerebral cerebral;

        @Inject
        State state;

        @GET
        @Path("/lines")
        public int lines() {
            return state.get(state("cart.lines").listOf(Object.class)).size();
        }

        @GET
        @Path("/run/{signal}")
        public Uni<String> run(@PathParam("signal") String signal) {
            return cerebral.run(signal, Map.of("artist", "nobody")).replaceWith("ran");
        }

        @Path("/sub")
        public Sub sub() {
            return new Sub();
        }
    }

    public static class Sub {
        @GET
        @Path("/deep")
        public String deep() {
            return "deep";
        }
    }
}
