package org.taxidispatch.core.policy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.taxidispatch.core.bootstrap.SetKind;
import org.taxidispatch.core.model.Engine;

/** Lists the policies. */
public final class Policies {
  /** The policy that others are compared with. */
  public static final String BASELINE = "nominal";

  private static final Map<String, Maker> MAKERS = new LinkedHashMap<>();

  static {
    MAKERS.put("none", (options, engine) -> new NoMoves());
    MAKERS.put(BASELINE, Balancing.against(SetKind.NOMINAL));
    MAKERS.put("box", Balancing.against(SetKind.BOX));
    MAKERS.put("polytope", Balancing.against(SetKind.POLYTOPE));
    MAKERS.put("soc", Balancing.against(SetKind.SOC));
    MAKERS.put("dro", Balancing.against(SetKind.DRO));
  }

  /** Makes a policy. */
  interface Maker {
    Policy make(PolicyOptions options, Engine engine);
  }

  private Policies() {}

  public static List<String> names() {
    return List.copyOf(MAKERS.keySet());
  }

  public static Policy named(String name, PolicyOptions options, Engine engine) {
    return Objects.requireNonNull(MAKERS.get(name), name).make(options, engine);
  }
}
