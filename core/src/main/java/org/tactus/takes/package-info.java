/** Several takes of one score: which covers which bars, and a comp that is spliced from them. */
package org.tactus.takes;
