package conduit;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.router.RouterOperators.reload;

import conduit.ArticleModule.Chosen;
import conduit.InboxesModule.Notice;
import conduit.data.Account;
import conduit.data.Article;
import io.quarkiverse.cerebral.*;
import io.quarkus.security.Authenticated;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;

/** The heart beside an article. It stands on several pages, so {@code reload} brings whichever it is up to date. */
@CerebralModule("favourites")
@Authenticated
public class FavouritesModule {

    @Inject
    CurrentUser user;

    @Signal(exposed = true, props = Chosen.class)
    Sequence added() {
        return sequence(call(this::add), run("rooms.changed"), run("inboxes.notified"), reload());
    }

    @Transactional
    Notice add(Chosen chosen) {
        Account reader = user.accountToChange();
        Article article = Article.at(chosen.slug());
        reader.favourites.add(article.slug);
        return Notice.toAuthor(reader, Notice.Deed.FAVOURED, article);
    }

    @Signal(exposed = true, props = Chosen.class)
    Sequence removed() {
        return sequence(call(this::remove), run("rooms.changed"), reload());
    }

    @Transactional
    void remove(Chosen chosen) {
        user.accountToChange().favourites.remove(chosen.slug());
    }
}
