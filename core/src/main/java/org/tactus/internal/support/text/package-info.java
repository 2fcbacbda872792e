/** Text as editors and spreadsheets save it. */
package org.tactus.internal.support.text;
