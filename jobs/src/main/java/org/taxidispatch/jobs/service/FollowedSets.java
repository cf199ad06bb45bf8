package org.taxidispatch.jobs.service;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.taxidispatch.jobs.service.state.StateFile;

/** The sets of a store's latest build that could be read. One thread at a time may follow them. */
final class FollowedSets {
  /** A build that could not be read is not tried again for this long. */
  private static final Duration PAUSE = Duration.ofMinutes(1);

  private final DispatchService.Options options;
  private final StateFile state;
  private volatile LoadedSets present;
  private String failedBuild = "";
  private String failure = "";
  private Instant failedAt = Instant.MIN;

  FollowedSets(DispatchService.Options options, StateFile state) throws IOException {
    this.options = options;
    this.state = state;
    present = read(options, state);
  }

  LoadedSets present() {
    return present;
  }

  /** Takes up a new build, if there is one. */
  void follow() throws IOException {
    String build = LoadedSets.buildOf(options.store().snapshot(options.store().current()));
    if (build.equals(present.build())) {
      return;
    }
    Instant now = Instant.now();
    if (build.equals(failedBuild) && failedAt.isAfter(now.minus(PAUSE))) {
      throw new IOException(failure);
    }
    try {
      present = read(options, state);
      failedBuild = "";
    } catch (IOException | RuntimeException fault) {
      failedBuild = build;
      failure = Objects.requireNonNullElse(fault.getMessage(), fault.toString());
      failedAt = now;
      throw fault;
    }
  }

  private static LoadedSets read(DispatchService.Options options, StateFile state)
      throws IOException {
    LoadedSets sets = LoadedSets.read(options);
    state.requireLayout(sets.layout());
    return sets;
  }
}
