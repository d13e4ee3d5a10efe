package conduit.data;

import io.quarkus.elytron.security.common.BcryptUtil;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.quarkus.security.jpa.Password;
import io.quarkus.security.jpa.Roles;
import io.quarkus.security.jpa.UserDefinition;
import io.quarkus.security.jpa.Username;
import jakarta.persistence.*;
import java.util.HashSet;
import java.util.Set;

/** Somebody who has registered. The name is permanent, since the sign-in cookie holds it. */
@Entity
@UserDefinition
public class Account extends PanacheEntityBase {

    /** What everybody may know of an account, and whether the viewer follows it. */
    public record Person(String name, String bio, String image, boolean followed) {}

    @Id
    @Username
    public String name = "";

    @Password
    public String passwordHash = "";

    @Roles
    public String roles = "writer";

    public String email = "";
    public String bio = "";
    public String image = "";

    /** The names of accounts. */
    @ElementCollection
    @CollectionTable(name = "follow", joinColumns = @JoinColumn(name = "follower"))
    @Column(name = "followed")
    public Set<String> following = new HashSet<>();

    /** The slugs of articles. */
    @ElementCollection
    @CollectionTable(name = "favourite", joinColumns = @JoinColumn(name = "account"))
    @Column(name = "article")
    public Set<String> favourites = new HashSet<>();

    public static Account named(String name) {
        return find("name", name).singleResult();
    }

    public static boolean hasEmail(String email) {
        return count("lower(email) = lower(?1)", email) > 0;
    }

    public void changePassword(String password) {
        passwordHash = BcryptUtil.bcryptHash(password);
    }

    public Person seenBy(Account viewer) {
        return new Person(name, bio, image, viewer.following.contains(name));
    }
}
