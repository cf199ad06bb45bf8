/** The report: one HTML file with its data and its chart library inside. */
@NullMarked
package org.taxidispatch.jobs.report;

import org.jspecify.annotations.NullMarked;
