package org.taxidispatch.jobs.service.state;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.engine.EngineCalendar;
import org.taxidispatch.core.dispatch.engine.EngineState;
import org.taxidispatch.core.dispatch.engine.VehicleView;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.learnt.CityModel;
import org.taxidispatch.jobs.live.Calls;
import org.taxidispatch.jobs.live.Event;
import org.taxidispatch.jobs.live.Instruction;
import org.taxidispatch.jobs.live.LiveDispatch;
import org.taxidispatch.jobs.live.Planner;
import org.taxidispatch.jobs.live.RiderStatus;

/** What the service knows between rounds, under one build's sets. One thread uses it. */
public final class ServiceState {
  /** The riders' feed tells of an expected pickup when that moves to another stretch this long. */
  private static final double FEED_STEP_SECONDS = 30;

  private final Planner planner;
  private final @Nullable String arm;
  private final EngineCalendar calendar;
  private final LiveDispatch dispatch;
  private final RecentCalls recent;
  private final List<Tally> tallies;
  private long lastSequence;
  private long lastChange;
  private List<LateEvents.HeldStop> held;
  private StatusSnapshot status = StatusSnapshot.EMPTY;
  private List<Object> modelKey = List.of();
  private @Nullable CityModel model;

  /** The riders who were picked up or lost in one round. */
  public record Tally(int second, int served, double waitSeconds, int lost) {}

  /**
   * What the service counts beside the engine.
   *
   * @param origin the engine's second 0
   * @param lastChange the sequence of the riders' feed
   * @param tallies of the last hour's rounds
   * @param arm the name of the trial's arm that held the last round; null outside a trial
   */
  public record Counts(
      Instant origin,
      long lastSequence,
      long lastChange,
      List<Tally> tallies,
      RecentCalls.Span recent,
      List<LateEvents.HeldStop> held,
      @Nullable String arm) {}

  /** All of it. The dispatch is null before the first round. */
  public record Saved(
      Counts counts, List<RecentCalls.Call> recentCalls, LiveDispatch.@Nullable Saved dispatch) {
    /** Before a first round at some time. */
    public static Saved startingAt(Instant time, Planner planner) {
      Instant origin =
          EngineCalendar.startingAt(time.atZone(planner.timeZone()), planner.dayTypes()).origin();
      return new Saved(
          new Counts(origin, 0, 0, List.of(), RecentCalls.Span.NONE, List.of(), null),
          List.of(),
          null);
    }
  }

  /** The part of it that is small, or changes in every round. */
  public record Head(Counts counts, EngineState.Common engine, int nextNumber) {}

  /**
   * What one round has changed.
   *
   * @param revised the ids of the requests whose earlier end no longer holds
   * @param orders as the interface shows them, like the riders' changes
   */
  public record Changes(
      Instant time,
      Head head,
      List<EngineState.VehicleState> vehicles,
      Calls.Changes calls,
      List<RecentCalls.Call> recentCalls,
      List<String> revised,
      List<Map<String, @Nullable Object>> orders,
      List<Map<String, @Nullable Object>> riderChanges) {}

  /**
   * Who holds the rounds.
   *
   * @param other the planner of a trial's other arm, or else the same one
   * @param arm null outside a trial
   */
  public record Turn(Planner planner, Planner other, @Nullable String arm) {
    public static Turn alone(Planner planner) {
      return new Turn(planner, planner, null);
    }
  }

  public ServiceState(Turn turn, Saved saved) {
    planner = turn.planner;
    arm = turn.arm;
    Counts counts = saved.counts;
    // The origin is a midnight but for a change of the clocks, so noon tells its date.
    calendar =
        new EngineCalendar(
            counts.origin,
            LocalDate.ofInstant(counts.origin.plus(Duration.ofHours(12)), planner.timeZone()),
            planner.timeZone(),
            planner.dayTypes(),
            Integer.MAX_VALUE);
    dispatch =
        planner.startBeside(
            turn.other, calendar, this::modelAt, saved.dispatch, !Objects.equals(arm, counts.arm));
    recent = new RecentCalls(saved.recentCalls, counts.recent);
    tallies = new ArrayList<>(counts.tallies);
    lastSequence = counts.lastSequence;
    lastChange = counts.lastChange;
    held = counts.held;
    if (saved.dispatch != null) {
      List<VehicleView> vehicles = dispatch.engine().vehicles();
      noteStatus(
          calendar.instantAt(saved.dispatch.common().second()),
          vehicles,
          dispatch.riders(vehicles));
    }
  }

  public StatusSnapshot status() {
    return status;
  }

  /** The failure of the policy's last turn, if it failed. */
  public Optional<RuntimeException> planningFault() {
    return dispatch.planningFault();
  }

