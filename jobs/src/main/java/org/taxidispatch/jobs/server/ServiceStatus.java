package org.taxidispatch.jobs.server;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.Rider;
import org.taxidispatch.core.dispatch.engine.VehicleView;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.service.DispatchService;
import org.taxidispatch.jobs.service.Receipt;
import org.taxidispatch.jobs.service.state.StatusSnapshot;

/** What {@code /healthz} and {@code /metrics} say of a service. */
final class ServiceStatus {

  private final DispatchService service;
  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Counter events =
      Counter.builder()
          .name("dispatch_events")
          .help("Events that were accepted.")
          .register(registry);
  private final Counter rejections =
      Counter.builder()
          .name("dispatch_rejected_events")
          .help("Events that were rejected.")
          .register(registry);
  private final Histogram posts = timer("dispatch_post_seconds", "The time to answer a post.");
  private final Counter refusals =
      Counter.builder()
          .name("dispatch_refusals")
          .help("Calls that were refused.")
          .labelNames("status")
          .register(registry);

  ServiceStatus(DispatchService service) {
    this.service = service;
    service.timeRounds(
        timer("dispatch_round_seconds", "The time of a round, until it is on the disk.")::observe);
    gauge(
        "dispatch_last_round_age_seconds",
        "Since the last round was saved.",
        service.vitals()::roundAgeSeconds);
    gauge(
        "dispatch_waiting_events",
        "Events that no round has taken in yet.",
        service::waitingEvents);
    gauge(
        "dispatch_last_order",
        "The sequence of the last order.",
        () -> (double) service.snapshot().lastSequence());
    gauge(
        "dispatch_sets_age_days",
        "Since the last day that the sets were learnt from.",
        () -> (double) setsAgeDays());
    gauge(
        "dispatch_faults",
        "Parts that are failing; /healthz names them.",
        () -> service.faults().size());
    gauge(
        "dispatch_last_hour_served",
        "Riders who were picked up in the last hour.",
        () -> service.snapshot().lastHour().served());
    gauge(
        "dispatch_last_hour_lost",
        "Riders who were lost in the last hour, or cancelled as they waited.",
        () -> service.snapshot().lastHour().lost());
    gauge(
        "dispatch_last_hour_wait_seconds",
        "The mean wait of those picked up.",
        () -> service.snapshot().lastHour().meanWaitSeconds());
    gauges("dispatch_vehicles", "By what they do.", "activity", ServiceStatus::activities);
    gauges("dispatch_alerts", "Vehicles that need a look.", "trouble", ServiceStatus::alerts);
    gauges(
        "dispatch_trial_arm",
        "1 for the arm of a trial that is running.",
        "arm",
        any -> service.trial().map(trial -> Map.of(trial.arm().name(), 1L)).orElse(Map.of()));
  }

  /** Whether the last round has failed, or is old. */
  boolean isFailing() {
    return service.faults().containsKey("round") || service.vitals().hasStopped();
  }

  void posted(Receipt receipt, long startNanos) {
    events.inc(receipt.accepted());
    rejections.inc(receipt.rejected().size());
    posts.observe((System.nanoTime() - startNanos) / 1e9);
  }

  void refused(int status) {
    refusals.labelValues(Integer.toString(status)).inc();
  }

  void writeMetrics(OutputStream out) throws IOException {
    PrometheusTextFormatWriter.create().write(out, registry.scrape());
  }

  /**
   * It is ready as long as rounds are held. The faults' messages are only for those who have the
   * token.
   */
  Map<String, @Nullable Object> health(boolean withMessages) {
    Map<String, String> faults = new TreeMap<>(service.faults());
    faults.replaceAll((part, message) -> withMessages ? message : "failed");
    boolean stale = setsAgeDays() > service.sets().planner().settings().get(CommandKeys.STALE_DAYS);
    Map<String, @Nullable Object> health = new LinkedHashMap<>();
    health.put("status", isFailing() ? "failing" : faults.isEmpty() ? "ok" : "degraded");
    health.put("faults", faults);
    health.put("last_round", text(service.snapshot().time(), service.sets().planner().timeZone()));
    health.put("last_round_age_seconds", Math.round(service.vitals().roundAgeSeconds()));
    health.put("alerts", alerts(service.snapshot()));
    health.put(
        "sets",
        Map.of(
            "run",
            service.sets().run(),
            "last_training_date",
            service.sets().lastTrainingDate().toString(),
            "age_days",
            setsAgeDays(),
            "stale",
            stale,
            "synthetic",
            service.sets().synthetic()));
    service
        .trial()
        .ifPresent(
            trial ->
                health.put(
                    "trial",
                    Map.of(
                        "number",
                        trial.number(),
                        "arm",
                        trial.arm().name(),
                        "runs",
                        trial.runs(),
                        "block_ends",
                        DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(trial.blockEnds()))));
    return health;
  }

  private long setsAgeDays() {
    return ChronoUnit.DAYS.between(
        service.sets().lastTrainingDate(),
        LocalDate.ofInstant(service.now(), service.sets().planner().timeZone()));
  }

  static @Nullable String text(@Nullable Instant time, ZoneId zone) {
    return time == null ? null : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(zone));
  }

  /** How many vehicles have each trouble. */
  static Map<String, Long> alerts(StatusSnapshot snapshot) {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (VehicleView.Trouble trouble : VehicleView.Trouble.values()) {
      counts.put(
          Rider.label(trouble),
          snapshot.vehicles().stream().filter(vehicle -> vehicle.trouble() == trouble).count());
    }
    return counts;
  }

  static Map<String, Long> activities(StatusSnapshot snapshot) {
    return snapshot.vehicles().stream()
        .collect(
            Collectors.groupingBy(
                vehicle -> Rider.label(vehicle.activity()), TreeMap::new, Collectors.counting()));
  }

  private Histogram timer(String name, String help) {
    return Histogram.builder()
        .name(name)
        .help(help)
        .classicOnly()
        .classicUpperBounds(0.005, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 5)
        .register(registry);
  }

  private void gauge(String name, String help, DoubleSupplier value) {
    GaugeWithCallback.builder()
        .name(name)
        .help(help)
        .callback(gauge -> gauge.call(value.getAsDouble()))
        .register(registry);
  }

  private void gauges(
      String name, String help, String label, Function<StatusSnapshot, Map<String, Long>> counts) {
    GaugeWithCallback.builder()
        .name(name)
        .help(help)
        .labelNames(label)
        .callback(
            gauge ->
                counts
                    .apply(service.snapshot())
                    .forEach((value, count) -> gauge.call((double) count, value)))
        .register(registry);
  }
}
