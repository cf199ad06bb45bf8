package org.taxidispatch.jobs.stages.place;

import java.util.Map;
import org.taxidispatch.jobs.runtime.progress.StageResult;

/**
 * Means over the snapshots.
 *
 * @param snapshots those with vehicles to place
 */
public record PlaceResult(
    int snapshots, Map<String, Double> meanRewards, double meanDimension, boolean synthetic)
    implements StageResult {}
