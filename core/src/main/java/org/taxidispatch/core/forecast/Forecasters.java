package org.taxidispatch.core.forecast;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.taxidispatch.core.InputException;

/** Lists the forecasters. */
public final class Forecasters {
  /**
   * The mean by day type and slot, which is the centre of the plain sets and needs no forecaster.
   */
  public static final String MEAN = "mean";

  private static final String NEURAL = "stdn";
  private static final List<Forecaster> BUILT_IN =
      List.of(new SeasonalArima(), new SpatialRegression());

  private Forecasters() {}

  public static List<String> names() {
    return Stream.of(Stream.of(MEAN), BUILT_IN.stream().map(Forecaster::name), Stream.of(NEURAL))
        .flatMap(names -> names)
        .toList();
  }

  /** Empty for the mean. */
  public static Optional<Forecaster> named(String name) {
    if (name.equals(MEAN)) {
      return Optional.empty();
    }
    return Optional.of(
        Stream.concat(
                BUILT_IN.stream(),
                ServiceLoader.load(Forecaster.class, Forecaster.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get))
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "forecast.model="
                            + name
                            + " needs the optional neural module. Build it with `mvn -Pneural"
                            + " -Dquick -DskipTests package`, or use forecast.model=spatial.")));
  }
}
