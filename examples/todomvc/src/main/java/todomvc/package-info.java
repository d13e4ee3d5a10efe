/** TodoMVC, with no JavaScript of its own. */
@NullMarked
package todomvc;

import org.jspecify.annotations.NullMarked;
