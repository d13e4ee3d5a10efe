package org.acme;

import io.quarkus.hibernate.orm.panache.PanacheEntity;
import jakarta.persistence.Entity;

@Entity
public class Talk extends PanacheEntity {

    public record Summary(long id, String title, int minutes) {}

    public String title;
    public int minutes;

    Summary summary() {
        return new Summary(id, title, minutes);
    }
}
