package org.taxidispatch.core.simulation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.taxidispatch.core.dispatch.electric.Battery;
import org.taxidispatch.core.dispatch.electric.Charging;

/**
 * Gives a share of a fleet batteries, and every battery its starting charge.
 *
 * @param startShare of the capacity; NaN to spread the fleet evenly between the threshold and the
 *     end of a charge, as after many days
 */
public record ElectricFleet(double share, double capacityKwh, double kwhPerKm, double startShare)
    implements Serializable {
  /** Its multiples, less their whole parts, lie evenly between 0 and 1 in any run of them. */
  private static final double GOLDEN_RATIO = 1.618033988749895;

  /** Whether there will be batteries, and the user has given none of them its charge. */
  public boolean leavesChargeOpen(List<Roster.Member> listed) {
    List<Battery> own =
        listed.stream().map(Roster.Member::battery).filter(Objects::nonNull).toList();
    return (share > 0 || !own.isEmpty())
        && Double.isNaN(startShare)
        && own.stream().allMatch(battery -> Double.isNaN(battery.kwh()));
  }

  /** A member that has a battery keeps it. If its charge is NaN, that is filled in. */
  public List<Roster.Member> equip(List<Roster.Member> members, Charging rules) {
    List<Roster.Member> equipped = new ArrayList<>(members);
    for (int number = 0; number < members.size(); number++) {
      Battery battery = members.get(number).battery();
      if (battery == null && (int) ((number + 1) * share) > (int) (number * share)) {
        battery = new Battery(capacityKwh, kwhPerKm, Double.NaN);
      }
      if (battery != null && Double.isNaN(battery.kwh())) {
        double low = rules.lowShare(battery);
        double filled =
            Double.isNaN(startShare)
                ? low + (rules.upToShare() - low) * ((number + 1) * GOLDEN_RATIO % 1)
                : startShare;
        equipped.set(
            number, members.get(number).with(battery.holding(filled * battery.capacityKwh())));
      }
    }
    return equipped;
  }
}
