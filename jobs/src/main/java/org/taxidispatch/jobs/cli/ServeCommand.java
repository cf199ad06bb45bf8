package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.engine.EngineCalendar;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.jobs.api.WholeRun;
import org.taxidispatch.jobs.live.LiveMap;
import org.taxidispatch.jobs.live.trial.TrialText;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.scenario.Scenario;
import org.taxidispatch.jobs.server.Access;
import org.taxidispatch.jobs.server.HttpApi;
import org.taxidispatch.jobs.server.ServiceClient;
import org.taxidispatch.jobs.server.SimulatedFleet;
import org.taxidispatch.jobs.server.UsualRiders;
import org.taxidispatch.jobs.service.DispatchService;
import org.taxidispatch.jobs.service.LoadedSets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description =
        "Runs a dispatch service, which takes a fleet's events over HTTP and answers with orders."
            + " It starts no Spark.",
    footer = BaseCommand.EXAMPLE + "serve --store nyc --conf realistic --state nyc-state")
final class ServeCommand extends BaseCommand {
  private static final int DEMO_START_SECOND = 8 * 3600;
  private static final Duration DEMO_ROUND = Duration.ofSeconds(1);

  @Option(
      names = "--state",
      paramLabel = "DIR",
      description =
          "A folder on a local disk for the service's state and its records. It is made if need"
              + " be.")
  @Nullable Path state;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "0 takes any free one. Default: ${DEFAULT-VALUE}.")
  int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Any but loopback needs a token. Default: ${DEFAULT-VALUE}.")
  String host = "127.0.0.1";

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description =
          "Holds the token that callers must send. The variable DISPATCH_TOKEN may hold it"
              + " instead.")
  @Nullable Path tokenFile;

  @Option(
      names = "--clock",
      paramLabel = "real|events",
      description =
          "With events, time moves only by events of type tick. Default: ${DEFAULT-VALUE}.")
  String clock = "real";

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "The policy that decides. Default: ${DEFAULT-VALUE}.")
  String policy = Policies.RECOMMENDED;

  @Option(
      names = "--versus",
      paramLabel = TrialCommand.VERSUS_LABEL,
      description = "Run a trial. " + TrialCommand.VERSUS)
  List<String> versus = new ArrayList<>();

  @Option(
      names = "--demo",
      description =
          "Drive a simulated fleet against it, at a round a second. Without --store, it uses"
              + " ./demo-store, and makes that if need be.")
  boolean demo;

  @Override
  int execute() throws IOException {
    if (!List.of("real", "events").contains(clock) || port < 0 || port > 65_535) {
      throw new InputException(
          "--clock must be real or events, and --port a number from 0 to 65535.");
    }
    if (state == null && !demo) {
      throw new InputException("The service needs a folder for its state; add --state DIR.");
    }
    if (state != null && Files.exists(state) && !Files.isDirectory(state)) {
      throw new InputException("--state " + state + " is a file; give a folder.");
    }
    Access access = new Access(host, token());
    Policy chosen = Policies.named(policy);
    Path folder = demo ? demoFolder() : Objects.requireNonNull(state);
    DispatchService service =
        new DispatchService(
            new DispatchService.Options(
                store(),
                settings(),
                chosen,
                folder,
                demo || clock.equals("events") ? Optional.empty() : Optional.of(Clock.systemUTC()),
                terminal()::warn,
                versus));
    CountDownLatch closed = new CountDownLatch(1);
    try (service;
        HttpApi api = new HttpApi(service, access, port)) {
      stopWithJvm(Thread.currentThread(), closed);
      Thread.setDefaultUncaughtExceptionHandler(ServeCommand::haltOnError);
      service.start();
      if (service.sets().synthetic()) {
        terminal().warn("These orders come from synthetic trips.");
      }
      service
          .sets()
          .trial()
          .ifPresent(trial -> terminal().note(TrialText.ofStart(trial.arms().terms())));
      terminal().result("Serving on " + api.address());
      if (demo) {
        drive(service.sets(), new ServiceClient(api.address(), access.token()));
      }
      closed.await();
    } catch (InterruptedException stopped) {
      terminal().note("Stopped.");
    } finally {
      if (demo) {
        FileUtils.deleteQuietly(folder.toFile());
      }
      closed.countDown();
    }
    return 0;
  }

  private Optional<String> token() {
    try {
      return tokenFile == null
          ? Optional.ofNullable(System.getenv("DISPATCH_TOKEN"))
              .filter(text -> !text.isEmpty())
              .map(String::strip)
          : Optional.of(Files.readString(tokenFile).strip());
    } catch (IOException fault) {
      throw new InputException(
          "--token-file "
              + tokenFile
              + " cannot be read as text; check its path and who may read it.",
          fault);
    }
  }

  /** A new folder, since made-up trips must never get among a real service's. */
  private Path demoFolder() throws IOException {
    if (storeLocation == null) {
      storeLocation = "demo-store";
      if (!Files.exists(Path.of(storeLocation))) {
        terminal().note("There is no demo-store here, so the demo makes one first.");
        announce(new WholeRun(stages()).demo(DemoCommand.trips(settings())).run());
      }
    }
    return state == null
        ? Files.createTempDirectory("dispatch-demo")
        : Files.createTempDirectory(Files.createDirectories(state), "demo");
  }

  private static void drive(LoadedSets sets, ServiceClient client)
      throws IOException, InterruptedException {
    Scenario scenario = sets.planner().scenario();
    LiveMap map = LiveMap.of(scenario);
    EngineCalendar calendar =
        EngineCalendar.startingAt(
            sets.lastTrainingDate().plusDays(1).atStartOfDay(map.zone()),
            sets.planner().dayTypes());
    UsualRiders riders =
        new UsualRiders(scenario, calendar, scenario.settings().get(BuildKeys.SEED));
    SimulatedFleet fleet =
        new SimulatedFleet(
            map,
            calendar,
            riders.fleet(scenario.roster().size(), DEMO_START_SECOND),
            DispatchListener.NONE);
    int seconds = scenario.rules().matchSeconds();
    for (int second = DEMO_START_SECOND; ; second += seconds) {
      fleet.step(
          second, riders.between(second - seconds, second, riders.usualRate(second)), client);
      Thread.sleep(DEMO_ROUND.toMillis());
    }
  }

  /**
   * Nothing can be trusted after an error. The state is on the disk, and a supervisor restarts us.
   */
  private static void haltOnError(Thread thread, Throwable fault) {
    try {
      System.err.println(Secrets.hide(ExceptionUtils.getStackTrace(fault)));
    } finally {
      if (fault instanceof Error) {
        Runtime.getRuntime().halt(1);
      }
    }
  }

  /** On a signal, the JVM waits until the last hour's files are written. */
  private static void stopWithJvm(Thread serving, CountDownLatch closed) {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  serving.interrupt();
                  try {
                    closed.await(30, TimeUnit.SECONDS);
                  } catch (InterruptedException fault) {
                    Thread.currentThread().interrupt();
                  }
                }));
  }
}
