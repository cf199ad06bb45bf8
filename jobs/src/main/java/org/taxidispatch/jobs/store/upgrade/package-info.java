/** Gives the manifests of earlier releases what today's have, as they are read. */
@NullMarked
package org.taxidispatch.jobs.store.upgrade;

import org.jspecify.annotations.NullMarked;
