package org.taxidispatch.core.bootstrap;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.taxidispatch.core.InputException;

/** Stored sets, by window and kind. */
public record SetCatalog(Map<Window, Map<SetKind, SetShape>> shapes) implements Serializable {
  public static SetCatalog of(List<SetEstimate> estimates) {
    Map<Window, Map<SetKind, SetShape>> shapes = new HashMap<>();
    estimates.forEach(
        set ->
            shapes
                .computeIfAbsent(set.window(), window -> new EnumMap<>(SetKind.class))
                .put(set.kind(), new SetShape(set)));
    return new SetCatalog(shapes);
  }

  public SetShape find(Window window, SetKind kind) {
    SetShape shape = shapes.getOrDefault(window, Map.of()).get(kind);
    if (shape == null) {
      throw new InputException(
          ("There is no set for slot %d of day type '%s'; build"
                  + " with more training days of that type.")
              .formatted(window.slot(), window.dayType()));
    }
    return shape;
  }
}
