/** Turns options into flags, and declares those that only the command line has. */
package org.monge.internal.cli.option;
