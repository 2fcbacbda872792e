/** What every part of Tactus shares: its errors, progress and cancellation. */
package org.tactus.common;
