package io.quarkiverse.cerebral.forms;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.router.RouterOperators.flash;
import static io.quarkiverse.cerebral.router.RouterOperators.redirect;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.PropsError;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import jakarta.transaction.Transactional;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.NotFoundException;
import java.math.BigDecimal;
import java.util.Set;

@CerebralModule("editor")
public class EditorModule {

    public enum Topic {
        NEWS,
        HELP
    }

    public record Author(
            @Size(max = 5, message = "Too long.") String name) {}

    public record Editor(String title, BigDecimal price) {}

    public record Opened(String title) {}

    public record Idea(@NotBlank String title) {}

    public record Rating(int id, int stars) {}

    public record Draft(
            @NotBlank(message = "Give it a title.") String title,
            BigDecimal price,
            @Valid Author author,
            boolean listed,
            Topic topic,
            Set<String> tags,
            String code,
            FileValue cover) {}

    @InitialState
    Editor initial() {
        return new Editor("", null);
    }

    // tag::read[]
    @Signal
    @Route(value = "/editor/:title?", view = "editor")
    @Transactional
    Editor opened(Opened opened) {
        if (opened.title() == null) {
            return new Editor("", null);
        }
        Article article = Article.<Article>findByIdOptional(opened.title()).orElseThrow(NotFoundException::new);
        return new Editor(article.title, article.price);
    }
    // end::read[]

    // tag::save[]
    @Signal(exposed = true, props = Draft.class)
    Sequence saved() {
        return sequence(call(this::save), flash("Saved."), redirect("/editor"));
    }

    @Transactional
    void save(Draft draft) {
        if (Article.findById(draft.title()) != null) {
            throw new PropsError("title", "That title is taken.");
        }
        Article article = new Article();
        article.title = draft.title();
        article.price = draft.price();
        article.persist();
    }
    // end::save[]

    @Signal(exposed = true, props = Idea.class)
    Sequence suggested() {
        return sequence(flash("Thank you."));
    }

    @Signal(exposed = true)
    void rated(Rating rating) {
        rate(rating.stars());
    }

    void rate(@Max(value = 5, message = "Five at most.") int stars) {}

    @Signal(exposed = true)
    void miscounted() {
        average();
    }

    @Max(5)
    int average() {
        return 6;
    }

    @Signal
    @Route(value = "/articles", view = "articles")
    void listed() {}

    @Signal
    @Route(value = "/bare", view = "bare")
    void bare() {}
}
