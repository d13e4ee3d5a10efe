package io.quarkiverse.cerebral.benchmarks.engine;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.LongStream;

/** What the request workload answers with. */
final class Scripts {

    static final String OPEN = "<script>window.CEREBRAL_STATE = ";
    static final String CLOSE = "</script>";
    static final int MODULES = 20;
    static final int SIGNALS = 10;

    private Scripts() {}

    static LongStream digest(List<Object> scripts) {
        ObjectMapper json = new ObjectMapper();
        LongStream.Builder all = LongStream.builder();
        for (int i = 0; i < scripts.size(); i++) {
            String script = (String) scripts.get(i);
            try {
                JsonNode changes = json.readTree(script.substring(OPEN.length(), script.length() - CLOSE.length()));
                all.add(changes.required("m" + i % MODULES + ".count").asLong());
                all.add(changes.required("m" + i % MODULES + ".last").asLong());
            } catch (JsonProcessingException e) {
                throw new UncheckedIOException(e);
            }
        }
        return all.build();
    }
}
