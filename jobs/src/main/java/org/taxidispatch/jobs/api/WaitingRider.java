package org.taxidispatch.jobs.api;

import java.time.LocalDateTime;
import java.util.Optional;
import org.taxidispatch.core.PublicApi;

/**
 * A party that waits, or whose ride others may share.
 *
 * @param id any text that no other rider has
 * @param time when it asked, on the city's wall clock
 * @param lon the longitude of where it waits
 * @param lat the latitude of that
 * @param toLon the longitude of its destination, or NaN
 * @param toLat the latitude of that, or NaN
 * @param party the seats that it needs
 * @param vehicle the id of the vehicle that is on its way already, or that has it on board
 * @param pickupTime when that came; empty unless it is on board. Give the vehicle as it would be
 *     without its riders.
 */
@PublicApi
public record WaitingRider(
    String id,
    LocalDateTime time,
    double lon,
    double lat,
    double toLon,
    double toLat,
    int party,
    Optional<String> vehicle,
    Optional<LocalDateTime> pickupTime) {
  /** One that is not yet on board. */
  public WaitingRider(
      String id,
      LocalDateTime time,
      double lon,
      double lat,
      double toLon,
      double toLat,
      int party,
      Optional<String> vehicle) {
    this(id, time, lon, lat, toLon, toLat, party, vehicle, Optional.empty());
  }

  /** One person who has no vehicle yet, and whose destination is unknown. */
  public WaitingRider(String id, LocalDateTime time, double lon, double lat) {
    this(id, time, lon, lat, Double.NaN, Double.NaN, 1, Optional.empty());
  }
}
