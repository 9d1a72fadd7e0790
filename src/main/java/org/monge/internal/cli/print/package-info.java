/** Words results for people and as JSON, and owns the files that a command writes. */
package org.monge.internal.cli.print;
