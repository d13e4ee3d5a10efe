package conduit.data;

import conduit.data.Article.Summary;
import io.quarkus.hibernate.orm.panache.PanacheQuery;
import io.quarkus.panache.common.Sort;
import java.util.List;

/** One page of articles, the newest first. Pages count from 1. */
public record Feed(List<Summary> articles, int page, int pages) {

    public static final Feed EMPTY = new Feed(List.of(), 1, 1);

    private static final int PAGE_SIZE = 10;

    /** The articles that meet a condition. A page that does not exist gives the nearest one. */
    public static Feed of(Account viewer, int page, String condition, Object... parameters) {
        PanacheQuery<Article> query = Article.find(condition, Sort.descending("published", "slug"), parameters);
        int pages = query.page(0, PAGE_SIZE).pageCount();
        int shown = Math.max(1, Math.min(page, pages));
        List<Article> found = query.page(shown - 1, PAGE_SIZE).list();
        return new Feed(found.stream().map(article -> article.seenBy(viewer)).toList(), shown, pages);
    }
}
