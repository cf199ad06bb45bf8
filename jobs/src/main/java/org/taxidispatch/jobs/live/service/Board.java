package org.taxidispatch.jobs.live.service;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.VehicleView;

/**
 * How things stood after the last round. It never changes, so any thread may read it.
 *
 * @param time null before the first round
 * @param riders those who have yet to arrive, by their ids
 */
public record Board(
    @Nullable Instant time,
    long lastSequence,
    List<VehicleView> vehicles,
    Map<String, Rider> riders,
    LastHour lastHour) {
  static final Board EMPTY = new Board(null, 0, List.of(), Map.of(), new LastHour(0, 0, 0));

  /** The riders who were picked up or lost in the last hour. */
  public record LastHour(int served, int lost, double meanWaitSeconds) {}

  static Board of(Ledger ledger, List<VehicleView> vehicles) {
    Map<String, Rider> riders = new HashMap<>(2 * ledger.riders.size());
    ledger.riders.forEach((id, open) -> riders.put(id, open.rider()));
    int served = ledger.tallies.stream().mapToInt(Ledger.Tally::served).sum();
    return new Board(
        ledger.origin.plusSeconds(ledger.second),
        ledger.lastSequence,
        vehicles,
        riders,
        new LastHour(
            served,
            ledger.tallies.stream().mapToInt(Ledger.Tally::lost).sum(),
            ledger.tallies.stream().mapToDouble(Ledger.Tally::waitSeconds).sum()
                / Math.max(1, served)));
  }
}
