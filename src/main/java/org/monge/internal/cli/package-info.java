/** Runs the command line, which parses, calls the public front and prints. */
package org.monge.internal.cli;
