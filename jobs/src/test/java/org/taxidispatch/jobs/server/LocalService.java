package org.taxidispatch.jobs.server;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.jobs.cli.host.HadoopSettings;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.SettingsReader;
import org.taxidispatch.jobs.service.DispatchService;
import org.taxidispatch.jobs.store.Store;

/** A service in this JVM, on a free port of loopback and on the events' clock. */
public final class LocalService implements AutoCloseable {
  public final DispatchService service;
  final HttpApi api;
  public final ServiceClient client;
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  LocalService(
      Path store,
      Path state,
      Policy policy,
      Optional<String> token,
      Optional<Clock> clock,
      String... pairs)
      throws IOException {
    this(options(store, state, policy, clock, pairs), token);
  }

  LocalService(DispatchService.Options options, Optional<String> token) throws IOException {
    service = new DispatchService(options);
    api = new HttpApi(service, new Access("127.0.0.1", token), 0);
    client = new ServiceClient(api.address(), token);
  }

  private static DispatchService.Options options(
      Path store, Path state, Policy policy, Optional<Clock> clock, String... pairs)
      throws IOException {
    Storage storage = HadoopSettings.storage(Settings.DEFAULTS);
    return new DispatchService.Options(
        new Store(storage, store.toString(), warning -> {}),
        SettingsReader.read(List.of(), List.of(pairs), () -> storage),
        policy,
        state,
        clock,
        warning -> {},
        List.of());
  }

  public static LocalService of(Path store, Path state, String policy, String... pairs)
      throws IOException {
    return new LocalService(
        store, state, Policies.named(policy), Optional.empty(), Optional.empty(), pairs);
  }

  /** A post if there is a body. The headers are names and values in turn. */
  public HttpResponse<String> call(String path, String body, String... headers) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(api.address().resolve(path))
            .header("Content-Type", "application/json");
    for (int at = 0; at < headers.length; at += 2) {
      request.setHeader(headers[at], headers[at + 1]);
    }
    return http.send(
        (body == null ? request : request.POST(HttpRequest.BodyPublishers.ofString(body))).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  @Override
  public void close() throws IOException {
    api.close();
    service.close();
  }
}
