package org.taxidispatch.core.simulation;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.regions.Point;

/**
 * How differently vacant vehicles and requests are spread, on cells that belong to no region
 * scheme.
 */
public final class ShareError {
  private static final double CELL_KM = 0.5;

  private final Map<Integer, List<Point>> requestsBySlot;
  private final DoubleArrayList errors = new DoubleArrayList();

  public ShareError(List<Request> requests, Slots slots) {
    requestsBySlot =
        requests.stream()
            .collect(
                Collectors.groupingBy(
                    request -> request.second() / slots.seconds(),
                    Collectors.mapping(Request::from, Collectors.toList())));
  }

  public void add(int slot, List<Point> vacant) {
    List<Point> requests = requestsBySlot.getOrDefault(slot, List.of());
    if (!requests.isEmpty() && !vacant.isEmpty()) {
      Long2DoubleOpenHashMap differences = new Long2DoubleOpenHashMap();
      requests.forEach(point -> differences.addTo(point.cell(CELL_KM), 1.0 / requests.size()));
      vacant.forEach(point -> differences.addTo(point.cell(CELL_KM), -1.0 / vacant.size()));
      errors.add(differences.values().doubleStream().map(Math::abs).sum());
    }
  }

  /**
   * The mean over slots of the summed differences of shares: 0 if they agree, 2 if they never meet.
   */
  public double mean() {
    return errors.doubleStream().average().orElse(Double.NaN);
  }
}
