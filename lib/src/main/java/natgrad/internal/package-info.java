/** Helpers that every package shares. No package named {@code internal} is part of the API. */
@NullMarked
package natgrad.internal;

import org.jspecify.annotations.NullMarked;
