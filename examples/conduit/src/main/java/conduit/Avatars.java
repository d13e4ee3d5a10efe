package conduit;

import conduit.data.Account.Person;
import io.quarkus.qute.TemplateExtension;

/** What templates show of a person who has no picture. */
@TemplateExtension
final class Avatars {

    private Avatars() {}

    static char initial(Person person) {
        return Character.toUpperCase(person.name().charAt(0));
    }

    /** One of the style sheet's six colours. */
    static int tint(Person person) {
        return Math.floorMod(person.name().hashCode(), 6);
    }
}
