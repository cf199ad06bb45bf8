package org.taxidispatch.jobs.stages.dayahead;

import org.taxidispatch.core.shifts.drivers.DriverRoster;
import org.taxidispatch.jobs.runtime.progress.StageResult;

/**
 * Who works when on the coming days.
 *
 * @param listed the drivers in the file
 * @param costPerHour of a shift; 0 if it is not known
 */
public record DriversResult(DriverRoster roster, int listed, double costPerHour, String currency)
    implements StageResult {}
