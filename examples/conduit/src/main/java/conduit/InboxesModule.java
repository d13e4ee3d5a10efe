package conduit;

import conduit.data.Account;
import conduit.data.Article;
import io.quarkiverse.cerebral.*;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One inbox for each account. Every tab of its owner has joined it, and shows what arrives. */
@CerebralModule(value = "inboxes", scope = Scope.APPLICATION, key = "recipient")
public class InboxesModule {

    public record Notice(
            String recipient,
            String sender,
            Deed deed,
            @Nullable String slug,
            @Nullable String title) {

        public enum Deed {
            COMMENTED,
            FAVOURED,
            FOLLOWED
        }

        static Notice toAuthor(Account sender, Deed deed, Article article) {
            return new Notice(article.author.name, sender.name, deed, article.slug, article.title);
        }
    }

    public record Inbox(List<Notice> notices) {}

    private static final int KEPT = 5;

    @InitialState
    Inbox initial() {
        return new Inbox(List.of());
    }

    @Signal
    Inbox notified(Inbox inbox, Notice notice) {
        if (notice.sender().equals(notice.recipient())) {
            return inbox;
        }
        Stream<Notice> newestFirst = Stream.concat(Stream.of(notice), inbox.notices().stream());
        return new Inbox(newestFirst.distinct().limit(KEPT).toList());
    }

    @Signal
    Inbox emptied() {
        return initial();
    }
}
