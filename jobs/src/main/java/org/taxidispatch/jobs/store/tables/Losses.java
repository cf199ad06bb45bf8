package org.taxidispatch.jobs.store.tables;

import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.jobs.runtime.parquet.Meaning;

/** The columns that say why riders gave up. */
public record Losses(
    @Meaning(value = "Lost when no vehicle on duty was free.", unit = "requests")
        @Nullable Integer lostAllBusy,
    @Meaning(value = "Lost when no free vehicle could come in time.", unit = "requests")
        @Nullable Integer lostTooFar,
    @Meaning(value = "Lost when those that could come had too few seats.", unit = "requests")
        @Nullable Integer lostTooSmall,
    @Meaning(value = "Lost although a free vehicle could have come.", unit = "requests")
        @Nullable Integer lostPassedOver,
    @Meaning(
            value = "Lost when a vehicle that could have come was charging, or lacked the range.",
            unit = "requests")
        @Nullable Integer lostLowCharge) {
  /** Summed over some days or hours. */
  public static Losses of(List<DayResult.Service> services) {
    ToIntFunction<DispatchListener.Loss> sum =
        reason -> services.stream().mapToInt(service -> service.lost(reason)).sum();
    return new Losses(
        sum.applyAsInt(DispatchListener.Loss.ALL_BUSY),
        sum.applyAsInt(DispatchListener.Loss.TOO_FAR),
        sum.applyAsInt(DispatchListener.Loss.TOO_SMALL),
        sum.applyAsInt(DispatchListener.Loss.PASSED_OVER),
        sum.applyAsInt(DispatchListener.Loss.LOW_CHARGE));
  }
}
