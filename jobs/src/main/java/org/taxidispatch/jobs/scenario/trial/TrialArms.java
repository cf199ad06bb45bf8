package org.taxidispatch.jobs.scenario.trial;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.matching.Matchers;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.dispatch.rebalancing.policies.extras.PolicySettings;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.Keys;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.ScenarioKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.SettingsReader;

/** The two ways to run a fleet that {@code --policy} and {@code --versus} name, checked. */
public record TrialArms(Way first, Way second, TrialTerms terms) {
  /** Asks for the same arm twice on purpose. */
  public static final String ITSELF = "itself";

  /** Besides the arms' own settings and those of charging, these bear on what a trial measures. */
  private static final List<Setting<?>> RULES =
      List.of(
          ReplayKeys.MATCH_SECONDS,
          ReplayKeys.BOARDING,
          ScenarioKeys.FLOOR,
          PolicyKeys.STATIONS_FILE,
          PolicyKeys.EVENTS_FILE,
          CommandKeys.SILENT_SECONDS);

  /** A policy, and all the settings under which it runs. */
  public record Way(Policy policy, Settings settings) {
    /** The settings by which its policy and its matcher decide. Only these can switch. */
    private Map<String, Setting<?>> choices() {
      Map<String, Setting<?>> choices = new TreeMap<>();
      Stream.of(
              policy.settings(),
              PolicySettings.overridable(policy).values(),
              Matchers.named(settings.get(ReplayKeys.MATCHING)).settings(),
              List.<Setting<?>>of(ReplayKeys.MATCHING, ReplayKeys.DECIDE_MINUTES))
          .flatMap(Collection::stream)
          .forEach(setting -> choices.put(setting.key(), setting));
      PolicySettings.overridable(policy)
          .keySet()
          .forEach(key -> choices.put(key, Settings.setting(key)));
      return choices;
    }

    private boolean decidesLike(Way other) {
      PolicySettings own = new PolicySettings(policy, settings);
      PolicySettings others = new PolicySettings(other.policy, other.settings);
      Set<String> overrides = PolicySettings.overridable(policy).keySet();
      return policy.name().equals(other.policy.name())
          && choices().values().stream()
              .filter(setting -> !overrides.contains(setting.key()))
              .allMatch(setting -> Objects.deepEquals(own.get(setting), others.get(setting)));
    }

    private String name(Set<String> keys) {
      String own =
          keys.stream()
              .filter(choices()::containsKey)
              .map(key -> key + "=" + Secrets.forRecord(key, settings.text(Settings.setting(key))))
              .collect(Collectors.joining(", "));
      return policy.name() + (own.isEmpty() ? "" : " with " + own);
    }
  }

  /**
   * A is the policy under the settings, and B differs from it as the last argument says.
   *
   * @param versus a policy's name, settings as {@code KEY=VALUE}, or {@link #ITSELF} alone
   */
  public static TrialArms of(Policy policy, Settings settings, List<String> versus) {
    Way first = new Way(policy, settings);
    if (versus.equals(List.of(ITSELF))) {
      return new TrialArms(first, first, termsOf(first, first, Set.of()));
    }
    List<String> names = versus.stream().filter(word -> !word.contains("=")).toList();
    if (names.size() > 1 || names.contains(ITSELF)) {
      throw new InputException(
          "A trial has two arms; give --versus one policy at most, and any settings as KEY=VALUE,"
              + " or give it only 'itself'.");
    }
    Settings changes =
        SettingsReader.read(
            List.of(),
            versus.stream().filter(word -> word.contains("=")).toList(),
            () -> new Storage(new Configuration()));
    Way second =
        new Way(names.isEmpty() ? policy : Policies.named(names.get(0)), settings.with(changes));
    Set<String> keys = changes.given().keySet();
    keys.forEach(key -> requireSwitch(second, key));
    if (first.decidesLike(second)) {
      throw new InputException(
          ("Both arms would run %s, so the trial could find nothing. Give --versus another policy"
                  + " or value, or give --versus itself to see what chance alone does.")
              .formatted(second.name(keys)));
    }
    return new TrialArms(first, second, termsOf(first, second, keys));
  }

  private static void requireSwitch(Way arm, String key) {
    if (!arm.choices().containsKey(key)) {
      throw new InputException(
          ("%s cannot switch in this trial, since neither the policy %s nor the matcher %s decides"
                  + " by it. Give it to both arms with --set, or give --versus one of %s.")
              .formatted(
                  key,
                  arm.policy.name(),
                  arm.settings.get(ReplayKeys.MATCHING),
                  arm.choices().keySet().stream()
                      .filter(Predicate.not(PolicySettings.overridable(arm.policy)::containsKey))
                      .collect(Collectors.joining(", "))));
    }
  }

  private static TrialTerms termsOf(Way first, Way second, Set<String> switched) {
    Settings settings = first.settings;
    Map<String, String> given = new TreeMap<>();
    Stream.of(
            first.choices().values(),
            second.choices().values(),
            RULES,
            Keys.where(declared -> declared.setting().key().startsWith("charging.")))
        .flatMap(Collection::stream)
        .filter(setting -> !settings.text(setting).equals(setting.byDefault()))
        .forEach(
            setting ->
                given.put(setting.key(), Secrets.forRecord(setting.key(), settings.text(setting))));
    return new TrialTerms(
        first.name(switched),
        second.name(switched),
        settings.get(CommandKeys.BLOCK_MINUTES),
        60 * settings.get(ReplayKeys.PATIENCE),
        given);
  }
}
