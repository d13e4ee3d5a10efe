package io.quarkiverse.cerebral.forms;

import static io.quarkiverse.cerebral.Operators.action;
import static io.quarkiverse.cerebral.Operators.blocking;
import static io.quarkiverse.cerebral.Operators.parallel;
import static io.quarkiverse.cerebral.Operators.sequence;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import org.hibernate.Session;

@CerebralModule("reports")
public class ReportsModule {

    /** The Hibernate session of each read, in order. */
    static final Queue<Object> SESSIONS = new ConcurrentLinkedQueue<>();

    private final CyclicBarrier together = new CyclicBarrier(3);

    @Inject
    Session session;

    @Signal
    @Route("/reports/parallel")
    Sequence gathered() {
        return sequence(
                parallel(blocking(this::readTogether), blocking(this::readTogether), blocking(this::readTogether)));
    }

    @Signal
    @Route("/reports/serial")
    Sequence listed() {
        return sequence(blocking(this::read), blocking(this::read));
    }

    Outcome readTogether(ActionContext context) throws Exception {
        together.await(1, TimeUnit.MINUTES);
        Outcome outcome = read(context);
        together.await(1, TimeUnit.MINUTES);
        return outcome;
    }

    Outcome read(ActionContext context) {
        SESSIONS.add(session.getDelegate());
        return Outcome.output("count", Article.listAll().size());
    }

    /** Wrong on purpose. */
    @Signal
    @Route("/reports/hasty")
    Sequence hasty() {
        return sequence(action(this::read));
    }

    /** Wrong on purpose: its view reads the database. */
    @Signal
    @Route(value = "/reports/census", view = "census")
    void counted() {}

    @Singleton
    @Named("census")
    public static class Census {
        public long articles() {
            return Article.count();
        }
    }

    @CerebralModule(value = "news", scope = Scope.APPLICATION)
    public static class NewsModule {
        public record News(String latest) {}

        @InitialState
        News initial() {
            return new News("");
        }

        @Signal
        News published(Newsroom.Published published) {
            return new News(published.title());
        }
    }

    // tag::commit[]
    @ApplicationScoped
    public static class Newsroom {
        public record Published(String title) {}

        @Inject
        Event<Published> events;

        @Inject
        Cerebral cerebral;

        @Transactional
        public void publish(Article article) {
            article.persist();
            events.fire(new Published(article.title));
        }

        void announce(@Observes(during = TransactionPhase.AFTER_SUCCESS) Published published) {
            cerebral.send("news.published", published);
        }
    }
    // end::commit[]
}
