package org.taxidispatch.jobs.inputs.fetch;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;

/**
 * The proxies that {@code https_proxy}, {@code http_proxy} and {@code no_proxy} name, read as curl
 * reads them.
 */
public record Proxies(Map<String, String> environment) {
  /** Without such a variable, Java's own proxy settings apply. */
  HttpURLConnection open(URI target) throws IOException {
    Optional<URI> proxy = forTarget(target);
    if (proxy.isEmpty()) {
      return (HttpURLConnection) target.toURL().openConnection();
    }
    URI via = proxy.get();
    InetSocketAddress address =
        new InetSocketAddress(
            via.getHost(), via.getPort() < 0 ? via.toURL().getDefaultPort() : via.getPort());
    HttpURLConnection connection =
        (HttpURLConnection) target.toURL().openConnection(new Proxy(Proxy.Type.HTTP, address));
    if (via.getUserInfo() != null) {
      connection.setAuthenticator(new Login(via.getUserInfo()));
    }
    return connection;
  }

  Optional<URI> forTarget(URI target) {
    String name = target.getScheme().toLowerCase(Locale.ROOT) + "_proxy";
    String text = variable(name);
    if (text.isEmpty() || isExempt(target.getHost().toLowerCase(Locale.ROOT))) {
      return Optional.empty();
    }
    try {
      URI proxy = new URI(text.contains("://") ? text : "http://" + text).parseServerAuthority();
      if (proxy.getScheme().equals("http") && proxy.getHost() != null) {
        if (proxy.getUserInfo() != null) {
          // Java sends a proxy no password for HTTPS unless this is cleared before its first
          // request.
          System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
        }
        return Optional.of(proxy);
      }
    } catch (URISyntaxException malformed) {
      // Refused below, without the text, which may hold a password.
    }
    throw new InputException(
        "The variable " + name + " is not a proxy's address; write it like http://host:3128.");
  }

  private boolean isExempt(String host) {
    return Arrays.stream(variable("no_proxy").toLowerCase(Locale.ROOT).split("[,\\s]+", -1))
        .map(entry -> entry.replaceFirst("^\\*?\\.", ""))
        .anyMatch(entry -> entry.equals("*") || host.equals(entry) || host.endsWith("." + entry));
  }

  private String variable(String name) {
    return environment
        .getOrDefault(name, environment.getOrDefault(name.toUpperCase(Locale.ROOT), ""))
        .strip();
  }

  /** Answers the proxy alone, so that no other server can ask for its password. */
  private static final class Login extends Authenticator {
    private final String userAndPassword;

    Login(String userAndPassword) {
      this.userAndPassword = userAndPassword;
    }

    @Override
    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
      return getRequestorType() == RequestorType.PROXY
          ? new PasswordAuthentication(
              StringUtils.substringBefore(userAndPassword, ":"),
              StringUtils.substringAfter(userAndPassword, ":").toCharArray())
          : null;
    }
  }
}
