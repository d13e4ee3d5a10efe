package io.quarkiverse.cerebral.deployment.live.app;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.io.File;

/** Serves the chart library that the build has installed from npm. */
@Path("/uPlot.esm.js")
public class ChartLibrary {

    @GET
    @Produces("text/javascript")
    public File script() {
        return new File("../.node/node_modules/uplot/dist/uPlot.esm.js").getAbsoluteFile();
    }
}
