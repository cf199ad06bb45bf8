package org.taxidispatch.jobs.service;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.Rider;
import org.taxidispatch.core.dispatch.engine.VehicleView;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.jobs.live.Event;
import org.taxidispatch.jobs.live.RiderStatus;
import org.taxidispatch.jobs.runtime.files.TextBytes;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.service.state.Feed;
import org.taxidispatch.jobs.service.state.RecentHours;
import org.taxidispatch.jobs.service.state.ServiceState;
import org.taxidispatch.jobs.service.state.StateFile;
import org.taxidispatch.jobs.service.state.StatusSnapshot;
import org.taxidispatch.jobs.service.upgrade.StateUpgrade;
import org.taxidispatch.jobs.store.Store;

/**
 * Takes a fleet's events from many threads, holds the rounds one at a time, and keeps everything on
 * disk.
 */
public final class DispatchService implements Closeable {
  private static final Duration UPKEEP = Duration.ofSeconds(5);

  private final Options options;
  private final StateFile state;
  private final RecentHours history;
  private final Inbox inbox;
  private final Vitals vitals;
  private final Reservations reservations;
  private final HourlyFiles files;
  private final ServiceTrial trial;
  private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(2);
  private final ServiceFaults faults;
  private final Object newOrders = new Object();
  private final List<DoubleConsumer> roundTimers = new CopyOnWriteArrayList<>();
  private final FollowedSets followed;
  private volatile StatusSnapshot snapshot = StatusSnapshot.EMPTY;

  /** The time of the last round that the real clock called for. */
  private Instant lastTried = Instant.MIN;

  /** Null before the first round, and after one that failed. */
  private @Nullable ServiceState running;

  private ServiceState.@Nullable Turn runningTurn;

  /**
   * How it is to run.
   *
   * @param clock empty if time moves only by ticks
   * @param versus what differs in the second arm of a trial; empty for no trial
   */
  public record Options(
      Store store,
      Settings settings,
      Policy policy,
      Path stateFolder,
      Optional<Clock> clock,
      Consumer<String> warnings,
      List<String> versus) {}

  /** Goes on from the state in the folder, if there is any. */
  public DispatchService(Options options) throws IOException {
    this.options = options;
    faults = new ServiceFaults(options.warnings);
    state = new StateFile(options.stateFolder);
    try {
      followed = new FollowedSets(options, state);
      LoadedSets sets = followed.present();
      StateUpgrade.run(state, sets.planner());
      inbox = new Inbox(state, this::reader);
      history = new RecentHours(state);
      reservations = new Reservations(this::snapshot, () -> sets().planner(), inbox, history);
      files = new HourlyFiles(history, options.stateFolder, sets.planner().timeZone());
      trial = new ServiceTrial(options, history);
      Optional<ServiceState.Saved> last = state.saved();
      ServiceState.Turn turn = ServiceTrial.turnOf(sets, last.map(saved -> saved.counts().arm()));
      runningTurn = turn;
      running = last.map(saved -> new ServiceState(turn, saved)).orElse(null);
      snapshot = running == null ? StatusSnapshot.EMPTY : running.status();
      vitals =
          new Vitals(
              System::nanoTime,
              options.clock.isPresent(),
              sets.planner().scenario().rules().matchSeconds());
    } catch (IOException | RuntimeException fault) {
      state.close();
      throw fault;
    }
  }

  /** Starts the rounds of the real clock, the hourly files, and the watch for new sets. */
  @SuppressWarnings("FutureReturnValueIgnored") // Both tasks note their own failures.
  public void start() {
    threads.scheduleWithFixedDelay(
        this::keepUp, UPKEEP.toSeconds(), UPKEEP.toSeconds(), TimeUnit.SECONDS);
    options.clock.ifPresent(
        clock ->
            threads.scheduleWithFixedDelay(
                () -> roundIfDue(clock.instant()), 0, 100, TimeUnit.MILLISECONDS));
  }

