/** Small rules and sums that layers which may not see each other must agree on. */
package org.tactus.internal.support;
