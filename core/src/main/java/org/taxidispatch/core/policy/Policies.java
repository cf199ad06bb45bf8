package org.taxidispatch.core.policy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.taxidispatch.core.bootstrap.SetKind;
import org.taxidispatch.core.model.Solvers;

/** Lists the policies. */
public final class Policies {
  /** The policy that others are compared with. */
  public static final String BASELINE = "nominal";

  private static final Map<String, Maker> MAKERS = new LinkedHashMap<>();

  static {
    MAKERS.put("none", (options, solvers) -> new NoMoves());
    MAKERS.put(BASELINE, Balancing.against(SetKind.NOMINAL));
    MAKERS.put("box", Balancing.against(SetKind.BOX));
    MAKERS.put("polytope", Balancing.against(SetKind.POLYTOPE));
    MAKERS.put("soc", Balancing.against(SetKind.SOC));
    MAKERS.put("dro", Balancing.against(SetKind.DRO));
    MAKERS.put("calibrated", Balancing::calibrated);
    MAKERS.put(
        "shortfall", (options, solvers) -> new Shortfall(options.shortfall(), solvers.shortfall()));
    MAKERS.put(
        "rhc",
        (options, solvers) ->
            new RecedingHorizon(options.rhc(), List.of(Outlook.Level.MEAN), solvers.networks()));
    MAKERS.put(
        "rhc-robust",
        (options, solvers) ->
            new RecedingHorizon(
                options.rhc(),
                List.of(Outlook.Level.LOWER, Outlook.Level.UPPER),
                solvers.networks()));
    MAKERS.put(
        "hierarchical",
        (options, solvers) -> new SeatBalancing(options.hierarchy(), solvers.programs()));
  }

  /** Makes a policy. */
  interface Maker {
    Policy make(PolicyOptions options, Solvers solvers);
  }

  private Policies() {}

  public static List<String> names() {
    return List.copyOf(MAKERS.keySet());
  }

  public static Policy named(String name, PolicyOptions options, Solvers solvers) {
    return Objects.requireNonNull(MAKERS.get(name), name).make(options, solvers);
  }
}