  /**
   * Returns once the accepted events are on the disk, and the rounds of any ticks are done. The
   * last argument may refuse so many events.
   */
  public Receipt post(byte[] body, IntConsumer rate) throws IOException {
    Instant now = now();
    EventBatch batch = new EventBatch(body, reader(now));
    rate.accept(batch.size());
    new Admission(snapshot, inbox, history, now, options.clock.isPresent()).check(batch);
    if (batch.events().stream().anyMatch(Reservations::concerns)) {
      synchronized (reservations) {
        reservations.check(batch, clock());
        inbox.add(now, batch, () -> snapshot.riders());
      }
    } else {
      inbox.add(now, batch, () -> snapshot.riders());
    }
    List<Event> events = batch.events();
    for (Event event : events) {
      if (event instanceof Event.Tick) {
        round(event.time().truncatedTo(ChronoUnit.SECONDS));
      }
    }
    Receipt receipt = batch.receipt();
    vitals.posted(events, receipt.rejected(), now());
    return receipt;
  }

  /** A feed's entries as JSON. If there are none yet, it waits for some up to a time. */
  public List<String> after(Feed feed, long sequence, int most, Duration wait)
      throws IOException, InterruptedException {
    long endNanos = System.nanoTime() + wait.toNanos();
    synchronized (newOrders) {
      while (feed.lastSequence(snapshot) == sequence && System.nanoTime() < endNanos) {
        TimeUnit.NANOSECONDS.timedWait(newOrders, endNanos - System.nanoTime());
      }
    }
    long last = feed.lastSequence(snapshot);
    // A round is on the disk just before it is shown, and no caller may be ahead of what is shown.
    RecentHours.Page page = history.after(feed, sequence, most, last);
    if (sequence > last
        || (sequence > 0 && sequence < last && page.firstSequence() != sequence + 1)) {
      throw new Refusal(
          Refusal.Reason.GONE,
          (sequence > last
                  ? "after is beyond the last sequence, " + last
                  : "What followed the sequence " + sequence + " is no longer kept")
              + (feed == Feed.ORDERS
                  ? "; fetch /v1/orders/current, and go on from its sequence."
                  : "; begin again with after=0."));
    }
    return page.entries();
  }

  /** When a ride could be picked up and would arrive. It changes nothing. */
  public Map<String, @Nullable Object> quote(byte[] body) {
    Event.Call call = EventBatch.quoted(body, reader(now()), now());
    if (clock().filter(now -> Duration.between(now, call.time()).abs().toDays() > 31).isPresent()) {
      throw new Refusal(
          Refusal.Reason.MALFORMED, "time is far from the service's clock; leave it out.");
    }
    return reservations.quote(call, clock());
  }

  private EventReader reader(Instant arrival) {
    return new EventReader(sets().planner().settings(), arrival, options.clock.isPresent());
  }

  /** Empty before the first tick of the events' clock. */
  private Optional<Instant> clock() {
    return options.clock.map(Clock::instant).or(() -> Optional.ofNullable(snapshot.time()));
  }

  public Vitals vitals() {
    return vitals;
  }

  public Optional<RiderStatus> rider(String id) throws IOException {
    // In the order in which a request passes through them, so that a round cannot hide it.
    Optional<RiderStatus> posted =
        inbox
            .call(id)
            .map(
                call ->
                    RiderStatus.of(
                        call, call.isBooked() ? Rider.Status.BOOKED : Rider.Status.WAITING, null));
    RiderStatus open = snapshot.riders().get(id);
    return open != null ? Optional.of(open) : history.ended(id).or(() -> posted);
  }

  public StatusSnapshot snapshot() {
    return snapshot;
  }

  public LoadedSets sets() {
    return followed.present();
  }

  /** Empty outside a trial, and before its first round. */
  public Optional<ServiceTrial.Status> trial() {
    return trial.status();
  }

  public int waitingEvents() {
    return inbox.size();
  }

