package org.taxidispatch.core.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.taxidispatch.core.dispatch.electric.Battery;
import org.taxidispatch.core.dispatch.electric.Charge;
import org.taxidispatch.core.dispatch.electric.Charging;
import org.taxidispatch.core.foundations.trips.Slots;

/**
 * Finds the charge with which an electric fleet would start a day if every day were like it. A
 * single day from a usual charge flatters a fleet with too few plugs, which lives off its
 * batteries.
 */
public final class SteadyCharge {
  /** Plugs that are busy for more of the day have nothing in reserve. */
  private static final double SATURATED_USE = 0.9;

  private static final int MOST_DAYS = 7;

  /** Spare plugs soon make up for any loss, so what is left after these days is chance. */
  private static final int DAYS_WITH_SPARE_PLUGS = 3;

  /** Of the day's use, the part that may go into or come out of the batteries in a steady day. */
  private static final double MOST_DRIFT_SHARE = 0.02;

  /** Enough to get from the kerb to the plug. */
  private static final double LEAST_RANGE_KM = 1;

  private SteadyCharge() {}

  /** A day's start, and what came of it. */
  public record Settled(DayReplay.Input input, DayResult result) {}

  /** Replays a day again and again, each time with the charge that the last one left. */
  public static Settled of(
      DayReplay.Input first, Charging rules, Function<DayReplay.Input, DayResult> replay) {
    Settled day = new Settled(first, replay.apply(first));
    double haste = 0;
    for (int count = 1;
        count < (isSaturated(day.result) ? MOST_DAYS : DAYS_WITH_SPARE_PLUGS)
            && !isSteady(day.result);
        count++) {
      // Large batteries can hide a lack of plugs for weeks, so a steady fall is hurried on.
      double fall = day.result.get(Measure.START_CHARGE) - day.result.get(Measure.FINAL_CHARGE);
      haste = fall > 0 && isSaturated(day.result) ? 2 * haste + 1 : 0;
      DayReplay.Input next = nextDay(day, rules, (haste - 1) * fall);
      day = new Settled(next, replay.apply(next));
    }
    return day;
  }

  /** Whether the plugs could give no more. */
  public static boolean isSaturated(Measured day) {
    return day.get(Measure.PLUG_USE) >= SATURATED_USE;
  }

  /** Whether a fleet ends a day, or a mean day, with the charge that it began with. */
  public static boolean isSteady(Measured day) {
    double usedKwh = day.get(Measure.USED_KWH);
    double driftKwh = Math.abs(usedKwh - day.get(Measure.CHARGED_KWH));
    // Whether a vehicle charges just before midnight or just after it is chance.
    double driftShare = Math.abs(day.get(Measure.START_CHARGE) - day.get(Measure.FINAL_CHARGE));
    double chanceShare = isSaturated(day) ? 0 : 0.4 / Math.sqrt(day.get(Measure.VEHICLES));
    return !(driftKwh > MOST_DRIFT_SHARE * usedKwh && driftShare > chanceShare);
  }

  private static DayReplay.Input nextDay(Settled day, Charging rules, double lostShare) {
    FleetWork work = day.result.work();
    double[] gainedKwh =
        Arrays.stream(Objects.requireNonNull(work.vehicles()).usedKwh()).map(kwh -> -kwh).toArray();
    for (Charge charge : work.charges()) {
      gainedKwh[charge.vehicle()] +=
          charge.kwhBetween(0, Slots.DAY_SECONDS, rules.chargers().get(charge.charger()).kw());
    }
    List<Roster.Member> members = new ArrayList<>(day.input.members());
    for (int number = 0; number < members.size(); number++) {
      Roster.Member member = members.get(number);
      Battery battery = member.battery();
      if (battery != null) {
        double kwh =
            battery.kwh() + gainedKwh[number] - Math.max(0, lostShare) * battery.capacityKwh();
        Battery left = battery.holding(Math.max(LEAST_RANGE_KM * battery.kwhPerKm(), kwh));
        // One that is running low would be at a plug by then, and may lack the range to get there.
        boolean low = left.share() < rules.lowShare(left);
        members.set(
            number,
            member
                .with(left)
                .at(
                    low
                        ? rules.chargers().get(rules.nearestTo(member.start())).place()
                        : member.start()));
      }
    }
    return new DayReplay.Input(day.input.day(), members, day.input.requests(), day.input.facts());
  }
}
