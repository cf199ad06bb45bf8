package org.taxidispatch.core.policy;

import org.taxidispatch.core.bootstrap.SetKind;
import org.taxidispatch.core.sets.UncertaintySet;

/** What is known of a window's demand when the window starts. */
public interface Outlook {
  UncertaintySet set(SetKind kind);
}
