/**
 * What every part of Tactus shares: its errors, progress and cancellation. It uses no other
 * package.
 */
package org.tactus.common;
