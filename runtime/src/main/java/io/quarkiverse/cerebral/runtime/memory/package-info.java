/** The heap that HTTP bodies may take on one node, shared by clients' requests and other services' answers. */
@NullMarked
package io.quarkiverse.cerebral.runtime.memory;

import org.jspecify.annotations.NullMarked;
