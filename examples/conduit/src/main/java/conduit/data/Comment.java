package conduit.data;

import conduit.data.Account.Person;
import io.quarkus.hibernate.orm.panache.PanacheEntity;
import io.quarkus.panache.common.Sort;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;

/** A reader's plain text below an article. */
@Entity
@SuppressWarnings("NullAway.Init")
public class Comment extends PanacheEntity {

    public record Remark(long id, Person author, String text, OffsetDateTime posted) {}

    @ManyToOne
    public Article article;

    @ManyToOne
    public Account author;

    public String text;
    public OffsetDateTime posted = OffsetDateTime.now(ZoneOffset.UTC);

    public static List<Remark> below(Article article, Account viewer) {
        return Comment.<Comment>stream("article", Sort.by("posted", "id"), article)
                .map(comment -> new Remark(comment.id, comment.author.seenBy(viewer), comment.text, comment.posted))
                .toList();
    }
}
