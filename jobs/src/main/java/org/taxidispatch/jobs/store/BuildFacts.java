package org.taxidispatch.jobs.store;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.runtime.settings.Stage;

/**
 * What the record of a build says about its tables.
 *
 * @param signature names all that the build depended on
 */
public record BuildFacts(
    String signature,
    Instant builtAt,
    String fleetMethod,
    int fleetSize,
    LocalDate lastTrainingDate) {
  private static final String SIGNATURE = "signature";
  private static final String BUILT_AT = "built-at";
  private static final String FLEET_METHOD = "fleet-method";
  private static final String FLEET_SIZE = "fleet-size";
  private static final String LAST_TRAINING_DATE = "last-training-date";

  public static BuildFacts of(Snapshot snapshot) {
    StageRecord build = snapshot.stage(Stage.BUILD);
    return new BuildFacts(
        build.fact(SIGNATURE),
        Instant.parse(build.fact(BUILT_AT)),
        build.fact(FLEET_METHOD),
        Integer.parseInt(build.fact(FLEET_SIZE)),
        LocalDate.parse(build.fact(LAST_TRAINING_DATE)));
  }

  public Map<String, String> stored() {
    return Map.of(
        SIGNATURE,
        signature,
        BUILT_AT,
        builtAt.toString(),
        FLEET_METHOD,
        fleetMethod,
        FLEET_SIZE,
        Integer.toString(fleetSize),
        LAST_TRAINING_DATE,
        lastTrainingDate.toString());
  }

  /** Whether the fleet has fewer vehicles than regions, which is too few to judge a policy. */
  public boolean isThin(City city) {
    return fleetSize < city.at(0).size();
  }
}
