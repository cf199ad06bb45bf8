package org.taxidispatch.jobs.stages.learn;

import org.taxidispatch.core.fleet.FleetHistory;

/** The fleet's history, and the method by which it was found. */
record Fleet(String method, FleetHistory history) {}
