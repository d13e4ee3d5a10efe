package io.quarkiverse.cerebral.processes;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

/** A resource that uses no state itself. */
@Path("/greeting")
public class Greeting {

    @GET
    public String hello() {
        return "hello";
    }
}
