package org.taxidispatch.core.settings;

import java.io.Serializable;

/**
 * The longest move that a setting allows.
 *
 * @param grows whether it grows to what a wide city needs, or holds as it is
 */
public record MoveLimit(double km, boolean grows) implements Serializable {
  /**
   * The default limit, which links all of Manhattan. A city that it does not link is called wide,
   * and gets a higher limit.
   */
  public static final double USUAL_KM = 4;

  public static final Setting<MoveLimit> MAX_MOVE = maxMove(USUAL_KM);

  /** {@code max-move-km} as it is read by a policy for which {@code auto} means these km. */
  public static Setting<MoveLimit> maxMove(double autoKm) {
    return new Setting<>(
        "max-move-km",
        "auto",
        "km",
        values(autoKm),
        "The longest move, between regions' centres. `auto` [follows the city and the"
            + " policy](policies.md#the-longest-move).");
  }

  /**
   * A plain number is a fixed limit. One that ends in a plus is raised to what a wide city needs.
   * {@code auto} is the given km with a plus.
   */
  public static Values<MoveLimit> values(double autoKm) {
    Values<Double> km = Values.number(0, 1000);
    return new Values<>(
        km.range() + ", the same with a + after it, or auto",
        text ->
            text.equals("auto")
                ? new MoveLimit(autoKm, true)
                : new MoveLimit(
                    km.parser().apply(text.replaceFirst("\\+$", "")), text.endsWith("+")));
  }

  /** The limit in km. The argument is what the city needs, which is 0 unless it is wide. */
  public double kmGiven(double neededKm) {
    return grows ? Math.max(km, neededKm) : km;
  }
}
