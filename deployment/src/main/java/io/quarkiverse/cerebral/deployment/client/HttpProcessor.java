package io.quarkiverse.cerebral.deployment.client;

import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkiverse.cerebral.runtime.client.HttpProducer;
import io.quarkiverse.cerebral.runtime.client.NamedClients;
import io.quarkiverse.cerebral.runtime.client.ParsedResponse;
import io.quarkiverse.cerebral.runtime.client.ProviderRestClient;
import io.quarkiverse.cerebral.runtime.client.RestClients;
import io.quarkiverse.cerebral.runtime.memory.MemoryBudget;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.AdditionalIndexedClassesBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageProxyDefinitionBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ServiceProviderBuildItem;
import io.vertx.core.http.HttpClientResponse;
import org.eclipse.microprofile.rest.client.spi.RestClientListener;

/** Registers the HTTP provider and the REST client behind it. */
class HttpProcessor {

    @BuildStep
    AdditionalIndexedClassesBuildItem restClient() {
        return new AdditionalIndexedClassesBuildItem(ProviderRestClient.class.getName());
    }

    @BuildStep
    AdditionalBeanBuildItem beans() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(NamedClients.class, HttpProducer.class, MemoryBudget.class)
                .setUnremovable()
                .build();
    }

    @BuildStep
    ServiceProviderBuildItem listenerInNativeImage() {
        return new ServiceProviderBuildItem(RestClientListener.class.getName(), RestClients.Listener.class.getName());
    }

    @BuildStep
    NativeImageProxyDefinitionBuildItem loggedResponseInNativeImage() {
        return new NativeImageProxyDefinitionBuildItem(HttpClientResponse.class.getName());
    }

    @BuildStep
    ReflectiveClassBuildItem responsesInNativeImage() {
        return ReflectiveClassBuildItem.builder(
                        HttpResponse.class, ParsedResponse.class, HttpOptions.class, HttpClientResponse.class)
                .methods()
                .build();
    }
}
