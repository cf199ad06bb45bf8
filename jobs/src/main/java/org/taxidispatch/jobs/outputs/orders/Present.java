package org.taxidispatch.jobs.outputs.orders;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.jobs.inputs.side.FleetFile;
import org.taxidispatch.jobs.inputs.side.WaitingFile;

/**
 * What an operator knows when it asks for orders.
 *
 * @param riders empty if it does not say who waits
 * @param recent files, folders or globs with the latest trips
 */
public record Present(
    LocalDateTime time,
    List<FleetFile.Cab> cabs,
    Optional<List<WaitingFile.Rider>> riders,
    List<String> recent) {
  /** Whether it tells more than where the vehicles are. */
  public boolean isLive() {
    return riders.isPresent()
        || !recent.isEmpty()
        || cabs.stream().anyMatch(FleetFile.Cab::hasDestination);
  }

  int second() {
    return time.toLocalTime().toSecondOfDay();
  }
}
