package conduit;

import static conduit.SiteModule.page;
import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.router.RouterOperators.*;
import static java.util.stream.Collectors.toSet;

import conduit.ArticleModule.Chosen;
import conduit.data.Article;
import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import io.quarkus.security.Authenticated;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import jakarta.validation.constraints.*;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writing, changing and deleting one's own articles. */
@CerebralModule("editor")
@Authenticated
public class EditorModule {

    /** A new article has no slug yet. */
    public record Draft(
            @Nullable String slug,

            @NotBlank(message = "Give it a title.") @Size(max = 120)
            String title,

            @NotBlank(message = "Say what it is about.") @Size(max = 250)
            String description,

            @NotBlank(message = "Write something first.") @Size(max = 50_000)
            String body,

            @NotNull @Size(max = 120) String tags) {}

    public record Editor(Draft draft) {}

    public record Opened(@Nullable String slug) {}

    @Inject
    CurrentUser user;

    @InitialState
    Editor blank() {
        return new Editor(new Draft(null, "", "", "", ""));
    }

    @Signal(props = Opened.class)
    @Route(value = "/editor/:slug?", view = "editor")
    Sequence opened() {
        return page(when(props(Opened::slug)).on(true, call(this::load)).on(false, call(this::blank)));
    }

    @Transactional
    Editor load(Chosen chosen) {
        Article article = Article.toChange(chosen.slug(), user.account());
        String tags = String.join(", ", new TreeSet<>(article.tags));
        return new Editor(new Draft(article.slug, article.title, article.description, article.body, tags));
    }

    @Signal(exposed = true, props = Draft.class)
    Sequence published() {
        return sequence(
                call(this::save),
                run("rooms.changed"),
                flash("Published."),
                redirectToSignal("article.opened", Map.of("slug", props(Chosen::slug))));
    }

    @Transactional
    Chosen save(Draft draft) {
        Article article = draft.slug() == null
                ? Article.begin(draft.title(), user.account())
                : Article.toChange(draft.slug(), user.account());
        article.title = draft.title().strip();
        article.description = draft.description().strip();
        article.body = draft.body();
        article.tags = Stream.of(draft.tags().toLowerCase(Locale.ROOT).split(","))
                .map(String::strip)
                .filter(tag -> !tag.isEmpty())
                .collect(toSet());
        article.persist();
        return new Chosen(article.slug);
    }

    /** The author's page leaves the room before the other readers are told. */
    @Signal(exposed = true, props = Chosen.class)
    Sequence deleted() {
        return sequence(call(this::delete), flash("Deleted."), redirect("/"), run("rooms.changed"));
    }

    @Transactional
    void delete(Chosen chosen) {
        Article.toChange(chosen.slug(), user.account()).delete();
    }
}
