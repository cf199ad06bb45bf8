/** The tables' columns, and how the domain's objects become rows and back. */
@NullMarked
package org.taxidispatch.jobs.tables;

import org.jspecify.annotations.NullMarked;
