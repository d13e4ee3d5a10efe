package tickets.catalogue;

import java.util.List;

public record Artist(String slug, String name, String genre, String about, List<Show> shows) {}
