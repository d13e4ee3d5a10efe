package org.acme.blog;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import java.time.LocalDate;
import java.util.List;

// tag::module[]
@CerebralModule("article")
public class ArticleModule {

    public record Author(String name, @ServerOnly String email) {}

    public record Article(String title, LocalDate published, Status status, int likes, List<Author> authors) {
        public String slug() {
            return title.replace(' ', '-');
        }
    }

    @InitialState
    Article initial() {
        return new Article("", null, Status.DRAFT, 0, List.of());
    }

    @Signal
    @Route(value = "/article", view = "article")
    Article opened() {
        Author ann = new Author("Ann", "ann@example.org");
        return new Article("On tea", LocalDate.of(2026, 12, 24), Status.PUBLISHED, 1, List.of(ann));
    }

    @Computed
    int words(Article article) {
        return article.title().split(" ").length;
    }
}
// end::module[]