  /**
   * What is wrong now, by its part: {@code policy}, {@code sets}, {@code files}, {@code trial} or
   * {@code round}.
   */
  public Map<String, String> faults() {
    return faults.present();
  }

  /** By the service's own clock. Before a first tick, that is the real one. */
  public Instant now() {
    return clock().orElseGet(Instant::now);
  }

  /** Tells the seconds that each round takes from now on. */
  public void timeRounds(DoubleConsumer timer) {
    roundTimers.add(timer);
  }

  /** Takes up a store's new sets, and writes the hours that are over. */
  public void keepUp() {
    synchronized (files) {
      attempt("sets", followed::follow);
      Instant time = snapshot.time();
      if (time != null) {
        attempt(
            "files",
            () -> {
              state.database().checkpoint();
              files.update(time, false);
            });
      }
    }
  }

  @Override
  public void close() throws IOException {
    threads.shutdown();
    synchronized (files) {
      synchronized (this) {
        try (state) {
          Instant time = snapshot.time();
          if (time != null) {
            files.update(time, true);
          }
        }
      }
    }
  }

  void roundIfDue(Instant now) {
    int seconds = sets().planner().scenario().rules().matchSeconds();
    Instant due =
        now.truncatedTo(ChronoUnit.SECONDS)
            .minusSeconds(
                now.atZone(sets().planner().timeZone()).toLocalTime().toSecondOfDay() % seconds);
    if (!due.equals(lastTried)) {
      lastTried = due;
      attempt("round", () -> round(due));
    }
  }

  private synchronized void round(Instant time) throws IOException {
    Instant last = snapshot.time();
    if (last != null && !time.isAfter(last)) {
      return;
    }
    long startNanos = System.nanoTime();
    Inbox.Due due = inbox.dueAt(time);
    vitals.roundBegins();
    try {
      ServiceState present = runningAt(time);
      // If the round fails, the next starts from the disk again.
      running = null;
      ServiceState.Changes changes = present.round(time, due.events(), history);
      List<RiderStatus> revised = trial.earlierEnds(changes);
      state.commit(changes, due.lastBatch());
      running = present;
      trial.record(snapshot, present, changes, revised);
      warnOfFlatBatteries(present.status());
      snapshot = present.status();
      faults.note("policy", present.planningFault());
      faults.note("trial", trial.save());
      faults.note("round", Optional.empty());
    } catch (IOException | RuntimeException fault) {
      faults.note("round", Optional.of(fault));
      throw fault;
    } finally {
      vitals.roundEnds(time.equals(snapshot.time()));
    }
    inbox.remove(due, time);
    synchronized (newOrders) {
      newOrders.notifyAll();
    }
    roundTimers.forEach(timer -> timer.accept((System.nanoTime() - startNanos) / 1e9));
  }

  private ServiceState runningAt(Instant time) throws IOException {
    ServiceState.Turn turn = trial.turnAt(time, sets());
    if (running != null && turn.equals(runningTurn)) {
      return running;
    }
    runningTurn = turn;
    return new ServiceState(
        turn, state.saved().orElseGet(() -> ServiceState.Saved.startingAt(time, turn.planner())));
  }

  /** Nothing that the service can order helps such a vehicle, so somebody must hear of it. */
  private void warnOfFlatBatteries(StatusSnapshot next) {
    List<VehicleView> before = snapshot.vehicles();
    for (int at = 0; at < next.vehicles().size(); at++) {
      VehicleView vehicle = next.vehicles().get(at);
      if (vehicle.trouble() == VehicleView.Trouble.FLAT_BATTERY
          && (at >= before.size() || before.get(at).trouble() != vehicle.trouble())) {
        options.warnings.accept(
            "The vehicle '%s' has too little charge to reach any plug."
                .formatted(TextBytes.printable(vehicle.id())));
      }
    }
  }

  private void attempt(String part, ServiceFaults.Step step) {
    if (!threads.isShutdown()) {
      faults.attempt(part, step);
    }
  }
}
