package org.taxidispatch.jobs.live.service;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.taxidispatch.core.dispatch.Corrections;
import org.taxidispatch.core.dispatch.DispatchEngine;
import org.taxidispatch.core.dispatch.FleetEvent;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.simulation.Roster;
import org.taxidispatch.jobs.inputs.side.FleetFile;
import org.taxidispatch.jobs.live.LiveMap;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.scenario.Scenario;

/**
 * Keeps an engine's vehicles as the fleet reports them, and stops counting on those that fall
 * silent.
 */
record LiveFleet(
    Ledger ledger, LiveMap map, Scenario scenario, DispatchEngine engine, Corrections corrections) {
  /** Reports of further vehicles are ignored, so that made-up ids cannot fill the memory. */
  static final int MOST_VEHICLES = 200_000;

  /** Adds a vehicle that is new. The engine must be at some time before the round's. */
  void meet(Event.Report report, Instant engineTime) {
    FleetFile.VehicleRow row = report.row();
    if (!ledger.vehicles.containsKey(row.id())
        && ledger.vehicles.size() < MOST_VEHICLES
        && (row.hasPosition() || row.hasDestination())) {
      ledger.vehicles.put(row.id(), new Ledger.Contact());
      engine.observe(
          engineTime, new FleetEvent.VehicleAdded(row.id(), position(row), seats(row), 0, null));
    }
  }

  /** The second is when the engine is told. */
  void seen(Event.Report report, double second) {
    FleetFile.VehicleRow row = report.row();
    Ledger.Contact contact = ledger.vehicles.get(row.id());
    if (contact == null || ledger.secondOf(report.time()) <= contact.second) {
      return;
    }
    contact.second = ledger.secondOf(report.time());
    contact.usable = report.onDuty() && (row.occupied() || row.freeSeats() > 0);
    if (!row.hasPosition() && !row.hasDestination()) {
      contact.usable = false;
      return;
    }
    Point position = position(row);
    if (row.occupied()) {
      corrections.seenOnOwnRide(
          new FleetEvent.RideUnderWay(
              row.id(),
              Math.max(1, seats(row) - row.freeSeats()),
              map.stopAt(row.toLon(), row.toLat()),
              Math.max(map.rules().operations().boardingSeconds(), 60 * row.freeInMinutes())),
          position,
          second);
    } else {
      corrections.seenAt(row.id(), position, second);
      corrections.seats(row.id(), seats(row));
      contact.usable &= map.isInside(position) || map.isCalledBack(position);
    }
    if (row.battery() != null) {
      corrections.battery(row.id(), row.battery(), second);
    }
  }

  /** Takes vehicles off duty and back, and returns those that have just fallen silent. */
  Set<String> updateDuties(Instant time, int now) {
    ZonedDateTime wall = time.atZone(map.zone());
    Set<String> offShift =
        scenario.roster().listedOn(wall.toLocalDate()).stream()
            .filter(member -> !member.duty().covers(wall.toLocalTime().toSecondOfDay()))
            .map(Roster.Member::id)
            .collect(Collectors.toSet());
    double oldestSecond = now - scenario.settings().get(CommandKeys.SILENT_SECONDS);
    Set<String> silent = new HashSet<>();
    ledger.vehicles.forEach(
        (id, contact) -> {
          boolean counted =
              contact.usable && contact.second >= oldestSecond && !offShift.contains(id);
          if (counted != contact.counted) {
            engine.observe(time, new FleetEvent.DutyChanged(id, counted));
            contact.counted = counted;
          }
          if (contact.second < oldestSecond && contact.told.length > 0) {
            silent.add(id);
          }
        });
    return silent;
  }

  private Point position(FleetFile.VehicleRow row) {
    return row.hasPosition()
        ? map.point(row.lon(), row.lat())
        : map.point(row.toLon(), row.toLat());
  }

  /** An occupied one is taken for the smallest size that has its free seats and one more. */
  private int seats(FleetFile.VehicleRow row) {
    int seats = row.occupied() ? Integer.MAX_VALUE : Math.max(1, row.freeSeats());
    for (int size : row.occupied() ? map.rules().mix().pattern() : List.<Integer>of()) {
      seats = size > row.freeSeats() ? Math.min(seats, size) : seats;
    }
    return seats == Integer.MAX_VALUE ? row.freeSeats() + 1 : seats;
  }
}
