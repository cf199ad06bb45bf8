package org.taxidispatch.bench;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.taxidispatch.core.model.FleetMix;
import org.taxidispatch.core.model.Horizon;
import org.taxidispatch.core.model.Roads;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.regions.Grid;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.replay.DayTrips;
import org.taxidispatch.core.replay.Request;
import org.taxidispatch.core.replay.Scorecard;
import org.taxidispatch.core.replay.SharedRides;
import org.taxidispatch.core.replay.Simulation;
import org.taxidispatch.core.replay.Travel;
import org.taxidispatch.core.replay.World;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Outlook;
import org.taxidispatch.core.spi.Situation;
import org.taxidispatch.core.synthetic.SyntheticCity;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.inputs.zones.Schemes;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.solver.scip.ScipProgram;

/**
 * A generated day of 200,000 requests and 4,000 vehicles on one thread, with the time in the policy
 * left out.
 */
public final class ReplayBenchmark {
  private ReplayBenchmark() {}

  public static void main(String[] none) {
    StreetFrame frame = Schemes.gridFrame(Settings.DEFAULTS);
    Atlas atlas = new Atlas(frame, new Grid(frame, 4, 13, 1, 1.1).shapes());
    Slots slots = new Slots(30);
    World world =
        new World(
            slots,
            List.of(atlas),
            new Travel.Streets(slots, new double[] {13}),
            new FleetMix(List.of(4)),
            360,
            60,
            30);
    DayTrips trips = new DayTrips(world, frame, new DayTrips.Draws(1, 0, false));
    SyntheticCity.generate(200_000, 1, LocalDate.of(2013, 1, 7), 1, trips);
    List<Request> requests = trips.requests();
    List<Point> starts = requests.stream().limit(4000).map(Request::from).toList();
    Horizon horizon =
        new Horizon(List.of(new Roads(Region.distancesKm(atlas.regions()), 4)), List.of());
    // One vehicle in ten goes to a neighbour, which loads the replay as a real policy does and
    // takes no solving.
    double[][] flows = new double[52][52];
    IntStream.range(0, 52)
        .forEach(
            region -> {
              flows[region][region] = 9;
              flows[region][region ^ 1] = 1;
            });
    Outlook unused =
        (Outlook)
            java.lang.reflect.Proxy.newProxyInstance(
                Outlook.class.getClassLoader(),
                new Class<?>[] {Outlook.class},
                (proxy, method, arguments) -> {
                  throw new UnsupportedOperationException();
                });
    SharedRides alone =
        new SharedRides(
            new SharedRides.Options(false, 1, 1, 1, 1, 1, Duration.ZERO), ScipProgram::new);
    System.out.printf(
        "%,d requests: median %.0f ms%n",
        requests.size(),
        Timing.medianMillis(
            2,
            5,
            () -> {
              Scorecard scorecard = new Scorecard(world, requests);
              new Simulation(world, starts, 1, scorecard)
                  .run(
                      requests,
                      situation -> Decision.spreading(situation, flows),
                      (second, fleet, taxis) ->
                          new Situation(
                              atlas.regions(), fleet, taxis, world.mix(), horizon, unused),
                      alone);
              return scorecard;
            }));
  }
}
