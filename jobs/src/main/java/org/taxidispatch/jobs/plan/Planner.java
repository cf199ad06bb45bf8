package org.taxidispatch.jobs.plan;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.bootstrap.SetKind;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.policy.Knowledge;
import org.taxidispatch.core.policy.Order;
import org.taxidispatch.core.policy.Policies;
import org.taxidispatch.core.policy.Situation;
import org.taxidispatch.core.policy.Taxis;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.build.DayLabels;
import org.taxidispatch.jobs.build.Schemes;
import org.taxidispatch.jobs.evaluate.Dispatcher;
import org.taxidispatch.jobs.evaluate.KnowledgeLoader;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.CommandKeys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.terminal.Terminal;
import org.taxidispatch.jobs.terminal.Words;

/** Asks a policy for its orders. */
public record Planner(Storage storage, Snapshot snapshot, Settings settings, Terminal terminal) {
  /**
   * An order as it is printed. A vehicle outside every region has no regions.
   *
   * @param action {@code move}, {@code stay} or {@code outside}
   */
  public record Instruction(
      String id,
      String action,
      @Nullable Integer fromRegion,
      @Nullable Integer toRegion,
      double lon,
      double lat,
      double km) {}

  /** One instruction per vacant vehicle, in the order given. */
  public List<Instruction> plan(LocalDateTime time, List<FleetFile.Cab> cabs, String policy)
      throws IOException {
    int second = time.toLocalTime().toSecondOfDay();
    int[] slot = {second / new Slots(settings.get(BuildKeys.SLOT_MINUTES)).seconds()};
    KnowledgeLoader loader = new KnowledgeLoader(storage, snapshot, settings);
    Knowledge knowledge =
        policy.equals("calibrated") ? loader.withHistory(slot) : loader.withoutHistory(slot);
    Day day =
        new Day(
            time.toLocalDate(),
            DayLabels.read(storage, settings).of(time.toLocalDate()),
            Day.Role.TEST);
    knowledge.sets().find(new Window(day.type(), slot[0]), SetKind.NOMINAL);
    warnIfStale(day.date());
    List<Region> regions = knowledge.city().at(slot[0]).regions();
    Zones zones = new Zones(regions);
    StreetFrame frame = Schemes.frame(settings);
    FleetState fleet = new FleetState(new double[regions.size()], new double[regions.size()]);
    Taxis taxis = Taxis.none(regions.size());
    int[] located =
        cabs.stream().mapToInt(cab -> zones.locate(cab.lon(), cab.lat(), Trip.UNKNOWN)).toArray();
    List<String> outside = new ArrayList<>();
    for (int i = 0; i < located.length; i++) {
      FleetFile.Cab cab = cabs.get(i);
      if (located[i] == Cells.OUTSIDE) {
        outside.add(cab.id());
      } else if (cab.occupied()) {
        fleet.occupied()[located[i]]++;
        taxis.occupiedFreeSeats()[located[i]] += cab.freeSeats();
      } else {
        fleet.vacant()[located[i]]++;
        taxis
            .vacant()
            .add(
                new Taxis.Vacant(
                    frame.point(cab.lon(), cab.lat()),
                    located[i],
                    knowledge.mix().sizeFor(cab.freeSeats())));
      }
    }
    if (!outside.isEmpty()) {
      terminal.warn(
          Words.count(outside.size(), "vehicle")
              + " outside every region, and left alone: "
              + String.join(", ", outside));
    }
    Situation situation = knowledge.situation(day, second, fleet, taxis, Knowledge.Sight.FORECAST);
    Dispatcher dispatcher = Dispatcher.of(storage, settings, knowledge.city());
    Iterator<Order> orders =
        (taxis.vacant().isEmpty()
                ? List.<Order>of()
                : Policies.named(policy, dispatcher.options(), dispatcher.solvers())
                    .decide(situation)
                    .orders(situation))
            .iterator();
    return IntStream.range(0, located.length)
        .filter(i -> !cabs.get(i).occupied())
        .mapToObj(
            i ->
                located[i] == Cells.OUTSIDE
                    ? new Instruction(
                        cabs.get(i).id(),
                        "outside",
                        null,
                        null,
                        cabs.get(i).lon(),
                        cabs.get(i).lat(),
                        0)
                    : instruction(
                        cabs.get(i), regions.get(located[i]), orders.next(), regions, frame))
        .toList();
  }

  private static Instruction instruction(
      FleetFile.Cab cab, Region from, Order order, List<Region> regions, StreetFrame frame) {
    Region to = regions.get(order.region());
    if (to.id() == from.id()) {
      return new Instruction(cab.id(), "stay", from.id(), to.id(), cab.lon(), cab.lat(), 0);
    }
    Point target = order.station().orElse(to.centre());
    return new Instruction(
        cab.id(),
        "move",
        from.id(),
        to.id(),
        Precision.round(frame.lon(target.acrossKm(), target.alongKm()), 6),
        Precision.round(frame.lat(target.acrossKm(), target.alongKm()), 6),
        Precision.round(frame.point(cab.lon(), cab.lat()).kmTo(target), 3));
  }

  private void warnIfStale(LocalDate date) {
    LocalDate last = LocalDate.parse(snapshot.stage(Stage.BUILD).fact("last-training-date"));
    if (last.plusDays(settings.get(CommandKeys.STALE_DAYS)).isBefore(date)) {
      terminal.warn(
          ("The sets are stale: their last day is %s, %d days before"
                  + " this plan. Run `dispatch nightly` on newer trips.")
              .formatted(last, ChronoUnit.DAYS.between(last, date)));
    }
    if (snapshot.isSynthetic()) {
      terminal.warn("These orders come from synthetic trips.");
    }
  }
}
