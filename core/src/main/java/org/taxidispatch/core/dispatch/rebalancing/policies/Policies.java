package org.taxidispatch.core.dispatch.rebalancing.policies;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.rebalancing.policies.balancing.BalancingPolicy;
import org.taxidispatch.core.dispatch.rebalancing.policies.baselines.AdaptivePolicy;
import org.taxidispatch.core.dispatch.rebalancing.policies.baselines.ReactivePolicy;
import org.taxidispatch.core.dispatch.rebalancing.policies.shortfall.ShortfallPolicy;
import org.taxidispatch.core.foundations.extensions.Extensions;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.core.spi.SetKind;

/**
 * Lists the policies on the classpath, and names those that serve as defaults and baselines. No
 * other code names a policy.
 */
public final class Policies {
  /** The policy that shows what happens without rebalancing. */
  public static final String IDLE = new NoMoves().name();

  /** The policy that others are compared with. */
  public static final String BASELINE = new BalancingPolicy.Nominal().name();

  /** The cautious policy by which {@code run} tells whether robustness pays. */
  public static final String ROBUST = new BalancingPolicy.Moments().name();

  /** The policy that {@code plan} uses unless it is given another. */
  public static final String RECOMMENDED = new ShortfallPolicy().name();

  /** What {@code evaluate} compares by default. */
  public static final List<String> EVALUATED =
      List.of(
          IDLE,
          BASELINE,
          new BalancingPolicy.Box().name(),
          new BalancingPolicy.Cone().name(),
          new BalancingPolicy.Moments().name(),
          new BalancingPolicy.Calibrated().name());

  /** What {@code replay} and {@code sweep} compare by default. */
  public static final List<String> REPLAYED = List.of(IDLE, BASELINE, RECOMMENDED);

  /**
   * Those that money is counted against, since no real fleet stands still. The simplest is first.
   */
  public static final List<String> YARDSTICKS =
      List.of(new ReactivePolicy().name(), new AdaptivePolicy().name(), BASELINE);

  private Policies() {}

  public static List<Policy> all() {
    return Extensions.byName(Policy.class).values().stream()
        .<Policy>map(CheckedPolicy::new)
        .toList();
  }

  public static List<String> names() {
    return all().stream().map(Policy::name).toList();
  }

  public static Optional<Policy> find(String name) {
    return all().stream().filter(policy -> policy.name().equals(name)).findFirst();
  }

  /** The kind of set that one of the balancing policies plans with; none for any other. */
  public static Optional<SetKind> setOf(String name) {
    return name.equals(new BalancingPolicy.Calibrated().name())
        ? Optional.of(SetKind.SOC)
        : Arrays.stream(SetKind.values()).filter(kind -> kind.label().equals(name)).findFirst();
  }

  public static Policy named(String name) {
    return find(name).orElseThrow(() -> unknown(name));
  }

  private static InputException unknown(String name) {
    return new InputException(
        ("There is no policy '%s'; give one of %s, or add the"
                + " jar that has it with DISPATCH_CLASSPATH or --jars.")
            .formatted(name, String.join(", ", names())));
  }
}
