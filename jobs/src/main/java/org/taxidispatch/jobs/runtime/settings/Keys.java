package org.taxidispatch.jobs.runtime.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.matching.Matchers;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.dispatch.rebalancing.policies.extras.PolicySettings;
import org.taxidispatch.core.foundations.extensions.Extensions;
import org.taxidispatch.core.learning.forecast.Forecasters;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.spi.Forecaster;
import org.taxidispatch.core.spi.Matcher;
import org.taxidispatch.core.spi.Policy;

/**
 * Every setting: the pipeline's own, and those that extensions declare. docs/settings.md is
 * generated from this list.
 */
public final class Keys {
  private static final Map<String, Declared> OWN = own();

  /**
   * A setting, and where it belongs.
   *
   * @param stage the one whose result it changes; empty if it changes no stored result
   * @param owner who declared it, as the start of a sentence
   */
  public record Declared(Setting<?> setting, Optional<Stage> stage, String owner) {
    public boolean isOf(Stage some) {
      return stage.equals(Optional.of(some));
    }
  }

  private Keys() {}

  public static List<Setting<?>> all() {
    return withExtensions().values().stream().<Setting<?>>map(Declared::setting).toList();
  }

  public static List<Setting<?>> of(Stage stage) {
    boolean extensible = stage == Stage.BUILD || stage == Stage.EVALUATE || stage == Stage.REPLAY;
    return (extensible ? withExtensions() : OWN)
        .values().stream()
            .filter(declared -> declared.isOf(stage))
            .<Setting<?>>map(Declared::setting)
            .toList();
  }

  /** The pipeline's own settings that pass a test. */
  public static List<Setting<?>> where(Predicate<Declared> test) {
    return OWN.values().stream().filter(test).<Setting<?>>map(Declared::setting).toList();
  }

  public static Optional<Declared> find(String key) {
    return Optional.ofNullable(OWN.containsKey(key) ? OWN.get(key) : withExtensions().get(key))
        .or(() -> override(key));
  }

  public static boolean isOverride(String key) {
    return override(key).isPresent();
  }

  /** One policy's own value of a setting, if the key is that of one. No list holds these. */
  static Optional<Declared> override(String key) {
    return policiesThatBegin(key)
        .flatMap(policy -> Stream.ofNullable(PolicySettings.overridable(policy).get(key)))
        .findFirst()
        .map(
            overridden ->
                new Declared(
                    PolicySettings.override(key, overridden),
                    Optional.of(Stage.EVALUATE),
                    "The pipeline"));
  }

  /** Every key that can be given, the policies' overrides last. */
  static Stream<String> names() {
    return Stream.concat(
        all().stream().map(Setting::key),
        Policies.all().stream()
            .flatMap(policy -> PolicySettings.overridable(policy).keySet().stream()));
  }

  /** Refuses a key that puts a policy's name before a setting which that policy cannot override. */
  static void refuseImpossibleOverride(String key) {
    for (Policy policy : policiesThatBegin(key).toList()) {
      String overridden = key.substring(policy.name().length() + 1);
      if (withExtensions().containsKey(overridden)) {
        throw new InputException(
            ("There is no setting '%s', since the policy %s cannot have its own %s. Give that"
                    + " without the policy's name. The policy can override %s.")
                .formatted(
                    key,
                    policy.name(),
                    overridden,
                    PolicySettings.overridable(policy).values().stream()
                        .map(Setting::key)
                        .distinct()
                        .collect(Collectors.joining(", "))));
      }
    }
  }

  private static Stream<Policy> policiesThatBegin(String key) {
    return Policies.all().stream().filter(policy -> key.startsWith(policy.name() + "."));
  }

  private static Map<String, Declared> own() {
    Map<String, Declared> own = new LinkedHashMap<>();
    for (KeyList list :
        List.of(
            IngestKeys.ALL,
            BuildKeys.ALL,
            PolicyKeys.ALL,
            ReplayKeys.ALL,
            ScenarioKeys.ALL,
            ChargingKeys.ALL,
            CommandKeys.SWEEP,
            CommandKeys.PLACE,
            DayAheadKeys.FORECAST,
            DayAheadKeys.ROSTER,
            CommandKeys.NIGHTLY,
            CommandKeys.OTHERS)) {
      list.declared().forEach(declared -> own.put(declared.setting.key(), declared));
    }
    return own;
  }

  private static Map<String, Declared> withExtensions() {
    Map<String, Declared> all = new LinkedHashMap<>(OWN);
    for (Policy policy : Policies.all()) {
      declare(all, policy.settings(), Stage.EVALUATE, "The policy '" + policy.name() + "'");
    }
    for (Forecaster forecaster : Forecasters.all()) {
      declare(
          all, forecaster.settings(), Stage.BUILD, "The forecaster '" + forecaster.name() + "'");
    }
    for (Matcher matcher : Matchers.all()) {
      declare(
          all,
          Extensions.guarded(() -> Extensions.describe("matcher", matcher), matcher::settings),
          Stage.REPLAY,
          "The matcher '" + matcher.name() + "'");
    }
    return all;
  }

  /** Several extensions may share one setting, but two settings may not share a key. */
  private static void declare(
      Map<String, Declared> all, List<Setting<?>> settings, Stage stage, String owner) {
    for (Setting<?> setting : settings) {
      if (setting.key().startsWith(Settings.SPARK_PREFIX)) {
        throw new InputException(
            "%s declares the setting %s, but such keys go to Spark; rename it."
                .formatted(owner, setting.key()));
      }
      Declared earlier =
          all.putIfAbsent(setting.key(), new Declared(setting, Optional.of(stage), owner));
      if (earlier != null && !earlier.setting().equals(setting)) {
        throw new InputException(
            "%s declares the setting %s. %s has that key already; rename it."
                .formatted(owner, setting.key(), earlier.owner()));
      }
    }
  }
}
