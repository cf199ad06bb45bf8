package org.taxidispatch.jobs.stages.dayahead;

import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.shifts.MethodChoice;
import org.taxidispatch.core.shifts.NeedCurve;
import org.taxidispatch.core.shifts.Shift;
import org.taxidispatch.core.simulation.FleetFeatures;
import org.taxidispatch.jobs.runtime.files.AtomicFiles;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.store.tables.RosterSummaryRow;

/**
 * The comparison of the methods, and the chosen one's roster.
 *
 * @param target the service target, in words
 * @param summary empty without test days
 * @param tomorrow the chosen method's shifts on the first coming day that has any
 * @param features the share of the vehicles on duty that have each
 * @param fleetFile writes the chosen method's roster as a {@code fleet.file}
 * @param drivers empty unless {@code roster.drivers-file} is given
 */
public record RosterResult(
    String target,
    String policy,
    NeedCurve need,
    MethodChoice method,
    List<RosterSummaryRow> summary,
    List<Shift> tomorrow,
    FleetFeatures features,
    AtomicFiles.Content fleetFile,
    Optional<DriversResult> drivers)
    implements StageResult {}
