package conduit;

import static io.quarkiverse.cerebral.Operators.*;

import conduit.InboxesModule.Notice;
import conduit.data.Article;
import conduit.data.Comment;
import io.quarkiverse.cerebral.*;
import io.quarkus.security.Authenticated;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

/** Posting and deleting comments. The writer's own page learns of it as every reader's does, from the room. */
@CerebralModule("comments")
@Authenticated
public class CommentsModule {

    public record Posted(
            @NotBlank String slug,

            @NotBlank(message = "Write something first.") @Size(max = 2000)
            String text) {}

    public record Deleted(@NotBlank String slug, long id) {}

    @Inject
    CurrentUser user;

    @Signal(exposed = true, props = Posted.class)
    Sequence posted() {
        return sequence(call(this::post), run("rooms.changed"), run("inboxes.notified"));
    }

    @Transactional
    Notice post(Posted posted) {
        Comment comment = new Comment();
        comment.article = Article.at(posted.slug());
        comment.author = user.account();
        comment.text = posted.text().strip();
        comment.persist();
        return Notice.toAuthor(comment.author, Notice.Deed.COMMENTED, comment.article);
    }

    @Signal(exposed = true, props = Deleted.class)
    Sequence deleted() {
        return sequence(call(this::delete), run("rooms.changed"));
    }

    @Transactional
    void delete(Deleted deleted) {
        Comment.delete("id = ?1 and author = ?2", deleted.id(), user.account());
    }
}
