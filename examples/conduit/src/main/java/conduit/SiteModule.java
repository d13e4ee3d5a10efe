package conduit;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Inject;
import jakarta.persistence.NoResultException;
import java.util.UUID;

/** The root module: what the layout shows around every page. */
@CerebralModule
public class SiteModule {

    /** A guest's name is made up, to tell them from other guests. */
    public record Visitor(String name, boolean signedIn) {}

    public record Site(Visitor visitor, boolean lost) {}

    record Addressed(String recipient) {}

    static final Tag<Visitor> VISITOR = state(Site::visitor);

    @Inject
    SecurityIdentity identity;

    /** The signal of a page. If the visitor opens it again before it has loaded, only the later one counts. */
    static Sequence page(Step... steps) {
        return sequence(run("arrived"), sequence(steps)).latest();
    }

    @InitialState
    Site initial() {
        return new Site(new Visitor("", false), false);
    }

    @Signal
    Sequence arrived() {
        return sequence(
                call(this::recognise),
                when(VISITOR.at(Visitor::signedIn)).on(true, join("inboxes", VISITOR.at(Visitor::name))));
    }

    Site recognise() {
        return identity.isAnonymous()
                ? new Site(new Visitor(UUID.randomUUID().toString(), false), false)
                : new Site(new Visitor(identity.getPrincipal().getName(), true), false);
    }

    @Signal(exposed = true)
    @Authenticated
    Sequence noticesDismissed() {
        return sequence(call(this::ownInbox), run("inboxes.emptied"));
    }

    Addressed ownInbox() {
        return new Addressed(identity.getPrincipal().getName());
    }

    @Signal
    @Route(value = "/*", view = "layout")
    Sequence unknownPageOpened() {
        return page(notFound());
    }

    /** Errors bubble up the modules, so this handles every article and account that does not exist. */
    @Catch(NoResultException.class)
    Sequence notFound() {
        return sequence(set(moduleState(Site::lost), true), status(404));
    }
}
