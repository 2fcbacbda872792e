/** Spreads work over the cores, with results that do not depend on how many. It uses only Java. */
package org.tactus.internal.support.work;
