package io.quarkiverse.cerebral.forms;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.join;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.props;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.forms.Article.Summary;
import io.quarkiverse.cerebral.router.Route;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.NotFoundException;
import java.math.BigDecimal;

// tag::module[]
@CerebralModule("article")
public class ArticleModule {

    public record Shown(Summary summary) {}

    public record Named(String title) {}

    public record Repriced(String title, BigDecimal price) {}

    @InitialState
    Shown initial() {
        return new Shown(null);
    }

    @Signal(props = Named.class)
    @Route(value = "/article/:title", view = "article")
    Sequence opened() {
        return sequence(join("articleChanges", props(Named::title)), run("article.loaded"));
    }

    @Signal
    @Transactional
    Shown loaded(Named named) {
        return new Shown(find(named.title()).summary());
    }

    @Signal(exposed = true, props = Repriced.class)
    Sequence repriced() {
        return sequence(call(this::save), run("articleChanges.announced"));
    }

    @Transactional
    void save(Repriced repriced) {
        find(repriced.title()).price = repriced.price();
    }

    private static Article find(String title) {
        return Article.<Article>findByIdOptional(title).orElseThrow(NotFoundException::new);
    }
}
// end::module[]
