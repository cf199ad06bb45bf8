package org.taxidispatch.jobs.live;

import java.util.List;
import java.util.Optional;
import org.taxidispatch.jobs.inputs.rows.CityTime;
import org.taxidispatch.jobs.inputs.side.FleetFile;
import org.taxidispatch.jobs.inputs.side.WaitingFile;

/**
 * What an operator knows when it asks for orders.
 *
 * @param riders empty if it does not say who waits
 * @param recent files, folders or globs with the latest trips
 */
public record PlanRequest(
    CityTime time,
    List<FleetFile.VehicleRow> vehicles,
    Optional<List<WaitingFile.Rider>> riders,
    List<String> recent) {
  int second() {
    return time.wall().toLocalTime().toSecondOfDay();
  }
}
