/** A blogging site. Each module is a page, or something that pages share. */
@NullMarked
package conduit;

import org.jspecify.annotations.NullMarked;
