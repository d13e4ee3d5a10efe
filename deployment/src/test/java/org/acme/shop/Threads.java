package org.acme.shop;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.sequence;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import io.quarkus.arc.Arc;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.common.annotation.RunOnVirtualThread;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import jakarta.annotation.Priority;
import jakarta.annotation.security.DenyAll;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import jakarta.transaction.Transactional;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;

/** A module whose methods note the kind of thread that they run on. */
@CerebralModule("threads")
public class Threads {

    public record Seen(List<String> places) {
        Seen plus(String method) {
            List<String> more = new ArrayList<>(places);
            more.add(method + " on " + thread());
            return new Seen(more);
        }
    }

    /** Java 17 has no {@code Thread.isVirtual}. */
    private static String thread() {
        if (Thread.currentThread().getClass().getName().equals("java.lang.VirtualThread")) {
            return "a virtual thread";
        }
        return Context.isOnEventLoopThread() ? "the event loop" : "another thread";
    }

    @InterceptorBinding
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Noted {}

    @Noted
    @Interceptor
    @Priority(1)
    public static class Noting {
        @AroundInvoke
        Object note(InvocationContext call) throws Exception {
            return ((Seen) call.proceed()).plus("interceptor");
        }
    }

    public interface Archive {
        Seen read(Seen seen);

        Seen peek(Seen seen);
    }

    @Blocking
    @ApplicationScoped
    public static class DiskArchive implements Archive {
        @Override
        public Seen read(Seen seen) {
            return seen.plus("read");
        }

        @Override
        @NonBlocking
        public Seen peek(Seen seen) {
            return seen.plus("peek");
        }
    }

    @Inject
    Archive archive;

    @InitialState
    Seen initial() {
        return new Seen(List.of());
    }

    @Signal
    @Route("/threads")
    Sequence opened() {
        return sequence(
                call(this::plain),
                call(this::transactional),
                call(this::virtual),
                call(archive::read),
                call(archive::peek));
    }

    @Signal(exposed = true)
    @Noted
    @Blocking
    Seen blocked(Seen seen) {
        return seen.plus("signal");
    }

    @Signal(exposed = true)
    @Noted
    @RunOnVirtualThread
    Seen slept(Seen seen) throws InterruptedException {
        Thread.sleep(1);
        boolean inRequest = Arc.container().requestContext().isActive();
        return seen.plus(inRequest ? "signal in its request" : "signal outside its request");
    }

    @Signal(exposed = true)
    @DenyAll
    Seen denied(Seen seen) {
        return seen.plus("denied");
    }

    Seen plain(Seen seen) {
        return seen.plus("plain");
    }

    @Noted
    @Transactional
    Seen transactional(Seen seen) {
        return seen.plus("transactional");
    }

    @RunOnVirtualThread
    Uni<Seen> virtual(Seen seen) {
        return Uni.createFrom().item(seen.plus("virtual"));
    }
}
