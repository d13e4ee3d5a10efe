package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.http.HttpProviderError;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.smallrye.mutiny.subscription.UniEmitter;
import org.jspecify.annotations.Nullable;

/** Makes a mock's answer behave as a server's: it can be aborted, and a status outside 200 to 299 is an error. */
final class MockedCall implements AbortableCall {

    private final CallArguments asked;
    private final String target;
    private final UniEmitter<? super HttpResponse> emitter;

    private MockedCall(CallArguments asked, String target, UniEmitter<? super HttpResponse> emitter) {
        this.asked = asked;
        this.target = target;
        this.emitter = emitter;
    }

    static Uni<HttpResponse> of(CallArguments asked, CallOwner caller, Uni<HttpResponse> answer) {
        HttpScope scope = caller.scope();
        return Uni.createFrom().emitter(emitter -> {
            BodyEncoder bodies = new BodyEncoder(caller.engine().converter().mapper());
            MockedCall call = new MockedCall(
                    asked, asked.target(bodies, asked.ownOptions().get("query")), emitter);
            scope.add(call);
            Cancellable waiting = answer.subscribe().with(call::answered, emitter::fail);
            emitter.onTermination(() -> {
                scope.remove(call);
                waiting.cancel();
            });
        });
    }

    private void answered(@Nullable HttpResponse given) {
        HttpResponse response = given == null ? HttpResponse.of(200, "") : given;
        if (RawResponse.isSuccess(response.status())) {
            emitter.complete(response);
        } else {
            fail(HttpProviderError.Type.HTTP, "answered " + response.status(), response);
        }
    }

    @Override
    public String url() {
        return target;
    }

    @Override
    public void abort(String reason) {
        fail(HttpProviderError.Type.ABORT, reason, HttpResponse.of(0, null));
    }

    private void fail(HttpProviderError.Type type, String what, HttpResponse response) {
        emitter.fail(new HttpProviderError(type, asked.method() + " " + asked.url() + " " + what + ".", response));
    }
}
