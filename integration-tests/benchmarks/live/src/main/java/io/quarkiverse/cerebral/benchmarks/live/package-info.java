/** An application with one live page, and a crowd that opens it. */
@NullMarked
package io.quarkiverse.cerebral.benchmarks.live;

import org.jspecify.annotations.NullMarked;
