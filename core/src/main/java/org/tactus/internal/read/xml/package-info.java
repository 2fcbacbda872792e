/** XML as the score readers need it: decoded, streamed offline and held to the limits. */
package org.tactus.internal.read.xml;
