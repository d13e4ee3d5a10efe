package conduit;

import static io.quarkiverse.cerebral.Operators.*;

import conduit.SiteModule.Visitor;
import io.quarkiverse.cerebral.*;
import java.util.List;
import java.util.stream.Stream;

/** One room for each article that is being read, on any node. It stores nothing: the article is in the database. */
@CerebralModule(value = "rooms", scope = Scope.APPLICATION, key = "slug")
public class RoomsModule {

    public record Room(@Presence List<Visitor> readers) {

        public List<String> membersBeside(Visitor self) {
            return others(self).filter(Visitor::signedIn).map(Visitor::name).toList();
        }

        public long guestsBeside(Visitor self) {
            return others(self).filter(reader -> !reader.signedIn()).count();
        }

        private Stream<Visitor> others(Visitor self) {
            return readers.stream().distinct().filter(reader -> !reader.equals(self));
        }
    }

    @InitialState
    Room initial() {
        return new Room(List.of());
    }

    /** Run this after a transaction that changed the article, its comments or its favourites. */
    @Signal
    Sequence changed() {
        return sequence(broadcast("article.changed"));
    }
}
