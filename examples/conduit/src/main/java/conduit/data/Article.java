package conduit.data;

import conduit.data.Account.Person;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.*;
import java.text.Normalizer;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import org.hibernate.annotations.Formula;

/** A published text. Its slug is permanent, so links outlast a new title. */
@Entity
@SuppressWarnings("NullAway.Init")
public class Article extends PanacheEntityBase {

    /** All of an article but its text, and whether it is a favourite of the viewer. */
    public record Summary(
            String slug,
            String title,
            String description,
            List<String> tags,
            Person author,
            OffsetDateTime published,
            long favourites,
            boolean favoured) {}

    @Id
    public String slug;

    @ManyToOne
    public Account author;

    public String title;
    public String description;
    public String body;
    public OffsetDateTime published = OffsetDateTime.now(ZoneOffset.UTC);

    @ElementCollection
    @CollectionTable(name = "tag", joinColumns = @JoinColumn(name = "article"))
    @Column(name = "name")
    public Set<String> tags = new HashSet<>();

    @Formula("(select count(*) from favourite f where f.article = slug)")
    public long favourites;

    public static Article begin(String title, Account author) {
        String words = Normalizer.normalize(title, Normalizer.Form.NFD).replaceAll("[\\p{M}'’]", "");
        String unique = words + " " + UUID.randomUUID().toString().substring(0, 8);
        Article article = new Article();
        article.slug = unique.replaceAll("\\W+", " ").strip().replace(' ', '-').toLowerCase(Locale.ROOT);
        article.author = author;
        return article;
    }

    public static Article at(String slug) {
        return find("slug", slug).singleResult();
    }

    /** Finds nothing for anybody but the author. */
    public static Article toChange(String slug, Account author) {
        return find("slug = ?1 and author = ?2", slug, author).singleResult();
    }

    public static List<String> popularTags() {
        return getEntityManager()
                .createQuery("select t from Article a join a.tags t group by t order by count(*) desc, t", String.class)
                .setMaxResults(20)
                .getResultList();
    }

    public Summary seenBy(Account viewer) {
        List<String> sorted = tags.stream().sorted().toList();
        boolean favoured = viewer.favourites.contains(slug);
        return new Summary(slug, title, description, sorted, author.seenBy(viewer), published, favourites, favoured);
    }
}
