package conduit;

import static conduit.SiteModule.page;
import static io.quarkiverse.cerebral.Operators.call;

import conduit.data.Account;
import conduit.data.Article;
import conduit.data.Feed;
import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The front page: all articles, those of the writers whom the visitor follows, or those with a tag. */
@CerebralModule("home")
public class HomeModule {

    public record Filter(boolean following, @Nullable String tag, int page) {

        public boolean global() {
            return !following && tag == null;
        }

        public Filter onPage(int other) {
            return new Filter(following, tag, other);
        }
    }

    public record Home(Filter filter, Feed feed, List<String> tags) {}

    @Inject
    CurrentUser user;

    @InitialState
    Home initial() {
        return new Home(new Filter(false, null, 1), Feed.EMPTY, List.of());
    }

    @Signal(props = Filter.class)
    @Route(value = "/", view = "home")
    Sequence opened() {
        return page(call(this::load));
    }

    @Transactional
    Home load(Filter filter) {
        return new Home(filter, feed(filter, user.account()), Article.popularTags());
    }

    private static Feed feed(Filter filter, Account viewer) {
        if (filter.tag() != null) {
            return Feed.of(viewer, filter.page(), "?1 member of tags", filter.tag());
        }
        return filter.following()
                ? Feed.of(viewer, filter.page(), "author.name in ?1", viewer.following)
                : Feed.of(viewer, filter.page(), "from Article");
    }
}
