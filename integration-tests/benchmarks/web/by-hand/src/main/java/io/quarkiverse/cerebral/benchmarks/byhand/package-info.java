@NullMarked
package io.quarkiverse.cerebral.benchmarks.byhand;

import org.jspecify.annotations.NullMarked;
