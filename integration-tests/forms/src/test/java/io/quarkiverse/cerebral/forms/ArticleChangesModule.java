package io.quarkiverse.cerebral.forms;

import static io.quarkiverse.cerebral.Operators.broadcast;
import static io.quarkiverse.cerebral.Operators.sequence;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;

// tag::module[]
@CerebralModule(value = "articleChanges", scope = Scope.APPLICATION, key = "title")
public class ArticleChangesModule {

    @Signal
    Sequence announced() {
        return sequence(broadcast("article.loaded"));
    }
}
// end::module[]
