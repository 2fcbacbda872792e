/** Changes a take's timing: the plan of a warp, and the stretcher that renders it. */
package org.tactus.warp;
