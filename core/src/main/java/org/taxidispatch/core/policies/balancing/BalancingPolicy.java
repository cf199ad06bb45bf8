package org.taxidispatch.core.policies.balancing;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.taxidispatch.core.bootstrap.SetKind;
import org.taxidispatch.core.bootstrap.SetSettings;
import org.taxidispatch.core.model.BalancingProblem;
import org.taxidispatch.core.model.Objective;
import org.taxidispatch.core.model.Plan;
import org.taxidispatch.core.sets.UncertaintySet;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Outlook;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.core.spi.PolicySetup;
import org.taxidispatch.core.spi.Situation;

/** The papers' model, against the worst demand in a set. Each subclass chooses the set. */
public abstract class BalancingPolicy implements Policy {
  abstract UncertaintySet set(Outlook outlook, SettingValues settings);

  @Override
  public List<Setting<?>> settings() {
    return List.of(BalancingSettings.ALPHA, BalancingSettings.BETA);
  }

  @Override
  public Decider start(PolicySetup setup) {
    return situation -> decide(situation, setup);
  }

  private Decision decide(Situation situation, PolicySetup setup) {
    double alpha = setup.settings().get(BalancingSettings.ALPHA);
    double beta = setup.settings().get(BalancingSettings.BETA);
    UncertaintySet set = set(situation.outlook(), setup.settings());
    BalancingProblem problem =
        new BalancingProblem(
            Objective.convexOver(set, alpha, beta), situation.classes(), situation.horizon(), set);
    Plan plan = setup.solvers().balancing().solve(problem);
    Decision decision = Decision.following(situation, plan.flows().byClass());
    return decision.solvedAs(
        plan, decision.flows().km() + beta * problem.worstCase(decision.flows()).value());
  }

  private static double setCoverage(SettingValues settings) {
    return 1 - settings.get(SetSettings.EPSILON);
  }

  /** Plans for the mean alone. */
  public static final class Nominal extends BalancingPolicy {
    @Override
    public String name() {
      return "nominal";
    }

    @Override
    UncertaintySet set(Outlook outlook, SettingValues settings) {
      return outlook.set(SetKind.NOMINAL);
    }
  }

  /** Plans for a range of demand in each region. */
  public static final class Box extends BalancingPolicy {
    @Override
    public String name() {
      return "box";
    }

    @Override
    UncertaintySet set(Outlook outlook, SettingValues settings) {
      return outlook.set(SetKind.BOX);
    }

    @Override
    public OptionalDouble promisedCoverage(SettingValues settings) {
      return OptionalDouble.of(setCoverage(settings));
    }
  }

  /** Plans for those ranges, with a limit on the total of each slot. */
  public static final class Budgeted extends BalancingPolicy {
    @Override
    public String name() {
      return "polytope";
    }

    @Override
    UncertaintySet set(Outlook outlook, SettingValues settings) {
      return outlook.set(SetKind.POLYTOPE);
    }

    @Override
    public OptionalDouble promisedCoverage(SettingValues settings) {
      return OptionalDouble.of(setCoverage(settings));
    }
  }

  /** Plans for a second-order cone around the mean. */
  public static final class Cone extends BalancingPolicy {
    @Override
    public String name() {
      return "soc";
    }

    @Override
    UncertaintySet set(Outlook outlook, SettingValues settings) {
      return outlook.set(SetKind.SOC);
    }

    @Override
    public OptionalDouble promisedCoverage(SettingValues settings) {
      return OptionalDouble.of(setCoverage(settings));
    }
  }

  /** Plans for the worst distribution with nearly the estimated moments. */
  public static final class Moments extends BalancingPolicy {
    @Override
    public String name() {
      return "dro";
    }

    @Override
    UncertaintySet set(Outlook outlook, SettingValues settings) {
      return outlook.set(SetKind.DRO);
    }
  }

  /** Plans for a cone whose radius is tuned on earlier days. */
  public static final class Calibrated extends BalancingPolicy {
    @Override
    public String name() {
      return "calibrated";
    }

    @Override
    public List<Setting<?>> settings() {
      return List.of(
          BalancingSettings.ALPHA,
          BalancingSettings.BETA,
          BalancingSettings.PROMISE,
          BalancingSettings.FOLLOWS_LEVEL);
    }

    @Override
    public Set<Need> needs() {
      return Set.of(Need.DEMAND, Need.PAST_DAYS);
    }

    @Override
    public OptionalDouble promisedCoverage(SettingValues settings) {
      return OptionalDouble.of(promise(settings));
    }

    @Override
    UncertaintySet set(Outlook outlook, SettingValues settings) {
      return outlook.calibratedSet(
          promise(settings),
          settings.get(BalancingSettings.ALPHA),
          settings.get(BalancingSettings.FOLLOWS_LEVEL));
    }

    private static double promise(SettingValues settings) {
      return settings.get(BalancingSettings.PROMISE).orElse(setCoverage(settings));
    }
  }
}
