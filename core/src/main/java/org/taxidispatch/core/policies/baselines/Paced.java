package org.taxidispatch.core.policies.baselines;

import java.util.OptionalInt;
import java.util.function.Function;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.Values;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Situation;

/** A rule without memory that decides every so many minutes. */
record Paced(int minutes, double reachKm, Function<Transport, Decision> rule) implements Decider {
  static Setting<Integer> setting(String policy, int minutes) {
    return new Setting<>(
        policy + ".decide-minutes",
        Integer.toString(minutes),
        "minutes",
        Values.whole(1, 720),
        "The time between its decisions in a replay.");
  }

  /**
   * The rules' sources set no limit, and a rule that looks one step ahead cannot make a long move
   * in stages.
   */
  static Setting<Double> reach(String policy) {
    return new Setting<>(
        policy + ".max-move-km",
        "16",
        "km",
        Values.number(0, 1000),
        "Its longest move, in place of `max-move-km`.");
  }

  @Override
  public boolean hasOwnMoveLimit() {
    return true;
  }

  @Override
  public Decision decide(Situation situation) {
    return rule.apply(new Transport(situation, reachKm));
  }

  @Override
  public OptionalInt decideMinutes() {
    return OptionalInt.of(minutes);
  }
}
