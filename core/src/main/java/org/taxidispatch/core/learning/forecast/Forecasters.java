package org.taxidispatch.core.learning.forecast;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.foundations.extensions.Extensions;
import org.taxidispatch.core.spi.Forecaster;

/** The forecasters on the classpath, ours among them. */
public final class Forecasters {
  /**
   * The mean by day type and slot, which is the centre of the plain sets and needs no forecaster.
   */
  public static final String MEAN = "mean";

  /** The value of {@code forecast.model} that leaves the choice to the build. */
  public static final String AUTO = "auto";

  static final List<Forecaster> BUILT_IN = List.of(new SeasonalArima(), new SpatialRegression());

  /** The forecaster of the optional neural module. */
  private static final String NEURAL = "stdn";

  private Forecasters() {}

  public static List<Forecaster> all() {
    Map<String, Forecaster> found = Extensions.byName(Forecaster.class);
    for (String reserved : List.of(MEAN, AUTO)) {
      Forecaster clash = found.get(reserved);
      if (clash != null) {
        throw new InputException(
            Extensions.describe("forecaster", clash)
                + " has the name of the built-in "
                + reserved
                + "; rename it.");
      }
    }
    return found.values().stream()
        .map(each -> each instanceof LinearForecaster ? each : new CheckedForecaster(each))
        .toList();
  }

  /** Empty for the mean, and for the choice that is left to the build. */
  public static Optional<Forecaster> named(String name) {
    List<Forecaster> all = all();
    Optional<Forecaster> found = all.stream().filter(each -> each.name().equals(name)).findFirst();
    if (found.isPresent() || name.equals(MEAN) || name.equals(AUTO)) {
      return found;
    }
    if (name.equals(NEURAL)) {
      throw new InputException(
          "forecast.model="
              + name
              + " needs the optional neural module. Build it with `mvn -Pneural -Dquick -DskipTests"
              + " package`, or use forecast.model=spatial.");
    }
    String names = all.stream().map(Forecaster::name).collect(Collectors.joining(", "));
    throw new InputException(
        ("The setting forecast.model is '%s'; give one of %s, %s, %s, or"
                + " add the jar that has it with DISPATCH_CLASSPATH or --jars.")
            .formatted(name, AUTO, MEAN, names));
  }
}
