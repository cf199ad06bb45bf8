/**
 * How a setting is declared, checked and read. Policies and forecasters declare theirs with these
 * types.
 */
@NullMarked
package org.taxidispatch.core.settings;

import org.jspecify.annotations.NullMarked;
