package org.taxidispatch.core.policies.baselines;

import java.util.OptionalInt;
import java.util.function.Function;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.Values;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Situation;

/** A rule without memory that decides every so many minutes. */
record Paced(int minutes, Function<Transport, Decision> rule) implements Decider {
  static Setting<Integer> setting(String policy, int minutes) {
    return new Setting<>(
        policy + ".decide-minutes",
        Integer.toString(minutes),
        "minutes",
        Values.whole(1, 720),
        "The time between its decisions in a replay.");
  }

  @Override
  public Decision decide(Situation situation) {
    return rule.apply(new Transport(situation));
  }

  @Override
  public OptionalInt decideMinutes() {
    return OptionalInt.of(minutes);
  }
}
