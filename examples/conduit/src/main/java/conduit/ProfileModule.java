package conduit;

import static conduit.SiteModule.page;
import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.router.RouterOperators.reload;

import conduit.InboxesModule.Notice;
import conduit.data.Account;
import conduit.data.Account.Person;
import conduit.data.Feed;
import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import io.quarkus.security.Authenticated;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import jakarta.validation.constraints.NotBlank;
import org.jspecify.annotations.Nullable;

/** A writer's page, and following them. */
@CerebralModule("profile")
public class ProfileModule {

    public record Shelf(String name, boolean favourites, int page) {

        public Shelf onPage(int other) {
            return new Shelf(name, favourites, other);
        }
    }

    public record Profile(@Nullable Person person, @Nullable Shelf shelf, Feed feed) {}

    public record Writer(@NotBlank String name) {}

    @Inject
    CurrentUser user;

    @InitialState
    Profile initial() {
        return new Profile(null, null, Feed.EMPTY);
    }

    @Signal(props = Shelf.class)
    @Route(value = "/profile/:name", view = "profile")
    Sequence opened() {
        return page(call(this::load));
    }

    @Transactional
    Profile load(Shelf shelf) {
        Account viewer = user.account();
        Account writer = Account.named(shelf.name());
        Feed feed = shelf.favourites()
                ? Feed.of(viewer, shelf.page(), "slug in ?1", writer.favourites)
                : Feed.of(viewer, shelf.page(), "author", writer);
        return new Profile(writer.seenBy(viewer), shelf, feed);
    }

    @Signal(exposed = true, props = Writer.class)
    @Authenticated
    Sequence followed() {
        return sequence(call(this::follow), run("inboxes.notified"), reload());
    }

    @Transactional
    Notice follow(Writer writer) {
        Account follower = user.accountToChange();
        follower.following.add(Account.named(writer.name()).name);
        return new Notice(writer.name(), follower.name, Notice.Deed.FOLLOWED, null, null);
    }

    @Signal(exposed = true, props = Writer.class)
    @Authenticated
    Sequence unfollowed() {
        return sequence(call(this::unfollow), reload());
    }

    @Transactional
    void unfollow(Writer writer) {
        user.accountToChange().following.remove(writer.name());
    }
}
