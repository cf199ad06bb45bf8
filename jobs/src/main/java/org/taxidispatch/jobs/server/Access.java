package org.taxidispatch.jobs.server;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.taxidispatch.core.InputException;

/**
 * Who may call. Without a token that is whoever can reach loopback, but not a page of another site
 * in their browser.
 */
public record Access(String host, Optional<String> token) {
  private static final int SHORTEST_TOKEN = 16;
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");

  public Access {
    if (token.isPresent() && !token.get().matches("\\p{Graph}{" + SHORTEST_TOKEN + ",}")) {
      throw new InputException(
          "The token must be one word of "
              + SHORTEST_TOKEN
              + " ASCII characters or more; make one with `openssl rand -hex 32`.");
    }
    if (token.isEmpty() && !LOOPBACK.matcher(host).matches() && !host.equals("::1")) {
      throw new InputException(
          "--host "
              + host
              + " is not loopback, so the service needs a token; give --token-file, or set"
              + " DISPATCH_TOKEN.");
    }
  }

  /** A site that points its own name at loopback still sends that name as the host. */
  void requireOwnSite(Context call) {
    String named = Objects.requireNonNullElse(call.header("Host"), "");
    String origin = call.header("Origin");
    if ((token.isEmpty() && !LOOPBACK.matcher(named).matches())
        || (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(named))) {
      throw new ForbiddenResponse(
          "Calls from another site, or to another name than localhost without a token, are"
              + " refused.");
    }
  }

  boolean admits(Context call) {
    String given =
        Objects.requireNonNullElse(call.header("Authorization"), "")
            .replaceFirst("(?i)^Bearer +", "Bearer ");
    return token.isEmpty()
        || MessageDigest.isEqual(
            given.getBytes(StandardCharsets.UTF_8),
            ("Bearer " + token.get()).getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public String toString() {
    return host;
  }
}
