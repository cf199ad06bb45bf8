/** The service's HTTP interface, and a simulated fleet that uses it. */
@NullMarked
package org.taxidispatch.jobs.server;

import org.jspecify.annotations.NullMarked;
