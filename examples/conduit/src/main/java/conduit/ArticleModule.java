package conduit;

import static conduit.SiteModule.VISITOR;
import static conduit.SiteModule.page;
import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.router.RouterOperators.*;

import conduit.data.Account;
import conduit.data.Article;
import conduit.data.Article.Summary;
import conduit.data.Comment;
import conduit.data.Comment.Remark;
import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import jakarta.inject.Inject;
import jakarta.persistence.NoResultException;
import jakarta.transaction.Transactional;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An article's page, which follows every change to the article. */
@CerebralModule("article")
public class ArticleModule {

    public record Chosen(@NotBlank String slug) {}

    public record Reading(@Nullable Summary article, String html, List<Remark> comments) {}

    @Inject
    CurrentUser user;

    @InitialState
    Reading initial() {
        return new Reading(null, "", List.of());
    }

    /** It joins before it loads, so that no change can fall between the two. */
    @Signal(props = Chosen.class)
    @Route(value = "/article/:slug", view = "article")
    Sequence opened() {
        return page(join("rooms", props(Chosen::slug), VISITOR), call(this::load));
    }

    /** The article's room starts this on each reader's page, as that reader. */
    @Signal(props = Chosen.class)
    Sequence changed() {
        return sequence(call(this::load))
                .onError(NoResultException.class, flash("The author has deleted that article."), redirect("/"));
    }

    @Transactional
    Reading load(Chosen chosen) {
        Account viewer = user.account();
        Article article = Article.at(chosen.slug());
        return new Reading(article.seenBy(viewer), Markdown.toHtml(article.body), Comment.below(article, viewer));
    }
}