  /** Holds a round. Events that repeat earlier ones change nothing. */
  public Changes round(Instant time, List<Event> events, LateEvents.Past past) throws IOException {
    LateEvents sorted = new LateEvents(time, events, held, dispatch.calls(), past, planner.map());
    held = sorted.held();
    sorted.ended.forEach(dispatch.calls()::end);
    List<RecentCalls.Call> added = new ArrayList<>(recent.add(sorted.fresh, time, planner.map()));
    LiveDispatch.Outcome outcome = dispatch.round(time, sorted.news);
    List<RiderStatus> ended = sorted.withoutFalseHails(outcome.calls().ended());
    added.addAll(
        recent.add(
            ended.stream()
                .filter(rider -> rider.isHail() || (rider.window() != null && !rider.isWithdrawn()))
                .map(rider -> rider.call().at(rider.wantedFrom()))
                .toList(),
            time,
            planner.map()));
    int second = calendar.secondOf(time);
    int lost = (int) ended.stream().filter(RiderStatus::isUnserved).count();
    tallies.add(
        new Tally(
            second, outcome.waitsSeconds().length, Vectors.sum(outcome.waitsSeconds()), lost));
    tallies.removeIf(tally -> tally.second <= second - 3600);
    return changes(time, outcome.ending(ended), added, sorted.revised);
  }

  /** Takes in what is known already, with no planning and no orders. */
  public Changes observe(Instant time, List<Event> events, List<RecentCalls.Call> recentCalls) {
    return changes(time, dispatch.observe(time, events), recentCalls, List.of());
  }

  private Changes changes(
      Instant time,
      LiveDispatch.Outcome outcome,
      List<RecentCalls.Call> recentCalls,
      List<String> revised) {
    ZonedDateTime wall = time.atZone(planner.timeZone());
    String timeText = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(wall);
    List<Map<String, @Nullable Object>> orders = new ArrayList<>();
    for (Instruction instruction : outcome.orders()) {
      orders.add(entry(++lastSequence, timeText, instruction.fields(wall)));
    }
    Map<String, RiderStatus> riders = dispatch.riders(outcome.vehicles());
    List<Map<String, @Nullable Object>> riderChanges = new ArrayList<>();
    Stream.concat(
            riders.values().stream().filter(this::isNews),
            outcome.calls().ended().stream().filter(rider -> !rider.isHail()))
        .sorted(Comparator.comparing(rider -> rider.call().id()))
        .forEachOrdered(
            rider ->
                riderChanges.add(entry(++lastChange, timeText, rider.fields(planner.timeZone()))));
    noteStatus(time, outcome.vehicles(), riders);
    Head head =
        new Head(
            new Counts(
                calendar.origin(),
                lastSequence,
                lastChange,
                List.copyOf(tallies),
                recent.span(),
                held,
                arm),
            dispatch.engine().saveCommon(),
            dispatch.calls().nextNumber());
    return new Changes(
        time,
        head,
        dispatch.engine().saveChangedVehicles(),
        outcome.calls(),
        recentCalls,
        revised,
        orders,
        riderChanges);
  }

  private static Map<String, @Nullable Object> entry(
      long sequence, String time, Map<String, @Nullable Object> fields) {
    Map<String, @Nullable Object> entry = new LinkedHashMap<>();
    entry.put("sequence", sequence);
    entry.put("time", time);
    entry.putAll(fields);
    return entry;
  }

  /** Whether an open request differs enough from what it was after the last round. */
  private boolean isNews(RiderStatus rider) {
    RiderStatus before = status.riders().get(rider.call().id());
    return before == null
        || before.status() != rider.status()
        || !Objects.equals(before.window(), rider.window())
        || !Objects.equals(before.vehicle(), rider.vehicle())
        || Math.round(before.pickupSecond() / FEED_STEP_SECONDS)
            != Math.round(rider.pickupSecond() / FEED_STEP_SECONDS);
  }

  private void noteStatus(
      Instant time, List<VehicleView> vehicles, Map<String, RiderStatus> riders) {
    int served = tallies.stream().mapToInt(Tally::served).sum();
    status =
        new StatusSnapshot(
            time,
            lastSequence,
            lastChange,
            vehicles,
            riders,
            dispatch.holdingOrders(time),
            dispatch.desks(),
            new StatusSnapshot.LastHour(
                served,
                tallies.stream().mapToInt(Tally::lost).sum(),
                tallies.stream().mapToDouble(Tally::waitSeconds).sum() / Math.max(1, served)));
  }

  private CityModel modelAt(Day day, int slot) {
    if (model == null || !modelKey.equals(List.of(day, slot))) {
      long slotSeconds = planner.map().rules().slots().seconds();
      model =
          planner.modelAt(
              day.date().atStartOfDay().plusSeconds(slot * slotSeconds).atZone(planner.timeZone()),
              day,
              slot,
              recent::countIn);
      modelKey = List.of(day, slot);
    }
    return model;
  }
}
