/** What every method is given, offers and keeps. It uses no other package of the engine. */
package org.tactus.internal.align.method;
