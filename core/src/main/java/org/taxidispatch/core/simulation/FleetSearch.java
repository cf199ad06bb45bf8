package org.taxidispatch.core.simulation;

import java.io.IOException;
import org.taxidispatch.core.dispatch.DispatchListener;

/** Finds, in a few replays of a day, a size of fleet that loses few of its riders. */
public final class FleetSearch {
  public static final double MOST_LOST_SHARE = 0.05;

  /** Guesses aim lower than that, so that most need no second try. */
  private static final double AIMED_LOST_SHARE = 0.02;

  private static final int MOST_TRIALS = 4;
  private static final double LEAST_GROWTH = 1.15;
  private static final double MOST_GROWTH = 4;

  /** Replays the day with so many vehicles. */
  public interface Trial {
    DayResult with(int vehicles) throws IOException;
  }

  private FleetSearch() {}

  /** The first trial that loses few enough, or else the last. */
  public static DayResult run(DayResult day, Trial trial) throws IOException {
    DayResult before = day;
    DayResult last = trial.with(firstGuess(day));
    for (int trials = 1; trials < MOST_TRIALS && lostShare(last) > MOST_LOST_SHARE; trials++) {
      // The share lost falls about as a power of the size.
      double power =
          Math.log(lostShare(before) / lostShare(last))
              / Math.log((double) last.trial().vehicles() / before.trial().vehicles());
      double growth =
          power > 0 ? Math.pow(lostShare(last) / (2 * AIMED_LOST_SHARE), 1 / power) : MOST_GROWTH;
      before = last;
      last = trial.with(grown(last, growth));
    }
    return last;
  }

  /**
   * The share of riders who were lost. It leaves out those of closed regions and the parties that
   * no vehicle can take, whom more vehicles would not help.
   */
  public static double lostShare(DayResult day) {
    DayResult.Service service = day.service();
    int tooLarge =
        Math.min(day.facts().largeParties(), service.lost(DispatchListener.Loss.TOO_SMALL));
    return (double)
            (service.requests()
                - service.served()
                - tooLarge
                - service.lost(DispatchListener.Loss.REFUSED))
        / service.requests();
  }

  /** The size that would do if each hour's rides grew in step with the fleet. */
  public static int firstGuess(DayResult day) {
    double growth = LEAST_GROWTH;
    while (growth < MOST_GROWTH
        && unserved(day, growth) > AIMED_LOST_SHARE * day.service().requests()) {
      growth *= 1.02;
    }
    return grown(day, growth);
  }

  private static double unserved(DayResult day, double growth) {
    return day.byHour().stream()
        .mapToDouble(
            hour -> Math.max(0, hour.service().requests() - growth * hour.service().served()))
        .sum();
  }

  /** Rounded up to two digits. */
  private static int grown(DayResult day, double growth) {
    double vehicles =
        day.trial().vehicles() * Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, growth));
    double unit = Math.pow(10, Math.max(0, Math.floor(Math.log10(vehicles)) - 1));
    return (int) Math.min(Roster.MOST_VEHICLES, unit * Math.ceil(vehicles / unit));
  }
}
