/** The report: one HTML file with its data and its chart library inside. */
@NullMarked
package org.taxidispatch.jobs.outputs.report;

import org.jspecify.annotations.NullMarked;
